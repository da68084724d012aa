package org.mezrab.dastgah;

/**
 * A measured pitch.
 *
 * @param hz the frequency, in Hz
 * @param name its name in the recording's tuning, such as {@code G3} or {@code A3 koron}
 * @param cents how far it is above the note of that name with A4 at 440 Hz, the tuning included
 */
public record Pitch(double hz, String name, double cents) {}
