package org.mezrab.onset.training;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mezrab.config.Config;
import org.mezrab.io.Feedback;
import org.mezrab.model.Model;
import org.mezrab.onset.metrics.OnsetMetrics;
import org.mezrab.onset.model.DecodingConfig;
import org.mezrab.onset.model.OnsetSettings;
import org.mezrab.train.Evaluator;
import org.mezrab.train.Learning;
import org.mezrab.train.TrainingSetup;
import org.mezrab.train.data.Example;
import org.mezrab.train.data.FeatureCache;
import org.mezrab.train.data.SyntheticSet;
import org.mezrab.train.decoding.Dial;
import org.mezrab.train.decoding.Dials;

/** How onset models are set up for training, and scored. */
record OnsetLearning() implements Learning<OnsetSettings> {
  @Override
  public List<FeatureCache.Extractor> extractors(Feedback feedback) {
    return List.of(OnsetSetup.extractor(feedback));
  }

  @Override
  public TrainingSetup<OnsetSettings> setUp(
      Config config,
      List<Example> examples,
      @Nullable Model<OnsetSettings> start,
      Feedback feedback) {
    return new OnsetSetup(config, feedback).prepare(examples, start);
  }

  @Override
  public Evaluator<OnsetSettings> evaluator(
      List<Example> examples, @Nullable FeatureCache cache, Feedback feedback) {
    return new OnsetEvaluator(examples, cache, feedback);
  }

  @Override
  public Optional<Evaluator<OnsetSettings>> synthetic(
      Model<OnsetSettings> model, FeatureCache cache, Feedback feedback) {
    return Optional.of(
        evaluator(SyntheticStrokes.of(SyntheticSet.SCORED, cache, feedback), cache, feedback));
  }

  @Override
  public Dials<OnsetSettings> dials(Config config) {
    Dial<OnsetSettings> threshold =
        new Dial<>(
            "threshold",
            OnsetMetrics.F,
            Dial.THRESHOLDS,
            settings -> settings.decoding().threshold(),
            (settings, value) ->
                new OnsetSettings(
                    settings.features(), new DecodingConfig(value, settings.decoding().rules())));
    return Dials.open(config, List.of(threshold));
  }
}
