package org.mezrab.dastgah.baselines;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.mezrab.dastgah.model.Mode;
import org.mezrab.dsp.MidiPitch;
import org.mezrab.dsp.PitchTrack;
import org.mezrab.dsp.Vectors;

/**
 * The similarity of a melody's notes to each family's scale, as interval type-2 fuzzy sets (Abdoli
 * 2011). Pitches are cents round the octave. Unlike the paper, it tries every transposition of each
 * scale.
 */
final class Fsst2 {
  /** The first dastgah of each family, in the order of the features. */
  static final List<Mode> FAMILIES =
      List.of(Mode.SHUR, Mode.MAHUR, Mode.HOMAYUN, Mode.SEGAH, Mode.CHAHARGAH);

  private static final int GRID = 5;
  private static final int POINTS = 1200 / GRID;
  private static final double RADIUS = 70;
  private static final double NEW_NOTE = 0.22;
  private static final double PROTOTYPE_DOUBT = 10;
  private static final double PROTOTYPE_DEVIATION = 20;

  private Fsst2() {}

  /** A Gaussian whose mean lies anywhere within {@code doubt} of the centre. */
  record FuzzyNote(double centre, double doubt, double deviation) {
    double upper(double cents) {
      return gauss(Math.max(0, distance(cents, centre) - doubt));
    }

    double lower(double cents) {
      return gauss(distance(cents, centre) + doubt);
    }

    private double gauss(double distance) {
      return distance > 5 * deviation
          ? 0
          : Math.exp(-0.5 * distance * distance / (deviation * deviation));
    }

    /** The Jaccard similarity of two such sets. */
    double similarity(FuzzyNote other) {
      double shared = 0;
      double either = 0;
      for (int cents = 0; cents < 1200; cents += GRID) {
        shared +=
            Math.min(upper(cents), other.upper(cents)) + Math.min(lower(cents), other.lower(cents));
        either +=
            Math.max(upper(cents), other.upper(cents)) + Math.max(lower(cents), other.lower(cents));
      }
      return shared / either;
    }
  }

  /** For each family, the mean of each note's best match, weighted by the notes' durations. */
  static double[] similarities(PitchTrack track) {
    double[] all =
        Arrays.stream(track.voiced())
            .map(key -> 100 * MidiPitch.pitchClass(key - MidiPitch.of(220)))
            .toArray();
    List<Double> centres = cluster(all);
    double[] cents =
        Arrays.stream(all)
            .filter(value -> centres.stream().anyMatch(centre -> distance(value, centre) < RADIUS))
            .toArray();
    double[][] fits = new double[FAMILIES.size()][POINTS];
    List<double[]> allRuns = runs(cents);
    for (double centre : centres) {
      List<double[]> runs =
          allRuns.stream()
              .filter(
                  run ->
                      Collections.min(
                              centres,
                              Comparator.comparingDouble(c -> distance(run[run.length / 2], c)))
                          == centre)
              .toList();
      double weight =
          runs.stream().mapToDouble(run -> run.length).sum() / Math.max(1, cents.length);
      FuzzyNote note = fuzzy(centre, runs);
      double[] match =
          IntStream.range(0, POINTS)
              .mapToDouble(
                  p ->
                      distance(p * GRID, centre) > 200
                          ? 0
                          : note.similarity(
                              new FuzzyNote(p * GRID, PROTOTYPE_DOUBT, PROTOTYPE_DEVIATION)))
              .toArray();
      for (int family = 0; family < fits.length; family++) {
        int[] scale = FAMILIES.get(family).scale();
        double[] fit = fits[family];
        Arrays.setAll(
            fit,
            shift ->
                fit[shift]
                    + weight
                        * Arrays.stream(scale)
                            .mapToDouble(degree -> match[(shift + degree / GRID) % POINTS])
                            .max()
                            .orElseThrow());
      }
    }
    return Arrays.stream(fits).mapToDouble(fit -> fit[Vectors.argmax(fit)]).toArray();
  }

  /**
   * Subtractive clustering (Chiu 1994), with its limits of 0.5 for accepting and 0.15 for rejecting
   * a centre.
   */
  static List<Double> cluster(double[] cents) {
    double[] counts = new double[POINTS];
    Arrays.stream(cents).forEach(value -> counts[(int) Math.round(value / GRID) % POINTS]++);
    double[] potential = new double[POINTS];
    Arrays.setAll(
        potential,
        p ->
            IntStream.range(0, POINTS).mapToDouble(q -> counts[q] * influence(p, q, RADIUS)).sum());
    double first = potential[Vectors.argmax(potential)];
    List<Double> centres = new ArrayList<>();
    for (int p = Vectors.argmax(potential);
        potential[p] > 0.15 * first;
        p = Vectors.argmax(potential)) {
      int best = p;
      double height = potential[best];
      double nearest =
          centres.stream()
              .mapToDouble(centre -> distance(centre, best * GRID))
              .min()
              .orElse(RADIUS);
      if (height > 0.5 * first || nearest / RADIUS + height / first >= 1) {
        centres.add((double) best * GRID);
        Arrays.setAll(potential, q -> potential[q] - height * influence(best, q, 1.5 * RADIUS));
      } else {
        potential[best] = 0;
      }
    }
    return centres;
  }

  /**
   * Cuts the frames where neighbours are far apart by Mahalanobis distance, which in one dimension
   * is in deviations.
   */
  private static List<double[]> runs(double[] cents) {
    double limit = NEW_NOTE * Math.sqrt(org.apache.commons.math3.stat.StatUtils.variance(cents));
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
    DoubleUnaryOperator offset = value -> 100 * MidiPitch.fold((value - centre) / 100);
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
        Math.max(PROTOTYPE_DOUBT, Math.sqrt(square)));
  }

  private static double influence(int p, int q, double radius) {
    double distance = distance(p * GRID, q * GRID) / radius;
    return distance > 3 ? 0 : Math.exp(-4 * distance * distance);
  }

  private static double distance(double a, double b) {
    return Math.abs(100 * MidiPitch.fold((a - b) / 100));
  }
}
