package org.mezrab.synth;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.mezrab.annotation.Chord;
import org.mezrab.annotation.Harte;
import org.mezrab.annotation.Quality;
import org.mezrab.annotation.Segment;
import org.mezrab.dsp.Dice;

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
  static List<Segment> vary(List<Segment> labels, Dice dice) {
    int shift = dice.between(0, 11);
    double recolour = dice.chance(0.4) ? 0.3 : 0;
    double gapStart = dice.chance(0.15) ? dice.pick(labels).start() : Double.MAX_VALUE;
    double gapEnd = gapStart + dice.uniform(1, 8);
    Map<Chord, Chord> changes = new HashMap<>();
    List<Segment> result = new ArrayList<>();
    for (Segment segment : labels) {
      Chord chord =
          changes.computeIfAbsent(
              Harte.chord(segment.label()), c -> dice.chance(recolour) ? recolour(c, dice) : c);
      boolean silent =
          !chord.hasRoot() || (segment.start() >= gapStart && segment.start() < gapEnd);
      result.add(
          new Segment(
              segment.start(), segment.end(), silent ? "N" : chord.transpose(shift).toString()));
    }
    return result;
  }

  /** Unrelated chords of every quality, many with silence between them. */
  static List<Segment> drill(double seconds, Dice dice) {
    List<Segment> result = new ArrayList<>();
    double time = 0;
    while (time < seconds) {
      boolean rest = result.size() % 2 == 0 && dice.chance(0.6);
      Chord chord =
          Chord.of(
              dice.between(0, 11),
              dice.chance(0.3)
                  ? Quality.COMMON.get(dice.between(0, 1))
                  : dice.pick(Quality.COMMON));
      boolean ambiguous =
          chord.has(9) || !chord.has(7) || chord.has(2) || chord.has(5) || chord.has(10);
      double end = time + (rest ? dice.uniform(0.3, 4) : dice.uniform(1, 3.5));
      result.add(
          new Segment(
              time,
              end,
              rest
                  ? "N"
                  : (!ambiguous && dice.chance(0.2) ? invert(chord, dice) : chord).toString()));
      time = end;
    }
    return Segment.span(result, 0, seconds);
  }

  private static Chord recolour(Chord chord, Dice dice) {
    if (!chord.hasRoot()) {
      return chord;
    }
    return dice.chance(0.2)
        ? invert(chord, dice)
        : Chord.of(chord.semitone(), dice.pick(chord.has(3) ? FOR_MINOR : FOR_MAJOR));
  }

  private static Chord invert(Chord chord, Dice dice) {
    return chord.over(
        dice.pick(IntStream.range(0, 12).filter(n -> (chord.tones() >> n & 1) != 0).toArray()));
  }
}
