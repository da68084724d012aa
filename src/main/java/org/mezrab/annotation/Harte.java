package org.mezrab.annotation;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mezrab.io.InputException;
import org.mezrab.io.Numbers;
import org.mezrab.io.TextFiles;

/**
 * Chord labels in the syntax of Harte et al. (ISMIR 2005), with koron and sori on the root.
 * Lead-sheet spellings are read too, and never written.
 */
public final class Harte {
  private static final int LONGEST = 120;
  private static final String DEGREE = "[b#]*+(?:1[0-3]|[1-9])";
  private static final Pattern ROOT = Pattern.compile("([A-G][b#]*+[p>]?)(.*)");
  private static final Pattern BODY =
      Pattern.compile(
          "(?::(?=[^/])([a-z0-9]*+)(?:\\((\\*?" + DEGREE + "(?:,\\*?" + DEGREE + ")*+)\\))?)?");
  private static final Pattern BASS_DEGREE = Pattern.compile(DEGREE);
  private static final Pattern BASS_NOTE = Pattern.compile("[A-G][b#]*+[p>]?");
  private static final Pattern NO_CHORD = Pattern.compile("(?i)n|n\\.?c\\.?|n/c|nochord");

  /** Printable ASCII without spaces, and without the r of koron and sori, needs no tidying. */
  private static final Pattern PLAIN = Pattern.compile("[!-~&&[^rR]]*+");

  private static final Pattern STANDARD = standardGrammar();
  private static final int[] MAJOR_SCALE = {0, 2, 4, 5, 7, 9, 11, 12, 14, 16, 17, 19, 21};
  private static final List<String> DEGREES =
      List.of(
          "1", "b2", "2", "b3", "3", "4", "b5", "5", "#5", "6", "b7", "7", "8", "b9", "9", "#9",
          "10", "11", "#11", "12", "b13", "13", "#13", "##13");

  private Harte() {}

  private static Pattern standardGrammar() {
    String degree = "(?:b++|#*+)(?:1[0-3]|[1-9])";
    String list = "\\(\\*?" + degree + "(?:,\\*?" + degree + ")*+\\)";
    String shorthand =
        Arrays.stream(Quality.values())
            .map(Quality::shorthand)
            .collect(Collectors.joining("|", "(?:", ")"));
    String body = ":(?:" + shorthand + "(?:" + list + ")?|" + list + ")";
    return Pattern.compile("N|X|[A-G](?:b++|#*+)(?:" + body + ")?(?:/" + degree + ")?");
  }

  /** The chord that a label names, or nothing if it is no chord label. */
  public static Optional<Chord> parse(String label) {
    if (label.length() > LONGEST) {
      return Optional.empty();
    }
    String text = tidy(label);
    if (NO_CHORD.matcher(text).matches()) {
      return Optional.of(Chord.NONE);
    }
    if (text.equalsIgnoreCase("X")) {
      return Optional.of(Chord.UNKNOWN);
    }
    Matcher parts = ROOT.matcher(text);
    if (!parts.matches()) {
      return Optional.empty();
    }
    int root = quarterTones(parts.group(1));
    String rest = LeadSheet.withoutInnerSlashes(parts.group(2));
    int slash = rest.indexOf('/');
    int bass = slash < 0 ? 0 : bass(root, rest.substring(slash + 1));
    int notes = notes(slash < 0 ? rest : rest.substring(0, slash));
    return bass < 0 || notes < 0 ? Optional.empty() : Optional.of(new Chord(root, notes, bass));
  }

  /** The chord of a label that is known to be one. */
  public static Chord chord(String label) {
    return parse(label)
        .orElseThrow(() -> new InputException(TextFiles.quote(label) + " is not a chord"));
  }

  /** Whether a label is in the strict grammar that JAMS and mir_eval check. */
  static boolean isStandard(String label) {
    return STANDARD.matcher(label).matches();
  }

  /** Whether text is the name of a note, without an octave. */
  static boolean isNote(String text) {
    return BASS_NOTE.matcher(tidy(text)).matches();
  }

  /** Plain characters for typographic ones, such as ♭, superscripts and dashes. */
  private static String tidy(String label) {
    String text = PLAIN.matcher(label).matches() ? label : withoutTypography(label);
    return text.indexOf(':') < 0
        ? text
        : text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
  }

