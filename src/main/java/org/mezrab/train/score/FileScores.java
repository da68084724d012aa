package org.mezrab.train.score;

import java.util.List;
import java.util.Map;

/**
 * One file's scores, with all that is needed to score any set that it is part of.
 *
 * @param weight its weight in a set: its seconds, its onsets, or 1
 * @param otherWeights for the metrics that weigh it differently
 * @param cells its part of the confusion matrix
 */
public record FileScores(
    String file,
    double weight,
    Map<String, Double> values,
    Map<String, Double> otherWeights,
    List<Confusion.Cell> cells) {
  double weightIn(String key) {
    return otherWeights.getOrDefault(key, weight);
  }

  /** The metrics that any of the files has. */
  static List<String> keys(List<FileScores> files) {
    return files.stream().flatMap(file -> file.values.keySet().stream()).distinct().toList();
  }
}
