package org.mezrab.dastgah;

/**
 * A measured pitch.
 *
 * @param hz the frequency, in Hz
 * @param name the nearest quarter tone with A4 at 440 Hz, such as {@code G3} or {@code A3 koron}
 * @param cents its distance from that quarter tone, from -25 to 25
 */
public record Pitch(double hz, String name, double cents) {}
