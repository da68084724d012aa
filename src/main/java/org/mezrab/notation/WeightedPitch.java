package org.mezrab.notation;

/**
 * A pitch that was played, and how much it counts.
 *
 * @param key as a fractional MIDI key, with A4 = 69 = 440 Hz
 * @param weight in any unit, such as seconds or strokes
 */
public record WeightedPitch(double key, double weight) {}
