package org.mezrab.dastgah.baselines;

import static org.mezrab.dastgah.baselines.FuzzyNote.GRID;
import static org.mezrab.dastgah.baselines.FuzzyNote.POINTS;
import static org.mezrab.dastgah.baselines.FuzzyNote.distance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.mezrab.dsp.MidiPitch;
import org.mezrab.dsp.PitchTrack;
import org.mezrab.dsp.Vectors;

/**
 * Finds the different notes of a melody. Pitches are cents above 220 Hz, folded into one octave.
 */
final class NoteFinder {
  /** Chiu's limit for rejecting a centre, as a share of the strongest one's potential. */
  static final double CHIU_REJECTION = 0.15;

  private static final double CHIU_ACCEPTANCE = 0.5;
  private static final double RADIUS = 70;
  private static final double NEW_NOTE = 0.22;
  private static final double LEAST_DEVIATION = 10;

  private NoteFinder() {}

  /**
   * A note that was played.
   *
   * @param point where its centre lies on {@link FuzzyNote}'s grid
   * @param share of the melody's duration, from 0 to 1
   */
  record Played(int point, FuzzyNote set, double share) {}

  /** The notes, lowest first. Those whose potential is under the rejection limit are strays. */
  static List<Played> find(PitchTrack track, double rejection) {
    double[] all =
        Arrays.stream(track.voiced())
            .map(key -> 100 * MidiPitch.pitchClass(key - MidiPitch.of(220)))
            .toArray();
    List<Double> centres = cluster(all, rejection);
    double[] cents =
        Arrays.stream(all)
            .filter(value -> centres.stream().anyMatch(centre -> distance(value, centre) < RADIUS))
            .toArray();
    Map<Double, List<double[]>> runsByCentre =
        runs(cents).stream()
            .collect(
                Collectors.groupingBy(
                    run -> nearest(centres, run[run.length / 2]),
                    TreeMap::new,
                    Collectors.toList()));
    List<Played> notes = new ArrayList<>();
    runsByCentre.forEach(
        (centre, runs) -> {
          double frames = runs.stream().mapToDouble(run -> run.length).sum();
          notes.add(new Played((int) (centre / GRID), fuzzy(centre, runs), frames / cents.length));
        });
    return notes;
  }

  private static double nearest(List<Double> centres, double cents) {
    return Collections.min(centres, Comparator.comparingDouble(centre -> distance(cents, centre)));
  }

  /** The centres that subtractive clustering (Chiu 1994) finds. */
  static List<Double> cluster(double[] cents, double rejection) {
    double[] counts = new double[POINTS];
    Arrays.stream(cents).forEach(value -> counts[(int) Math.round(value / GRID) % POINTS]++);
    int[] occupied = IntStream.range(0, POINTS).filter(q -> counts[q] > 0).toArray();
    double[] potential = new double[POINTS];
    Arrays.setAll(
        potential,
        p -> Arrays.stream(occupied).mapToDouble(q -> counts[q] * influence(p, q, RADIUS)).sum());
    double first = potential[Vectors.argmax(potential)];
    List<Double> centres = new ArrayList<>();
    for (int p = Vectors.argmax(potential);
        potential[p] > rejection * first;
        p = Vectors.argmax(potential)) {
      int best = p;
      double height = potential[best];
      double nearest =
          centres.stream()
              .mapToDouble(centre -> distance(centre, best * GRID))
              .min()
              .orElse(RADIUS);
      if (height > CHIU_ACCEPTANCE * first || nearest / RADIUS + height / first >= 1) {
        centres.add((double) best * GRID);
        Arrays.setAll(potential, q -> potential[q] - height * influence(best, q, 1.5 * RADIUS));
      } else {
        potential[best] = 0;
      }
    }
    return centres;
  }

  private static double influence(int p, int q, double radius) {
    double distance = distance(p * GRID, q * GRID) / radius;
    return distance > 3 ? 0 : Math.exp(-4 * distance * distance);
  }

  /**
   * Cuts the frames where neighbours are far apart by Mahalanobis distance, which in one dimension
   * is in deviations.
   */
  private static List<double[]> runs(double[] cents) {
    double limit = NEW_NOTE * Math.sqrt(StatUtils.variance(cents));
    List<double[]> runs = new ArrayList<>();
    int from = 0;
    for (int i = 1; i <= cents.length; i++) {
      if (i == cents.length || distance(cents[i], cents[i - 1]) > limit) {
        runs.add(Arrays.copyOfRange(cents, from, i));
        from = i;
      }
    }
    return runs;
  }

  /**
   * The doubt is half the interquartile range of the runs' medians; the deviation is that of the
   * frames.
   */
  private static FuzzyNote fuzzy(double centre, List<double[]> runs) {
    DoubleUnaryOperator offset = value -> FuzzyNote.offset(value, centre);
    double[] medians =
        runs.stream()
            .mapToDouble(run -> Vectors.quantile(Arrays.stream(run).map(offset).toArray(), 0.5))
            .toArray();
    double square =
        runs.stream()
            .flatMapToDouble(Arrays::stream)
            .map(offset)
            .filter(d -> Math.abs(d) < RADIUS)
            .map(d -> d * d)
            .average()
            .orElse(0);
    return new FuzzyNote(
        centre,
        (Vectors.quantile(medians, 0.75) - Vectors.quantile(medians, 0.25)) / 2,
        Math.max(LEAST_DEVIATION, Math.sqrt(square)));
  }
}