  private static String withoutTypography(String label) {
    return Normalizer.normalize(Numbers.latinDigits(label).replace('˚', '°'), Normalizer.Form.NFKC)
        .replaceAll("[\\s♮]", "")
        .replaceAll("[–—−]", "-")
        .replace('♯', '#')
        .replace('♭', 'b')
        .replace("𝄪", "##")
        .replace("𝄫", "bb")
        .replaceAll("𝇪|-?(?i:koron)", "p")
        .replaceAll("𝇩|-?(?i:sori)", ">");
  }

  private static int quarterTones(String name) {
    int steps = 2 * MAJOR_SCALE["CDEFGAB".indexOf(name.charAt(0))];
    for (int i = 1; i < name.length(); i++) {
      steps += "bp_>#".indexOf(name.charAt(i)) - 2;
    }
    return Math.floorMod(steps, NoteNames.STEPS);
  }

  private static int bass(int root, String text) {
    if (BASS_DEGREE.matcher(text).matches()) {
      return Math.floorMod(semitones(text), 12);
    }
    int distance =
        BASS_NOTE.matcher(text).matches()
            ? Math.floorMod(quarterTones(text) - root, NoteNames.STEPS)
            : 1;
    return distance % 2 == 0 ? distance / 2 : -1;
  }

  private static int notes(String body) {
    Matcher harte = BODY.matcher(body.startsWith(":") ? body.toLowerCase(Locale.ROOT) : body);
    if (!harte.matches()) {
      return LeadSheet.notes(body.startsWith(":") ? body.substring(1) : body);
    }
    String shorthand = Objects.requireNonNullElse(harte.group(1), "maj");
    Optional<Quality> quality =
        shorthand.isEmpty() ? Optional.of(Quality.UNISON) : Quality.named(shorthand);
    if (quality.isEmpty()) {
      // Whatever the shorthand, a 7 in Harte's list is a major seventh.
      return LeadSheet.notes(body.substring(1).replaceAll("(?<=[(,])7", "maj7"));
    }
    int added = 0;
    int removed = 0;
    for (String degree : harte.group(2) == null ? new String[0] : harte.group(2).split(",", -1)) {
      int semitones = semitones(degree.replace("*", ""));
      int bit =
          1
              << (semitones < 0
                  ? Math.floorMod(semitones, 12)
                  : semitones < 12 ? semitones : 12 + semitones % 12);
      added |= degree.startsWith("*") ? 0 : bit;
      removed |= degree.startsWith("*") ? bit : 0;
    }
    int base = quality.get().mask();
    return ((base | added) & ~removed) | (base & added);
  }

  /** Semitones above the root of a degree such as b7 or #11. */
  static int semitones(String degree) {
    String number = degree.replace("b", "").replace("#", "");
    int sharps = degree.replace("b", "").length() - degree.replace("#", "").length();
    return MAJOR_SCALE[Integer.parseInt(number) - 1] + sharps;
  }

  /** The label with the nearest shorthand, and a list of whatever differs from it. */
  static String format(Chord chord) {
    if (!chord.hasRoot()) {
      return chord.equals(Chord.NONE) ? "N" : "X";
    }
    Quality nearest =
        Arrays.stream(Quality.values())
            .filter(q -> q != Quality.AUG7 && q != Quality.MAJ11)
            .min(
                Comparator.comparingInt(
                    q ->
                        2 * Integer.bitCount(chord.notes() & ~q.mask())
                            + 3 * Integer.bitCount(q.mask() & ~chord.notes())))
            .orElseThrow();
    String changes =
        IntStream.range(0, DEGREES.size())
            .filter(n -> ((chord.notes() ^ nearest.mask()) >> n & 1) != 0)
            .mapToObj(n -> ((chord.notes() >> n & 1) == 0 ? "*" : "") + DEGREES.get(n))
            .collect(Collectors.joining(","));
    return NoteNames.of(chord.root())
        + ":"
        + nearest.shorthand()
        + (changes.isEmpty() ? "" : "(" + changes + ")")
        + (chord.bass() == 0 ? "" : "/" + DEGREES.get(chord.bass()));
  }
}
