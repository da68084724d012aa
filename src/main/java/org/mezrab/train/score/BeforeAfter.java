package org.mezrab.train.score;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Two models' scores on the same recordings, and how far their differences can be trusted.
 *
 * <p>The intervals are by the jackknife: each recording is left out of both sets in turn, and the
 * spread of the differences is widened by Student's t. That works alike for weighted means,
 * F-measures and means over classes.
 */
public record BeforeAfter(Scores before, Scores after) {
  /** More recordings than this are left out in so many blocks. */
  private static final int MOST_BLOCKS = 50;

  /** Compares on the recordings that both models could score. */
  public static BeforeAfter of(Scores before, Scores after) {
    return new BeforeAfter(shared(before, after), shared(after, before));
  }

  private static Scores shared(Scores scores, Scores other) {
    Set<String> names = other.files().stream().map(FileScores::file).collect(Collectors.toSet());
    return scores
        .scoring()
        .total(scores.files().stream().filter(file -> names.contains(file.file())).toList());
  }

  /** The change of the headline metric, if both models have it. */
  public Optional<Change> headline() {
    return change(after.headline());
  }

  /** The change of one metric, if both models have it. */
  public Optional<Change> change(String metric) {
    return changes().stream().filter(change -> change.metric().equals(metric)).findFirst();
  }

  /** The changes of the metrics that matter most, the headline first. */
  public List<Change> mainChanges() {
    return after.scoring().main().stream().flatMap(metric -> change(metric).stream()).toList();
  }

  /** The change of each metric that both models have. */
  public List<Change> changes() {
    int blocks = Math.min(MOST_BLOCKS, after.files().size());
    List<Map<String, Double>> partsBefore = leavingOut(before, blocks);
    List<Map<String, Double>> partsAfter = leavingOut(after, blocks);
    List<Change> changes = new ArrayList<>();
    after
        .overall()
        .forEach(
            (key, value) -> {
              Double old = before.overall().get(key);
              if (old != null) {
                double[] differences = new double[blocks];
                Arrays.setAll(
                    differences,
                    block ->
                        partsAfter.get(block).getOrDefault(key, value)
                            - partsBefore.get(block).getOrDefault(key, old));
                boolean lowerIsBetter = after.scoring().errorRates().contains(key);
                changes.add(
                    new Change(
                        key,
                        old,
                        value,
                        error(differences),
                        Math.max(1, blocks - 1),
                        lowerIsBetter));
              }
            });
    return changes;
  }

  /** The overall scores without each block of files in turn. */
  private static List<Map<String, Double>> leavingOut(Scores scores, int blocks) {
    List<Map<String, Double>> parts = new ArrayList<>();
    for (int block = 0; block < blocks; block++) {
      List<FileScores> rest = new ArrayList<>();
      for (int i = 0; i < scores.files().size(); i++) {
        if (i % blocks != block) {
          rest.add(scores.files().get(i));
        }
      }
      parts.add(scores.scoring().overall(rest, scores.files()));
    }
    return parts;
  }

  private double error(double[] differences) {
    int n = differences.length;
    if (n < 2) {
      return Double.POSITIVE_INFINITY;
    }
    double variance = (n - 1) * StatUtils.populationVariance(differences);
    if (after.scoring().oneClassPerFile()) {
      // A few answers that all change alike show no spread, so one more answer is left in doubt.
      variance += Math.pow(1.0 / (after.files().size() + 2), 2);
    }
    return Math.sqrt(variance);
  }
}
