package org.mezrab.notation;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.mezrab.dsp.MidiPitch;

/** The 24 steps of the octave, counted from C, where players put them. */
final class QuarterTones {
  /** A koron is played about 140 cents above the note below it, and not 150. In semitones. */
  private static final double NEUTRAL_LOWERING = 0.08;

  private QuarterTones() {}

  /** Whether a step lies between two semitones. */
  static boolean isNeutral(int step) {
    return step % 2 != 0;
  }

  /** How many semitones a key lies above a step, in the nearest octave. */
  static double distance(double key, int step) {
    return MidiPitch.fold(key - step / 2.0 + (isNeutral(step) ? NEUTRAL_LOWERING : 0));
  }

  /** The step that is nearest to a key. */
  static int nearest(double key) {
    return IntStream.range(0, PitchName.STEPS)
        .boxed()
        .min(Comparator.comparingDouble(step -> Math.abs(distance(key, step))))
        .orElseThrow();
  }
}
