package org.mezrab.train;

import org.mezrab.model.Model;
import org.mezrab.train.decoding.Answers;
import org.mezrab.train.score.Scores;

/** Held-out recordings, read once so that many models can be scored on them. */
public interface Evaluator<S extends Record> {
  /** A model's scores on the recordings. */
  default Scores score(Model<S> model) {
    return answers(model).scores().apply(model.settings());
  }

  /** What a model's network says of the recordings, to be scored under many decodings. */
  Answers<S> answers(Model<S> model);

  /** The model with whatever it can take from the recordings without training on them. */
  default Model<S> enrol(Model<S> model) {
    return model;
  }
}
