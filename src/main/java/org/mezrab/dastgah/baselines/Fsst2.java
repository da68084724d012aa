package org.mezrab.dastgah.baselines;

import static org.mezrab.dastgah.baselines.FuzzyNote.GRID;
import static org.mezrab.dastgah.baselines.FuzzyNote.POINTS;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.mezrab.dastgah.model.Mode;
import org.mezrab.dsp.PitchTrack;

/**
 * A melody's notes as interval type-2 fuzzy sets (Abdoli 2011), and their similarity to a
 * prototype: a scale, or another melody. Similarities run from 0 to 1.
 */
final class Fsst2 {
  /** The first dastgah of each family, in the order of {@link #toScales}. */
  static final List<Mode> FAMILIES =
      List.of(Mode.SHUR, Mode.MAHUR, Mode.HOMAYUN, Mode.SEGAH, Mode.CHAHARGAH);

  private static final double WEAK_REJECTION = 0.03;
  private static final double PROTOTYPE_DOUBT = 10;
  private static final double PROTOTYPE_DEVIATION = 20;

  /** Notes further apart than this many cents have nothing in common. */
  private static final double REACH = 200;

  /** A prototype's note at each point of the grid. */
  private static final List<FuzzyNote> PROTOTYPE_NOTES =
      IntStream.range(0, POINTS)
          .mapToObj(point -> new FuzzyNote(point * GRID, PROTOTYPE_DOUBT, PROTOTYPE_DEVIATION))
          .toList();

  private final int transpositions;
  private final int[] points;
  private final double[] weights;

  /** [note][point]: the similarity of each note to a prototype's note at each point. */
  private final double[][] matches;

  /** The best match of any note at each point, over two octaves so that a shift is an offset. */
  private final double[] bestMatches = new double[2 * POINTS];

  Fsst2(PitchTrack track, Set<Refinement> refinements) {
    boolean weak = refinements.contains(Refinement.WEAK_NOTES);
    List<NoteFinder.Played> notes =
        NoteFinder.find(track, weak ? WEAK_REJECTION : NoteFinder.CHIU_REJECTION);
    transpositions = refinements.contains(Refinement.TRANSPOSITION) ? POINTS : 1;
    points = notes.stream().mapToInt(NoteFinder.Played::point).toArray();
    weights =
        notes.stream().mapToDouble(note -> weak ? Math.sqrt(note.share()) : note.share()).toArray();
    matches = notes.stream().map(Fsst2::matches).toArray(double[][]::new);
    for (int note = 0; note < points.length; note++) {
      // The paper weights only the prototype's notes, but a weak note must not match as a strong
      // one does.
      double strength = weak ? weights[note] : 1;
      for (int point = 0; point < bestMatches.length; point++) {
        bestMatches[point] = Math.max(bestMatches[point], strength * matches[note][point % POINTS]);
      }
    }
  }

  private static double[] matches(NoteFinder.Played note) {
    double[] matches = new double[POINTS];
    for (int point = 0; point < POINTS; point++) {
      if (FuzzyNote.distance(point * GRID, note.point() * GRID) <= REACH) {
        matches[point] = note.set().similarity(PROTOTYPE_NOTES.get(point));
      }
    }
    return matches;
  }

  /** How many different notes the melody has. */
  int notes() {
    return points.length;
  }

  /** For each family, the weighted mean of each note's best match in its scale. */
  double[] toScales() {
    return FAMILIES.stream().mapToDouble(family -> toScale(family.scale())).toArray();
  }

  private double toScale(int[] scale) {
    double best = 0;
    for (int shift = 0; shift < transpositions; shift++) {
      double sum = 0;
      for (int note = 0; note < points.length; note++) {
        double match = 0;
        for (int degree : scale) {
          match = Math.max(match, matches[note][(shift + degree / GRID) % POINTS]);
        }
        sum += weights[note] * match;
      }
      best = Math.max(best, sum);
    }
    return best == 0 ? 0 : best / Arrays.stream(weights).sum();
  }

  /** The weighted sum, over a reference's notes, of the best match that each finds here. */
  double toReference(Fsst2 reference) {
    double best = 0;
    for (int shift = 0; shift < transpositions; shift++) {
      double sum = 0;
      for (int note = 0; note < reference.points.length; note++) {
        sum += reference.weights[note] * bestMatches[shift + reference.points[note]];
      }
      best = Math.max(best, sum);
    }
    return best;
  }
}
