package org.mezrab.annotation;

import java.util.List;

/**
 * The 24 quarter tones in chord symbols. Koron (a quarter tone down) is {@code p}, sori (up) is
 * {@code >}.
 */
public final class NoteNames {
  /** Quarter tones in an octave. */
  public static final int STEPS = 24;

  private static final List<String> NAMES =
      List.of(
          "C", "C>", "C#", "Dp", "D", "D>", "Eb", "Ep", "E", "Fp", "F", "F>", "F#", "Gp", "G", "G>",
          "Ab", "Ap", "A", "A>", "Bb", "Bp", "B", "Cp");

  private NoteNames() {}

  /** The name of a pitch class given in quarter tones above C. */
  public static String of(int quarterTones) {
    return NAMES.get(Math.floorMod(quarterTones, STEPS));
  }
}
