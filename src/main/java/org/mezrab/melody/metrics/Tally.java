package org.mezrab.melody.metrics;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mezrab.train.score.FileScores;

/** One file's scores as ratios. Weighted by their denominators, they pool as summed counts do. */
final class Tally {
  private final Map<String, Double> values = new LinkedHashMap<>();
  private final Map<String, Double> weights = new LinkedHashMap<>();

  /** Adds a ratio, which has the value {@code ifNone} where its denominator is 0. */
  void add(String name, double numerator, double denominator, double ifNone) {
    values.put(name, denominator == 0 ? ifNone : numerator / denominator);
    weights.put(name, denominator);
  }

  FileScores scores(String file, double seconds) {
    return new FileScores(file, seconds, values, weights, List.of());
  }
}
