package org.mezrab.dsp;

/** Pitch as fractional MIDI keys, with A4 = 69 = 440 Hz. */
public final class MidiPitch {
  private MidiPitch() {}

  /** The key of a frequency. */
  public static double of(double hz) {
    return 69 + 12 * Math.log(hz / 440) / Math.log(2);
  }

  /** The frequency of a key. */
  public static double hz(double key) {
    return 440 * Math.pow(2, (key - 69) / 12);
  }

  /** An interval brought within half an octave of zero, in semitones. */
  public static double fold(double semitones) {
    return semitones - 12 * Math.floor(semitones / 12 + 0.5);
  }

  /** An interval brought into the octave above zero, in semitones. */
  public static double pitchClass(double semitones) {
    return semitones - 12 * Math.floor(semitones / 12);
  }
}
