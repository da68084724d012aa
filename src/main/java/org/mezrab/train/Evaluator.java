package org.mezrab.train;

import org.mezrab.config.Config;
import org.mezrab.model.Model;
import org.mezrab.train.score.Scores;

/** Held-out recordings, read once so that many models can be scored on them. */
@FunctionalInterface
public interface Evaluator<S extends Record> {
  /** A model's scores on the recordings. */
  Scores score(Model<S> model);

  /** The model with its probabilities fitted to the recordings, for tasks that do so. */
  default Model<S> calibrate(Model<S> model, Config config) {
    return model;
  }
}
