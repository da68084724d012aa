package org.mezrab.melody;

/**
 * The melody at one moment.
 *
 * @param time in seconds
 * @param hz its pitch; 0 where it is silent
 * @param confidence the probability that the melody sounds, from 0 to 1
 */
public record PitchFrame(double time, double hz, double confidence) {}
