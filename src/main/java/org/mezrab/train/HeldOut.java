package org.mezrab.train;

import java.util.List;
import java.util.stream.IntStream;
import org.mezrab.config.Config;
import org.mezrab.io.Feedback;
import org.mezrab.model.Model;
import org.mezrab.train.data.Example;
import org.mezrab.train.data.FeatureCache;
import org.mezrab.train.decoding.Answers;
import org.mezrab.train.decoding.DecodingFit;
import org.mezrab.train.decoding.Dials;
import org.mezrab.train.decoding.Fitted;
import org.mezrab.train.score.Scores;

/** The recordings that a run holds out. They choose its epoch, and then its decoding. */
final class HeldOut<S extends Record> {
  /** The fit keeps its answers in memory, so it takes no more recordings than this. */
  private static final int MOST_FITTED = 100;

  private final Learning<S> learning;
  private final Config config;
  private final List<Example> examples;
  private final Evaluator<S> evaluator;
  private final Feedback feedback;

  /** A model with its fitted decoding, and its scores under that. */
  record Result<S extends Record>(Model<S> model, List<Fitted> fitted, Scores scores) {}

  HeldOut(Learning<S> learning, Config config, List<Example> examples, Feedback feedback) {
    this.learning = learning;
    this.config = config;
    this.examples = examples;
    this.feedback = feedback;
    Evaluator<S> plain = learning.evaluator(examples, new FeatureCache(config.cache()), feedback);
    // The answers of the best epoch and of the latest are then in memory together.
    evaluator = 2 * examples.size() <= MOST_FITTED ? new RememberingEvaluator<>(plain) : plain;
  }

  Evaluator<S> evaluator() {
    return evaluator;
  }

  /**
   * Fits the decoding of a run's best model, stores it in the bundle, and scores the result.
   *
   * @param unfitted the settings that the run began with, so that a second fit repeats the first
   */
  Result<S> conclude(StoredModel<S> best, S unfitted) {
    Result<S> result = fit(best.model().withSettings(unfitted));
    if (!result.model.settings().equals(best.model().settings())) {
      best.rewrite(result.model.settings(), result.scores);
    }
    if (!result.fitted.isEmpty()) {
      feedback.info(Fitted.describe(result.fitted));
    }
    return result;
  }

  private Result<S> fit(Model<S> model) {
    Dials<S> dials = learning.dials(config);
    if (dials.all().isEmpty() || examples.size() < dials.fewest()) {
      return new Result<>(model, List.of(), evaluator.score(model));
    }
    boolean all = examples.size() <= MOST_FITTED;
    Answers<S> answers = (all ? evaluator : sample()).answers(model);
    List<Fitted> fitted = new DecodingFit<>(dials).fit(List.of(answers));
    Model<S> result = model.withSettings(dials.apply(model.settings(), fitted));
    return new Result<>(
        result, fitted, all ? answers.scores().apply(result.settings()) : evaluator.score(result));
  }

  /** An evaluator on evenly spaced recordings. Their faults have been reported. */
  private Evaluator<S> sample() {
    List<Example> some =
        IntStream.range(0, MOST_FITTED)
            .mapToObj(i -> examples.get(i * examples.size() / MOST_FITTED))
            .toList();
    return learning.evaluator(some, new FeatureCache(config.cache()), Feedback.NONE);
  }
}
