package org.mezrab.dastgah;

/**
 * A part of a performance that stays in one mode.
 *
 * @param start in seconds
 * @param end in seconds
 * @param result the mode of this part alone
 */
public record Passage(double start, double end, DastgahResult result) {}
