package org.mezrab.train;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.mezrab.io.Feedback;
import org.mezrab.model.Bundle;
import org.mezrab.train.config.Config;
import org.mezrab.train.data.Example;
import org.mezrab.train.data.FeatureCache;
import org.mezrab.train.score.Scores;

/** What the shared workflows need from chords, dastgah or onsets. */
public interface Task {
  /** The name in configs and bundles. */
  String name();

  /** The labelled recordings of a folder or manifest. */
  List<Example> examples(Path source, Feedback feedback);

  /** The way from a recording to the features that training caches. */
  FeatureCache.Extractor extractor(Feedback feedback);

  /** Prepares the data, and a network that is new or comes from the given bundle. */
  Lesson lesson(Config config, List<Example> examples, @Nullable Bundle start, Feedback feedback);

  /**
   * Reads recordings once, so that many models can be scored on them. Features go through the cache
   * if there is one.
   */
  Examiner examiner(List<Example> examples, @Nullable FeatureCache cache, Feedback feedback);

  /** Reads one recording and its labels whole, for {@code dataset check}. */
  Inspection inspect(Example example, Feedback feedback);

  /** The extensions of the files that the task analyses. */
  Set<String> extensions();

  /** A thread-safe way from a recording to its result as JSON. */
  BiFunction<Path, Feedback, JsonNode> analyser(Model model);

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

  /** Warns of whatever would make held-out scores on these examples misleading. */
  default void checkGrouping(List<Example> examples, String groupBy, Feedback feedback) {}

  /** A recording's length in seconds, and how much of each class it holds. */
  record Inspection(double seconds, Map<String, Double> classes) {}
}
