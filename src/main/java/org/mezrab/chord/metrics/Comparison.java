package org.mezrab.chord.metrics;

import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.mezrab.annotation.Chord;
import org.mezrab.annotation.NoteNames;
import org.mezrab.annotation.Quality;

/**
 * The rules by which two chords count as equal, as in mir_eval (Raffel et al., ISMIR 2014). A rule
 * may leave a reference chord out; X is always left out. Roots are compared in quarter tones.
 */
enum Comparison {
  ROOT(0),
  THIRDS(1 << 3),
  THIRDS_INV(1 << 3),
  TRIADS(0xFF),
  TRIADS_INV(0xFF),
  SEVENTHS(0xFFF),
  SEVENTHS_INV(0xFFF),
  TETRADS(0xFFF),
  TETRADS_INV(0xFFF),
  MAJMIN(0xFF),
  MAJMIN_INV(0xFF),
  MIREX(0);

  private static final Set<Integer> SEVENTH_CHORDS =
      Set.of(
          0,
          Quality.MAJ.mask(),
          Quality.MIN.mask(),
          Quality.MAJ7.mask(),
          Quality.DOM7.mask(),
          Quality.MIN7.mask());

  /** The semitones above the root that must agree. */
  private final int compared;

  Comparison(int compared) {
    this.compared = compared;
  }

  /** The name in mir_eval's results. */
  String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  boolean counts(Chord reference) {
    int tones = reference.tones();
    return !reference.equals(Chord.UNKNOWN)
        && switch (this) {
          case MAJMIN, MAJMIN_INV ->
              tones == 0
                  || (tones & compared) == Quality.MAJ.mask()
                  || (tones & compared) == Quality.MIN.mask();
          case SEVENTHS, SEVENTHS_INV -> SEVENTH_CHORDS.contains(tones);
          case MIREX -> tones == 0 || Integer.bitCount(tones) >= 3;
          default -> true;
        };
  }

  boolean matches(Chord reference, Chord estimate) {
    if (this == MIREX) {
      return (!reference.hasRoot() && !estimate.hasRoot())
          || Integer.bitCount(pitchClasses(reference) & pitchClasses(estimate)) >= 3;
    }
    boolean notes =
        compared == 0
            || (!estimate.equals(Chord.UNKNOWN)
                && ((reference.tones() ^ estimate.tones()) & compared) == 0);
    return reference.root() == estimate.root()
        && notes
        && (!name().endsWith("_INV") || reference.bass() == estimate.bass());
  }

  /** Bits by quarter tone from C. In mir_eval, X holds every note. */
  private static int pitchClasses(Chord chord) {
    return chord.equals(Chord.UNKNOWN)
        ? -1
        : IntStream.range(0, 12)
            .filter(n -> (chord.tones() >> n & 1) != 0)
            .map(n -> 1 << ((chord.root() + 2 * n) % NoteNames.STEPS))
            .sum();
  }
}
