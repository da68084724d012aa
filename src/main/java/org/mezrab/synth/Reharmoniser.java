package org.mezrab.synth;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.mezrab.annotation.Chord;
import org.mezrab.annotation.Harte;
import org.mezrab.annotation.Quality;
import org.mezrab.annotation.Segment;
import org.mezrab.dsp.SeededRandom;

/**
 * Varies chord sequences, so that rare qualities, inversions and stretches with no chord get their
 * share.
 */
final class Reharmoniser {

  private static final List<Quality> FOR_MAJOR =
      List.of(
          Quality.DOM7,
          Quality.DOM7,
          Quality.MAJ7,
          Quality.MAJ6,
          Quality.SUS4,
          Quality.SUS2,
          Quality.AUG,
          Quality.MIN,
          Quality.MIN);
  private static final List<Quality> FOR_MINOR =
      List.of(
          Quality.MIN7,
          Quality.MIN6,
          Quality.MINMAJ7,
          Quality.DIM,
          Quality.DIM7,
          Quality.HDIM7,
          Quality.MAJ,
          Quality.DOM7);

  private Reharmoniser() {}

  /** The sequence in a random key, with some of its chords changed wherever they occur. */
  static List<Segment> vary(List<Segment> labels, SeededRandom random) {
    int shift = random.between(0, 11);
    double recolour = random.chance(0.4) ? 0.3 : 0;
    double gapStart = random.chance(0.15) ? random.pick(labels).start() : Double.MAX_VALUE;
    double gapEnd = gapStart + random.uniform(1, 8);
    return replace(
            labels, shift, chord -> random.chance(recolour) ? recolour(chord, random) : chord)
        .stream()
        .map(
            s ->
                s.start() >= gapStart && s.start() < gapEnd
                    ? new Segment(s.start(), s.end(), "N")
                    : s)
        .toList();
  }

  /**
   * The sequence in a random key, with half of its plain triads changed wherever they occur, or
   * else with passing chords.
   */
  static List<Segment> colour(List<Segment> labels, SeededRandom random) {
    int shift = random.between(0, 11);
    return random.chance(0.5)
        ? replace(labels, shift, chord -> colour(chord, random))
        : PassingChords.add(replace(labels, shift, chord -> chord), random);
  }

  /** The sequence transposed, with each of its chords changed in one way throughout. */
  private static List<Segment> replace(
      List<Segment> labels, int shift, UnaryOperator<Chord> change) {
    Map<Chord, Chord> changes = new HashMap<>();
    List<Segment> result = new ArrayList<>();
    for (Segment segment : labels) {
      Chord chord = changes.computeIfAbsent(Harte.chord(segment.label()), change);
      String label = chord.hasRoot() ? chord.transpose(shift).toString() : "N";
      result.add(new Segment(segment.start(), segment.end(), label));
    }
    return result;
  }

  private static Chord colour(Chord chord, SeededRandom random) {
    if (!chord.hasRoot() || Integer.bitCount(chord.notes()) > 3 || random.chance(0.5)) {
      return chord;
    }
    if (chord.has(4) && random.chance(0.45)) {
      return Chord.of(chord.semitone(), random.chance(0.55) ? Quality.DOM7 : Quality.MAJ6);
    }
    return random.chance(0.2) ? invert(chord, random) : recolour(chord, random);
  }

  /** Unrelated chords of every quality, many with silence between them. */
  static List<Segment> drill(double seconds, SeededRandom random) {
    List<Segment> result = new ArrayList<>();
    double time = 0;
    while (time < seconds) {
      boolean rest = result.size() % 2 == 0 && random.chance(0.6);
      Chord chord =
          Chord.of(
              random.between(0, 11),
              random.chance(0.3)
                  ? Quality.COMMON.get(random.between(0, 1))
                  : random.pick(Quality.COMMON));
      boolean ambiguous =
          chord.has(9) || !chord.has(7) || chord.has(2) || chord.has(5) || chord.has(10);
      double end = time + (rest ? random.uniform(0.3, 4) : random.uniform(1, 3.5));
      result.add(
          new Segment(
              time,
              end,
              rest
                  ? "N"
                  : (!ambiguous && random.chance(0.2) ? invert(chord, random) : chord).toString()));
      time = end;
    }
    return Segment.span(result, 0, seconds);
  }

  private static Chord recolour(Chord chord, SeededRandom random) {
    if (!chord.hasRoot()) {
      return chord;
    }
    return random.chance(0.2)
        ? invert(chord, random)
        : Chord.of(chord.semitone(), random.pick(chord.has(3) ? FOR_MINOR : FOR_MAJOR));
  }

  private static Chord invert(Chord chord, SeededRandom random) {
    return chord.over(
        random.pick(IntStream.range(0, 12).filter(n -> (chord.tones() >> n & 1) != 0).toArray()));
  }
}
