package org.mezrab.dastgah;

/**
 * A part of a performance that follows one gusheh.
 *
 * @param start in seconds
 * @param end in seconds
 * @param gusheh the likeliest, with its probability for this part
 */
public record GushehSpan(double start, double end, Gusheh gusheh) {}
