package org.mezrab.annotation;

/**
 * A note of a score.
 *
 * @param start in seconds
 * @param end in seconds
 * @param channel the MIDI channel from 0; {@link #DRUMS} is percussion
 * @param pitch as a fractional MIDI key, with the bend and the tuning on which the note settles
 * @param key the MIDI key alone
 * @param velocity from 1 to 127
 */
public record Note(double start, double end, int channel, double pitch, int key, int velocity) {
  /** General MIDI's percussion channel. */
  public static final int DRUMS = 9;

  /** A note on the nearest key, with its velocity brought into range. */
  public static Note of(double start, double end, int channel, double pitch, double velocity) {
    return new Note(
        start,
        end,
        channel,
        pitch,
        (int) Math.max(0, Math.min(127, Math.round(pitch))),
        (int) Math.max(1, Math.min(127, velocity)));
  }

  /** The same note at other times. */
  public Note at(double newStart, double newEnd) {
    return new Note(newStart, newEnd, channel, pitch, key, velocity);
  }

  /** The same note on another channel. */
  public Note on(int newChannel) {
    return new Note(start, end, newChannel, pitch, key, velocity);
  }

  /** The length in seconds. */
  public double duration() {
    return end - start;
  }
}
