package org.mezrab.chord;

/**
 * One chord of a transcription.
 *
 * @param start in seconds
 * @param end in seconds
 * @param label in Harte's syntax, such as {@code A:min7/b3}; {@code N} is no chord
 * @param confidence the model's mean probability for the chord's triad, from 0 to 1
 */
public record ChordSpan(double start, double end, String label, double confidence) {}
