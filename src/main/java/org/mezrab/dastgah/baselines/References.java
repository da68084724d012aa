package org.mezrab.dastgah.baselines;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.mezrab.dsp.SummaryStatistics;
import org.mezrab.dsp.Vectors;

/**
 * One training recording for each family, as its prototype. The paper takes the best and most
 * complete piece, with seven notes, and does not say how. Here it is the one whose similarity best
 * tells its family's training excerpts from the others.
 */
record References(List<String> families, List<Fsst2> melodies) {
  private static final int NOTES_IN_A_SCALE = 7;

  /** The recordings of a family that are tried, which keeps the time linear in the data. */
  private static final int MOST_CANDIDATES = 40;

  static References choose(List<Recording> training) {
    List<String> families = training.stream().map(Recording::family).distinct().sorted().toList();
    List<Recording> candidates =
        families.stream().flatMap(family -> mostComplete(training, family).stream()).toList();
    List<String> truths = new ArrayList<>();
    List<double[]> rows = new ArrayList<>();
    for (Recording recording : training) {
      for (Measures excerpt : recording.excerpts()) {
        truths.add(recording.family());
        rows.add(
            relative(
                candidates.stream()
                    .mapToDouble(candidate -> excerpt.melody().toReference(candidate.whole()))
                    .toArray()));
      }
    }
    List<Fsst2> chosen = new ArrayList<>();
    for (String family : families) {
      double[] merits = new double[candidates.size()];
      Arrays.setAll(
          merits,
          i ->
              candidates.get(i).family().equals(family)
                  ? separation(rows.stream().mapToDouble(row -> row[i]).toArray(), truths, family)
                  : Double.NEGATIVE_INFINITY);
      chosen.add(candidates.get(Vectors.argmax(merits)).whole());
    }
    return new References(families, chosen);
  }

  private static List<Recording> mostComplete(List<Recording> training, String family) {
    return training.stream()
        .filter(recording -> recording.family().equals(family))
        .sorted(
            Comparator.comparingInt(
                recording -> Math.abs(recording.whole().notes() - NOTES_IN_A_SCALE)))
        .limit(MOST_CANDIDATES)
        .toList();
  }

  /** By how many deviations a family's values lie above the others'. */
  private static double separation(double[] values, List<String> truths, String family) {
    DoubleSummaryStatistics own = new DoubleSummaryStatistics();
    DoubleSummaryStatistics others = new DoubleSummaryStatistics();
    for (int i = 0; i < values.length; i++) {
      (truths.get(i).equals(family) ? own : others).accept(values[i]);
    }
    double deviation = SummaryStatistics.of(values).deviation();
    return deviation > 0 ? (own.getAverage() - others.getAverage()) / deviation : 0;
  }

  /** How far each similarity lies above their mean, as a share of it; zeros if all are zero. */
  static double[] relative(double[] similarities) {
    double mean = Arrays.stream(similarities).average().orElse(0);
    return Arrays.stream(similarities).map(value -> mean > 0 ? value / mean - 1 : 0).toArray();
  }

  /** A melody's similarity to each family's reference. */
  double[] similarities(Fsst2 melody) {
    return melodies.stream().mapToDouble(melody::toReference).toArray();
  }
}
