package org.mezrab.train;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mezrab.train.score.BeforeAfter;
import org.mezrab.train.score.Scores;

/**
 * A finished training run.
 *
 * @param validation the best model's scores on the held-out data; null if there is none
 * @param judgement for fine-tuning, how it compares with the first model
 */
public record Run(
    Path folder,
    List<Epoch> epochs,
    Epoch best,
    @Nullable Scores validation,
    @Nullable Judgement judgement) {
  /** The bundle to use. */
  public Path model() {
    return folder.resolve(RunFolder.MODEL);
  }

  /** The time spent in training steps. */
  public double seconds() {
    return epochs.stream().mapToDouble(Epoch::seconds).sum();
  }

  /** This run with a judgement, whose held-out scores become the run's. */
  Run judged(Judgement other) {
    return new Run(
        folder, epochs, best, other.heldOut().map(BeforeAfter::after).orElse(validation), other);
  }
}
