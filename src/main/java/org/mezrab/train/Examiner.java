package org.mezrab.train;

import org.mezrab.train.score.Scores;

/** Held-out recordings, read once so that many models can be scored on them. */
@FunctionalInterface
public interface Examiner {
  /** A model's scores on the recordings. */
  Scores score(Model model);

  /** The model with its probabilities fitted to the recordings, for tasks that do so. */
  default Model calibrate(Model model) {
    return model;
  }
}
