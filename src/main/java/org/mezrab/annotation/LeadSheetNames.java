package org.mezrab.annotation;

import java.util.Arrays;
import java.util.Optional;

/** Writes chords as musicians read them, such as D7/A, spelt by a key. */
public final class LeadSheetNames {
  /** For each interval in semitones, its distance on the line of fifths. */
  private static final int[] FIFTHS = {0, -5, 2, -3, 4, -1, -6, 1, 8, 3, -2, 5};

  private static final int DIMINISHED_SEVENTH = -9;

  private LeadSheetNames() {}

  /** A label's name. N is N.C.; a free label, and a chord with no usual name, stay as they are. */
  public static String of(String label, Key key) {
    Optional<Chord> parsed = Harte.parse(label);
    if (parsed.filter(Chord.NONE::equals).isPresent()) {
      return "N.C.";
    }
    return parsed
        .filter(Chord::hasRoot)
        .flatMap(
            chord ->
                Arrays.stream(Quality.values())
                    .filter(quality -> quality.mask() == chord.notes() && quality != Quality.UNISON)
                    .findFirst()
                    .map(quality -> name(chord, quality, key)))
        .orElse(label);
  }

  private static String name(Chord chord, Quality quality, Key key) {
    boolean quarterTone = chord.root() % 2 != 0;
    int fifths = key.spell(chord);
    String root = quarterTone ? NoteNames.of(chord.root()) : Key.noteName(fifths);
    if (chord.bass() == 0) {
      return root + suffix(quality);
    }
    String bass =
        quarterTone
            ? NoteNames.of(chord.root() + 2 * chord.bass())
            : Key.noteName(fifths + bassInFifths(chord, quality));
    return root + suffix(quality) + "/" + bass;
  }

  /** The bass is spelt as the tone that it is in the chord, and in dim7 that is no sixth. */
  private static int bassInFifths(Chord chord, Quality quality) {
    boolean isSeventh = quality == Quality.DIM7 && chord.bass() == 9;
    return isSeventh ? DIMINISHED_SEVENTH : FIFTHS[chord.bass()];
  }

  private static String suffix(Quality quality) {
    return switch (quality) {
      case MAJ -> "";
      case MAJ6 -> "6";
      case MINMAJ7 -> "m(maj7)";
      case HDIM7 -> "m7b5";
      default -> quality.shorthand().replace("min", "m");
    };
  }
}
