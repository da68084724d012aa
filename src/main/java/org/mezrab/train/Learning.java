package org.mezrab.train;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mezrab.config.Config;
import org.mezrab.io.Feedback;
import org.mezrab.model.Model;
import org.mezrab.train.data.Example;
import org.mezrab.train.data.FeatureCache;
import org.mezrab.train.decoding.Dials;
import org.mezrab.train.score.Scores;

/**
 * How a task sets its models up for training, and scores them.
 *
 * @param <S> the record of settings that its bundles store
 */
public interface Learning<S extends Record> {
  /** The ways from a recording to each kind of features that training may look for in its cache. */
  List<FeatureCache.Extractor> extractors(Feedback feedback);

  /** Prepares the data, and a network that is new or comes from the given model. */
  TrainingSetup<S> setUp(
      Config config, List<Example> examples, @Nullable Model<S> start, Feedback feedback);

  /**
   * Reads recordings once, so that many models can be scored on them. Features go through the cache
   * if there is one.
   */
  Evaluator<S> evaluator(List<Example> examples, @Nullable FeatureCache cache, Feedback feedback);

  /**
   * Synthetic recordings with known answers, which show what fine-tuning makes a model forget. They
   * are not those that it rehearses. Empty for a model whose classes they do not have.
   */
  Optional<Evaluator<S>> synthetic(Model<S> model, FeatureCache cache, Feedback feedback);

  /**
   * Where the config names a method that has no network, fits it to some recordings and scores it
   * on others.
   */
  default Optional<Scores> scoreWithoutNetwork(
      Config config,
      List<Example> training,
      List<Example> test,
      @Nullable FeatureCache cache,
      Feedback feedback) {
    return Optional.empty();
  }

  /** The keys of the decoding that a run under this config fits to its held-out labels. */
  Dials<S> dials(Config config);
}
