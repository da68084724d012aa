package org.mezrab.train;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mezrab.train.score.Scores;

/**
 * A finished training run.
 *
 * @param validation the best model's scores on the held-out data; null if there is none
 * @param before for fine-tuning, the starting model's scores on that data
 */
public record Run(
    Path folder,
    List<Epoch> epochs,
    Epoch best,
    @Nullable Scores validation,
    @Nullable Scores before) {
  /** The best bundle. */
  public Path model() {
    return folder.resolve(RunFolder.MODEL);
  }

  /** The time spent in training steps. */
  public double seconds() {
    return epochs.stream().mapToDouble(Epoch::seconds).sum();
  }
}
