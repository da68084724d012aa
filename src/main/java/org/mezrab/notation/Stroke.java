package org.mezrab.notation;

/**
 * A stroke before grouping: its time in seconds, its pitch as a MIDI key or 0, and its strength.
 */
public record Stroke(double time, double key, double strength) {}
