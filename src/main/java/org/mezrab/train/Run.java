package org.mezrab.train;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mezrab.train.decoding.Fitted;
import org.mezrab.train.score.Scores;

/**
 * A finished training run.
 *
 * @param validation the best model's scores on the held-out data; null if there is none
 * @param fitted the keys of its decoding that the held-out labels moved
 * @param judgement for fine-tuning, how it compares with the base model
 */
public record Run(
    Path folder,
    List<Epoch> epochs,
    Epoch best,
    @Nullable Scores validation,
    List<Fitted> fitted,
    @Nullable Judgement judgement) {
  /** The bundle to use. */
  public Path model() {
    return folder.resolve(RunFolder.MODEL);
  }

  /** The time spent in training steps. */
  public double seconds() {
    return epochs.stream().mapToDouble(Epoch::seconds).sum();
  }

  /** This run with its held-out scores, under the fitted decoding. */
  Run scored(Scores scores, List<Fitted> keys) {
    return new Run(folder, epochs, best, scores, keys, judgement);
  }

  /** This run with a judgement. */
  Run judged(Judgement other) {
    return new Run(folder, epochs, best, validation, fitted, other);
  }
}
