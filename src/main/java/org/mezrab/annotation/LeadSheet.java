package org.mezrab.annotation;

import java.util.Arrays;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads what follows the root in a lead-sheet symbol, such as m7b5, 7sus4, add9, Δ7 or 7M(9). */
final class LeadSheet {
  private static final String MAJOR = "(?:[Mm]ajor|[Mm]aj|MAJ|[Mm]a(?!dd|ug|lt)|MA|M|j|[Δ∆△^])";
  private static final String TRIANGLE = "[Δ∆△^]";
  private static final Pattern SYMBOL =
      Pattern.compile(
          "(?:(?<minor>[Mm]inor|[Mm]in|MIN|[Mm]i|MI|(?!"
              + MAJOR
              + ")m|-(?!5))"
              + "|(?<halfDiminished>[øØ∅]|hdim|h)"
              + "|(?<diminished>(?i:diminished|dim)|°|o(?!mit))"
              + "|(?<augmented>(?i:augmented|aug)|\\+)"
              + "|dom(?=\\d))?"
              + "(?<major>"
              + MAJOR
              + ")?(?<size>69|13|11|9|7|6|5|4|2)?(?<rest>.*)");
  private static final Pattern CHANGE =
      Pattern.compile(
          "\\G[(),]*+(?:(?i:sus)(?<sus>24|42|[24]?)(?<susSize>13|11|9|7)?"
              + "|(?<alt>alt(?:ered|\\.)?)"
              + "|(?:no|omit)(?<omit>13|11|[1359])(?:rd|th)?"
              + "|(?<add>(?i:add))?\\(?(?<sign>"
              + MAJOR
              + "|[b#+-]|dim|aug)?(?<degree>13|11|[2-79])"
              + "|(?<raised>\\+|aug))[(),]*+");

  /** A degree after a slash that is no bass: C6/9, C7/b9, Cm7/5- and Cm/maj7. */
  private static final Pattern SLASHED_DEGREE =
      Pattern.compile(
          "/((?:add)?[b#+-]?(?:13|11|9)[+-]?|[+-]5|5[+-]|(?<=7/)[b#]5|7M|"
              + MAJOR
              + "(?:13|11|9|7))(?=$|[/(])");

  private static final int THIRDS = mask(3, 4);
  private static final int SEVENTHS = mask(10, 11);
  private static final int NINTH = mask(14);
  private static final int ELEVENTH = mask(17);
  private static final int THIRTEENTH = mask(21);

  /** The tensions of an altered dominant: b9, #9, #11 and b13. */
  private static final int ALTERED = mask(13, 15, 18, 20);

  private final boolean majorSeventh;
  private final boolean diminished;
  private int notes;

  private LeadSheet(Matcher symbol) {
    majorSeventh = symbol.group("major") != null;
    diminished = symbol.group("diminished") != null;
    notes = triad(symbol).mask();
  }

  /**
   * What follows a root, with every slash gone but that of the bass. A label with a colon is left
   * to Harte's syntax, in which C:maj6/9 has the ninth in the bass.
   */
  static String withoutInnerSlashes(String suffix) {
    if (suffix.startsWith("/")) {
      return suffix;
    }
    if (suffix.startsWith(":")) {
      return suffix.replaceFirst("^(:m?6)/9", "$19");
    }
    String listed = suffix.replaceAll("/(?=[^()]*\\))", ",").replace("6/9", "69");
    return SLASHED_DEGREE.matcher(listed).replaceAll("($1)");
  }

  /** The notes as in {@link Chord#notes}, or -1 if the text is no chord symbol. */
  static int notes(String suffix) {
    if (suffix.isEmpty() || suffix.contains("()") || suffix.contains("(") != suffix.contains(")")) {
      return -1;
    }
    // Brazilian charts put the M of a major seventh, and the sign of a degree, after the number.
    String text =
        suffix
            .replaceFirst("(?<![b#\\d])([79])(?:M|[Mm]aj)(?![a-z]|7)", "M$1")
            .replaceAll("(?<=[(,7])(13|11|9|5)([+-])(?=$|[),])", "$2$1")
            .replaceFirst("^([^\\d(]*)\\((?=" + MAJOR + "|dim|aug)([^)]*)\\)", "$1$2");
    Matcher symbol = SYMBOL.matcher(text);
    if (!symbol.matches()) {
      return -1;
    }
    LeadSheet chord = new LeadSheet(symbol);
    chord.stack(symbol);
    String rest = symbol.group("rest");
    Matcher change = CHANGE.matcher(rest);
    int end = 0;
    while (change.find() && chord.apply(change)) {
      end = change.end();
    }
    return end == rest.length() ? chord.notes : -1;
  }

