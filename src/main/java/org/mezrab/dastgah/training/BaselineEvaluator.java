package org.mezrab.dastgah.training;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mezrab.config.Config;
import org.mezrab.dastgah.baselines.Baselines;
import org.mezrab.dastgah.baselines.Clip;
import org.mezrab.dastgah.features.Melodies;
import org.mezrab.dastgah.metrics.DastgahMetrics;
import org.mezrab.dastgah.model.Level;
import org.mezrab.dastgah.model.Method;
import org.mezrab.dastgah.model.ModelConfig;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.train.data.Example;
import org.mezrab.train.data.FeatureCache;
import org.mezrab.train.score.Scores;

/**
 * Fits a method that has no network to some recordings, and scores it on others.
 *
 * @param config names the method
 * @param level where the confusion matrix and the headline accuracy are taken
 */
record BaselineEvaluator(
    Config config, Level level, @Nullable FeatureCache cache, Feedback feedback) {
  /** The scores on excerpts of the given length, or on whole recordings if that is 0. */
  Scores score(List<Example> training, List<Example> test, double excerptSeconds) {
    ModelConfig model = config.sections(DastgahConfig.class).model();
    Method method = model.method();
    List<Baselines.Known> known = method.learns() ? known(method, training) : List.of();
    Function<Clip, String> classifier =
        Baselines.fit(method, known, excerptSeconds, model.svmCost(), feedback);
    return ClipSet.read(test, excerptSeconds, Melodies.PRAAT, cache, feedback)
        .score(
            clip -> new DastgahMetrics.Finding(classifier.apply(clip), OptionalDouble.empty()),
            level,
            feedback);
  }

  private List<Baselines.Known> known(Method method, List<Example> training) {
    List<Example> usable =
        training.stream()
            .filter(example -> !method.needsAudio() || Melodies.isAudio(example.file()))
            .toList();
    List<ClipSet.Item> items = ClipSet.read(usable, 0, Melodies.PRAAT, cache, feedback).items();
    if (items.isEmpty()) {
      String needed = method.needsAudio() ? "audio" : "recordings";
      throw new InputException(
          config.file(), "this method needs " + needed + " under 'data' to learn from");
    }
    return items.stream()
        .map(item -> new Baselines.Known(item.clip(), item.truth().mode()))
        .toList();
  }
}
