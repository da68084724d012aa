package org.mezrab;

import java.nio.file.Path;
import java.util.Map;

/**
 * What a training run left behind. Scores are fractions from 0 to 1, by metric name.
 *
 * @param model the best bundle; if fine-tuning made the model clearly worse, the starting one
 * @param epochs how many epochs ran
 * @param validation the trained model's held-out scores, over all folds if it was judged by folds;
 *     empty if nothing was held out
 * @param before for fine-tuning, the starting model's scores on the same recordings; otherwise
 *     empty
 */
public record TrainingResult(
    Path model, int epochs, Map<String, Double> validation, Map<String, Double> before) {
  /** Copies the maps. */
  public TrainingResult {
    validation = Map.copyOf(validation);
    before = Map.copyOf(before);
  }
}
