package org.mezrab.annotation;

import java.util.List;

/**
 * Names of the 24 quarter tones. Koron (a quarter tone down) is {@code p}, sori (up) is {@code >}.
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

  /**
   * The nearest quarter tone to a fractional MIDI key, with its octave, such as "A4" or "E4 koron".
   */
  public static String ofKey(double key) {
    int step = (int) Math.round(2 * key);
    String name = of(step);
    int octave = Math.floorDiv(step + 1, STEPS) - 1;
    return name.replaceAll("[p>]", "")
        + octave
        + (name.endsWith("p") ? " koron" : "")
        + (name.endsWith(">") ? " sori" : "");
  }
}