  private static Quality triad(Matcher symbol) {
    if (symbol.group("minor") != null) {
      return Quality.MIN;
    }
    if (symbol.group("halfDiminished") != null) {
      return Quality.HDIM7;
    }
    if (symbol.group("diminished") != null) {
      return Quality.DIM;
    }
    return symbol.group("augmented") != null ? Quality.AUG : Quality.MAJ;
  }

  /** Adds what the number after the triad stands for. C2, C4 and C5 have no third, but Cm4 has. */
  private void stack(Matcher symbol) {
    boolean bare = symbol.start("size") == 0;
    String size = Objects.toString(symbol.group("size"), "");
    if (bare && size.matches("[245]")) {
      notes &= ~THIRDS;
    }
    boolean seventhImplied =
        majorSeventh && (symbol.group("major").matches(TRIANGLE) || symbol.start("major") > 0);
    notes |=
        switch (size) {
          case "" -> seventhImplied ? seventh() : 0;
          case "5" -> 0;
          case "2", "4", "6" -> mask(Harte.semitones(size));
          case "69" -> mask(9) | NINTH;
          default -> seventh() | tensionsUpTo(size);
        };
  }

  private int seventh() {
    return mask(majorSeventh ? 11 : diminished ? 9 : 10);
  }

  private static int tensionsUpTo(String size) {
    return switch (size) {
      case "9" -> NINTH;
      case "11" -> NINTH | ELEVENTH;
      case "13" -> NINTH | ELEVENTH | THIRTEENTH;
      default -> 0;
    };
  }

  /** Applies one change; false if it has no meaning. */
  private boolean apply(Matcher change) {
    String sus = change.group("sus");
    if (sus != null) {
      notes &= ~THIRDS;
      notes |= (sus.contains("2") ? mask(2) : 0) | (sus.equals("2") ? 0 : mask(5));
      // Csus7 and Csus9 are 7sus4 and 9sus4, where Csus4(9) only adds a note.
      String size = change.group("susSize");
      notes |= size == null ? 0 : seventh() | tensionsUpTo(size);
    } else if (change.group("alt") != null) {
      notes |= ((notes & SEVENTHS) == 0 ? seventh() : 0) | ALTERED;
      notes &= ~(NINTH | ELEVENTH | THIRTEENTH);
    } else if (change.group("omit") != null) {
      String degree = change.group("omit");
      notes &= ~(degree.equals("3") ? THIRDS : mask(Harte.semitones(degree)));
    } else if (change.group("raised") != null) {
      notes = (notes & ~mask(7)) | mask(8);
    } else {
      return applyDegree(change);
    }
    return true;
  }

  private boolean applyDegree(Matcher change) {
    String degree = change.group("degree");
    String sign = Objects.toString(change.group("sign"), "");
    boolean added = change.group("add") != null;
    if (sign.matches(MAJOR)) {
      notes = (notes & ~SEVENTHS) | mask(11) | tensionsUpTo(degree);
      return degree.matches("7|9|11|13");
    }
    String accidental = sign.replaceFirst("\\+|aug", "#").replaceFirst("-|dim", "b");
    if (degree.equals("7")) {
      notes |= accidental.isEmpty() ? seventh() : mask(accidental.equals("#") ? 11 : 10);
    } else {
      notes &= added ? ~0 : ~mask(Harte.semitones(degree));
      notes |= mask(Harte.semitones(accidental + degree));
    }
    return added || !sign.isEmpty() || !degree.matches("[35]");
  }

  private static int mask(int... semitones) {
    return Arrays.stream(semitones).map(semitone -> 1 << semitone).sum();
  }
}
