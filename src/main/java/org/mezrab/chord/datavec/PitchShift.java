package org.mezrab.chord.datavec;

import java.util.Random;
import org.mezrab.io.Checks;

/**
 * Shifts each window's spectrum by a random whole number of semitones, and transposes its labels to
 * match. Training uses {@code new PitchShift(-5, 6)} by default.
 *
 * @param lowest the lowest shift in semitones, from -12
 * @param highest the highest, up to 12; every shift between the two is as likely as they are
 */
public record PitchShift(int lowest, int highest) implements WindowTransform {
  private static final int OCTAVE = 12;

  /**
   * Checks the range.
   *
   * @throws IllegalArgumentException if it is empty, or reaches beyond an octave
   */
  public PitchShift {
    Checks.range("lowest", lowest, -OCTAVE, OCTAVE);
    Checks.range("highest", highest, lowest, OCTAVE);
  }

  @Override
  public ChordWindow apply(ChordWindow window, Random random) {
    return window.transposed(lowest + random.nextInt(highest - lowest + 1));
  }
}
