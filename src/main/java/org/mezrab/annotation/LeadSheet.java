package org.mezrab.annotation;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads what follows the root in a lead-sheet symbol, such as m7b5, 7sus4, add9 or Δ7. */
final class LeadSheet {
  private static final Pattern SYMBOL =
      Pattern.compile(
          "(?<triad>min|mi|m(?!aj|a7)|-|dim|°|o(?!mit)|ø|Ø|aug|\\+)?(?<major>[Mm]aj|MAJ|ma|M|Δ|∆|△)?(?<size>69|13|11|9|7|6|5|4|2)?(?<rest>.*)");
  private static final Pattern CHANGE =
      Pattern.compile(
          "\\G(?:sus(?<sus>[24]?)|(?:no|omit)(?<omit>[35])|(?<add>add)?(?<sign>[b#+-]?)(?<degree>13|11|[245679]))");
  private static final int THIRDS = (1 << 3) | (1 << 4);
  private static final int FIFTH = 1 << 7;

  private LeadSheet() {}

  /** The notes as in {@link Chord#notes}, or -1 if the text is no chord symbol. */
  static int notes(String suffix) {
    Matcher symbol = SYMBOL.matcher(suffix);
    if (suffix.isEmpty()
        || suffix.contains("()")
        || suffix.contains("(") != suffix.contains(")")
        || !symbol.reset(suffix.replaceFirst("\\((?=[Mm])", "")).matches()) {
      return -1;
    }
    int notes =
        stack(
            Objects.toString(symbol.group("triad"), ""),
            Objects.toString(symbol.group("major"), ""),
            Objects.toString(symbol.group("size"), ""));
    String rest = symbol.group("rest").replaceAll("[(),]", "").replaceFirst("(\\+|aug)$", "#5");
    Matcher change = CHANGE.matcher(rest);
    int end = 0;
    while (change.find()) {
      notes = apply(notes, change);
      end = change.end();
    }
    return end == rest.length() ? notes : -1;
  }

  private static int stack(String triad, String major, String size) {
    int notes =
        switch (triad) {
          case "" -> Quality.MAJ.mask();
          case "dim", "°", "o" -> Quality.DIM.mask();
          case "ø", "Ø" -> Quality.HDIM7.mask();
          case "aug", "+" -> Quality.AUG.mask();
          default -> Quality.MIN.mask();
        };
    int seventh = 1 << (!major.isEmpty() ? 11 : notes == Quality.DIM.mask() ? 9 : 10);
    return switch (size) {
      case "" -> major.matches("[Δ∆△]") ? notes | seventh : notes;
      case "5" -> triad.isEmpty() ? Quality.POWER.mask() : notes;
      case "2" -> (notes & ~THIRDS) | (1 << 2);
      case "4" -> (notes & ~THIRDS) | (1 << 5);
      case "6" -> notes | (1 << 9);
      case "69" -> notes | (1 << 9) | (1 << 14);
      case "7" -> notes | seventh;
      case "9" -> notes | seventh | (1 << 14);
      case "11" -> notes | seventh | (1 << 14) | (1 << 17);
      default -> notes | seventh | (1 << 14) | (1 << 17) | (1 << 21);
    };
  }

  private static int apply(int notes, Matcher change) {
    if (change.group("sus") != null) {
      return (notes & ~THIRDS) | (1 << (change.group("sus").equals("2") ? 2 : 5));
    }
    if (change.group("omit") != null) {
      return notes & ~(change.group("omit").equals("3") ? THIRDS : FIFTH);
    }
    String degree = change.group("degree");
    int natural = change.group("add") == null ? 1 << Harte.semitones(degree) : 0;
    return (notes & ~natural)
        | (1 << Harte.semitones(change.group("sign").replace('+', '#').replace('-', 'b') + degree));
  }
}
