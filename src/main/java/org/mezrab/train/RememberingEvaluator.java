package org.mezrab.train;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mezrab.model.Model;
import org.mezrab.train.decoding.Answers;
import org.mezrab.train.score.Scores;

/**
 * Keeps the answers of the best of a run's epochs, so that fitting the decoding need not run that
 * network over the recordings again.
 */
final class RememberingEvaluator<S extends Record> implements Evaluator<S> {
  private final Evaluator<S> evaluator;
  private double highest = Double.NEGATIVE_INFINITY;
  private @Nullable Heard<S> best;

  private record Heard<S extends Record>(Model<S> model, Answers<S> answers) {
    boolean isOf(Model<S> other) {
      return model.settings().equals(other.settings())
          && Arrays.equals(model.network().weights(), other.network().weights());
    }
  }

  RememberingEvaluator(Evaluator<S> evaluator) {
    this.evaluator = evaluator;
  }

  @Override
  public Scores score(Model<S> model) {
    Answers<S> answers = evaluator.answers(model);
    Scores scores = answers.scores().apply(model.settings());
    if (scores.score() >= highest) {
      highest = scores.score();
      best = new Heard<>(model, answers);
    }
    return scores;
  }

  @Override
  public Answers<S> answers(Model<S> model) {
    return best != null && best.isOf(model) ? best.answers : evaluator.answers(model);
  }

  /** A model that has taken something from the recordings may answer differently. */
  @Override
  public Model<S> enrol(Model<S> model) {
    Model<S> enrolled = evaluator.enrol(model);
    if (!enrolled.equals(model)) {
      best = null;
    }
    return enrolled;
  }
}
