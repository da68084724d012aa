package org.mezrab.dastgah.training;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mezrab.config.Config;
import org.mezrab.dastgah.model.Classes;
import org.mezrab.dastgah.model.DastgahSettings;
import org.mezrab.dastgah.model.Level;
import org.mezrab.dastgah.model.Method;
import org.mezrab.io.Feedback;
import org.mezrab.model.Model;
import org.mezrab.train.Evaluator;
import org.mezrab.train.Learning;
import org.mezrab.train.TrainingSetup;
import org.mezrab.train.data.Example;
import org.mezrab.train.data.FeatureCache;
import org.mezrab.train.decoding.Dial;
import org.mezrab.train.decoding.Dials;
import org.mezrab.train.score.Scores;

/** How dastgah models are set up for training, and scored. */
record DastgahLearning(Level level, double excerptSeconds) implements Learning<DastgahSettings> {
  private static final Dial<DastgahSettings> TEMPERATURE =
      new Dial<>(
          "temperature",
          DastgahEvaluator.LOG_LIKELIHOOD,
          List.of(0.125, 0.18, 0.25, 0.35, 0.5, 0.7, 1.0, 1.4, 2.0, 2.8, 4.0),
          DastgahSettings::temperature,
          DastgahSettings::withTemperature);

  /** {@code decoding.calibrate} takes the best temperature outright, from so many recordings. */
  private static final int ENOUGH_TO_CALIBRATE = 20;

  @Override
  public List<FeatureCache.Extractor> extractors(Feedback feedback) {
    return List.of(PitchTracks.extractor(ShippedTracker.INSTANCE, feedback));
  }

  @Override
  public TrainingSetup<DastgahSettings> setUp(
      Config config,
      List<Example> examples,
      @Nullable Model<DastgahSettings> start,
      Feedback feedback) {
    return new DastgahSetup(config, feedback).prepare(examples, start);
  }

  @Override
  public Evaluator<DastgahSettings> evaluator(
      List<Example> examples, @Nullable FeatureCache cache, Feedback feedback) {
    Map<String, ClipSet> heard = new HashMap<>();
    return new DastgahEvaluator(
        tracker ->
            heard.computeIfAbsent(
                tracker.identity(),
                identity -> ClipSet.read(examples, excerptSeconds, tracker, cache, feedback)),
        level,
        /* heldOut= */ cache != null,
        feedback);
  }

  @Override
  public Optional<Evaluator<DastgahSettings>> synthetic(
      Model<DastgahSettings> model, FeatureCache cache, Feedback feedback) {
    return Optional.of(SyntheticPerformances.scored(Classes.of(model)))
        .filter(clips -> !clips.items().isEmpty())
        .map(
            clips -> new DastgahEvaluator(tracker -> clips, level, /* heldOut= */ false, feedback));
  }

  @Override
  public Optional<Scores> scoreWithoutNetwork(
      Config config,
      List<Example> training,
      List<Example> test,
      @Nullable FeatureCache cache,
      Feedback feedback) {
    if (config.sections(DastgahConfig.class).model().method() == Method.NETWORK) {
      return Optional.empty();
    }
    return Optional.of(
        new BaselineEvaluator(config, level, cache, feedback)
            .score(training, test, excerptSeconds));
  }

  @Override
  public Dials<DastgahSettings> dials(Config config) {
    return config.sections(DastgahConfig.class).decoding().calibrate()
        ? new Dials<>(List.of(TEMPERATURE), ENOUGH_TO_CALIBRATE, /* cautious= */ false)
        : Dials.open(config, List.of(TEMPERATURE));
  }
}
