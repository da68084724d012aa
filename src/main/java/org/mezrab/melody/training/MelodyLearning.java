package org.mezrab.melody.training;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mezrab.config.Config;
import org.mezrab.io.Feedback;
import org.mezrab.melody.metrics.MelodyMetrics;
import org.mezrab.melody.model.MelodySettings;
import org.mezrab.model.Model;
import org.mezrab.train.Evaluator;
import org.mezrab.train.Learning;
import org.mezrab.train.TrainingSetup;
import org.mezrab.train.data.Example;
import org.mezrab.train.data.FeatureCache;
import org.mezrab.train.data.SyntheticSet;
import org.mezrab.train.decoding.Dial;
import org.mezrab.train.decoding.Dials;

/** How melody models are set up for training, and scored. */
record MelodyLearning() implements Learning<MelodySettings> {
  @Override
  public List<FeatureCache.Extractor> extractors(Feedback feedback) {
    return List.of(MelodySetup.extractor(feedback));
  }

  @Override
  public TrainingSetup<MelodySettings> setUp(
      Config config,
      List<Example> examples,
      @Nullable Model<MelodySettings> start,
      Feedback feedback) {
    return new MelodySetup(config, feedback).prepare(examples, start);
  }

  @Override
  public Evaluator<MelodySettings> evaluator(
      List<Example> examples, @Nullable FeatureCache cache, Feedback feedback) {
    return new MelodyEvaluator(examples, cache, feedback);
  }

  @Override
  public Optional<Evaluator<MelodySettings>> synthetic(
      Model<MelodySettings> model, FeatureCache cache, Feedback feedback) {
    return Optional.of(
        evaluator(SyntheticEnsembles.of(SyntheticSet.SCORED, cache, feedback), cache, feedback));
  }

  @Override
  public Dials<MelodySettings> dials(Config config) {
    Dial<MelodySettings> voicing =
        new Dial<>(
            "voicing",
            MelodyMetrics.FRAMES,
            Dial.THRESHOLDS,
            settings -> settings.decoding().voicing(),
            (settings, value) -> settings.withThresholds(value, settings.decoding().attack()));
    Dial<MelodySettings> attack =
        new Dial<>(
            "attack",
            MelodyMetrics.NOTES,
            Dial.THRESHOLDS,
            settings -> settings.decoding().attack(),
            (settings, value) -> settings.withThresholds(settings.decoding().voicing(), value));
    return Dials.open(config, List.of(voicing, attack));
  }
}
