package org.mezrab.dastgah;

/**
 * A gusheh that a melody may be.
 *
 * @param name in Latin script, unless it was enrolled under a Persian name that has no known
 *     spelling
 * @param persian in Persian script; empty if that is not known
 * @param mode the dastgah or avaz that it belongs to
 * @param probability from 0 to 1; for a performance of several gushehs, that of a moment taken at
 *     random
 */
public record Gusheh(String name, String persian, String mode, double probability) {}
