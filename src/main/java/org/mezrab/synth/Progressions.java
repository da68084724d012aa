package org.mezrab.synth;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mezrab.annotation.Chord;
import org.mezrab.annotation.Harte;
import org.mezrab.annotation.Quality;
import org.mezrab.annotation.Segment;
import org.mezrab.dsp.SeededRandom;

/**
 * Composes chord sequences in two idioms that pop charts lack: functional harmony, and the blues.
 */
final class Progressions {
  /** The chords of each function on the tonic C: tonic, subdominant, dominant. */
  private static final List<String> MAJOR =
      List.of(
          "C C C C C/3 C/3 A:min E:min",
          "F F F/3 D:min D:min/b3 D:min7/b3 D:7/3 F#:dim7 F:min C/5 C/5",
          "G G G:7 G:7 G/3 G:7/3 G:7/5 G:7/b7 B:dim/b3 G:sus4");

  private static final List<String> MINOR =
      List.of(
          "C:min C:min C:min C:min C:min/b3 Ab Eb C",
          "F:min F:min F:min/b3 D:hdim7/b3 D:dim/b3 Db/3 F#:dim7 Ab:7 C:min/5 C:min/5",
          "G G G G:7 G:7 G/3 G:7/3 G:7(b9) B:dim7 G:7/b7");

  /** Bars, in semitones above the tonic. */
  private static final int[][] BLUES = {
    {0, 0, 0, 0, 5, 5, 0, 0, 7, 5, 0, 0},
    {0, 5, 0, 0, 5, 5, 0, 0, 7, 7, 0, 7},
    {0, 0, 5, 0},
    {0, 0, 10, 5},
    {0, 0, 0, 5, 0, 0, 7, 5},
    {0, 3, 5, 0},
    {0, 5},
    {0, 2, 5, 0},
    {0, 0, 0, 0, 0, 0, 10, 7}
  };

  private Progressions() {}

  /** Cadences that change chord every beat or few, and move to related keys. */
  static List<Segment> functional(double seconds, SeededRandom random) {
    List<Segment> chords = new ArrayList<>();
    double beat = random.uniform(0.3, 0.7);
    double haste = random.uniform(0.5, 6);
    int key = random.between(0, 11);
    boolean minor = random.chance(0.45);
    int function = 0;
    double time = 0;
    while (time < seconds) {
      Chord chord =
          Harte.chord(random.pick(List.of((minor ? MINOR : MAJOR).get(function).split(" ", -1))));
      double end = time + beat * (1 + random.weighted(haste, 3, 0.7, 1.5));
      chords.add(new Segment(time, end, chord.transpose(key).toString()));
      time = end;
      function =
          function == 0
              ? random.pick(0, 1, 1, 2, 2)
              : function == 1 ? random.pick(0, 1, 2, 2, 2) : 0;
      if (function != 0 && random.chance(0.12)) {
        key += minor ? random.pick(3, 3, 5, 7, 8) : random.pick(7, 7, 5, 9, 2);
        minor = random.chance(0.4);
      }
    }
    return Segment.span(chords, 0, seconds);
  }

  /** Major chords or dominant sevenths, round a blues or rock pattern. */
  static List<Segment> blues(double seconds, SeededRandom random) {
    int[] bars = BLUES[random.between(0, BLUES.length - 1)];
    double bar = random.uniform(1.3, 2.8);
    int key = random.between(0, 11);
    List<Quality> qualities =
        Stream.generate(() -> random.chance(0.25) ? Quality.DOM7 : Quality.MAJ).limit(12).toList();
    return Segment.span(
        IntStream.rangeClosed(0, (int) (seconds / bar))
            .mapToObj(
                i ->
                    new Segment(
                        i * bar,
                        (i + 1) * bar,
                        Chord.of(key + bars[i % bars.length], qualities.get(bars[i % bars.length]))
                            .toString()))
            .toList(),
        0,
        seconds);
  }
}
