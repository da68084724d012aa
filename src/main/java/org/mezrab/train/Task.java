package org.mezrab.train;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mezrab.config.Config;
import org.mezrab.config.RunConfig.Layout;
import org.mezrab.config.Schema;
import org.mezrab.io.Feedback;
import org.mezrab.io.Matrix;
import org.mezrab.model.Bundle;
import org.mezrab.model.Model;
import org.mezrab.nn.onnx.OnnxGraph;
import org.mezrab.train.data.Column;
import org.mezrab.train.data.Example;
import org.mezrab.train.data.FeatureCache;
import org.mezrab.train.score.Scores;

/**
 * What the shared workflows need from a task.
 *
 * @param <S> the record of settings that its bundles store
 */
public interface Task<S extends Record> {
  /** Its name, and its own sections of a config. */
  Schema schema();

  /** The name in configs and bundles. */
  default String name() {
    return schema().task();
  }

  /** The model in one of its bundles. */
  Model<S> load(Bundle bundle);

  /** The extensions of the files that it analyses. */
  Set<String> extensions();

  /** How strongly the files of a folder or manifest suggest that it is a data set for this task. */
  Evidence evidence(Path source);

  /** The labelled recordings of a folder or manifest. */
  List<Example> examples(Path source, Feedback feedback);

  /**
   * The same under a chosen layout. Only a task that configs of version 2 knew needs to tell the
   * layouts apart.
   */
  default List<Example> examples(Path source, Layout layout, Feedback feedback) {
    return examples(source, feedback);
  }

  /** The columns of a manifest that it reads. */
  default List<Column> columns() {
    return List.of(
        Column.PATH,
        Column.LABELS,
        Column.USE_ANNOTATION,
        Column.SPLIT,
        Column.PERFORMER,
        Column.SONG,
        Column.ALBUM);
  }

  /** Reads one recording and its labels whole, for {@code dataset check}. */
  Inspection inspect(Example example, Feedback feedback);

  /** What the amounts of an {@link Inspection} measure. */
  default String classUnit() {
    return "count";
  }

  /** The way from a recording to the features that training caches. */
  FeatureCache.Extractor extractor(Feedback feedback);

  /** Prepares the data, and a network that is new or comes from the given model. */
  TrainingSetup<S> setUp(
      Config config, List<Example> examples, @Nullable Model<S> start, Feedback feedback);

  /**
   * Reads recordings once, so that many models can be scored on them. Features go through the cache
   * if there is one.
   */
  Evaluator<S> evaluator(List<Example> examples, @Nullable FeatureCache cache, Feedback feedback);

  /**
   * Invented recordings with known answers, which show what fine-tuning makes a model forget. They
   * are not those that it rehearses. Empty for a model whose classes they do not have.
   */
  Optional<Evaluator<S>> studies(Model<S> model, FeatureCache cache, Feedback feedback);

  /** Checks a model, and readies it to analyse recordings. */
  Analyser analyser(Model<S> model);

  /** A model's network as an ONNX graph. */
  OnnxGraph onnx(Model<S> model);

  /** The ONNX graph that also computes the features, and decodes. */
  OnnxGraph onnxWithFeatures(Model<S> model);

  /** What a model's network is given for a recording, a frame in each row. */
  Matrix networkInput(Model<S> model, Path file, Feedback feedback);

  /** The same for a recording whose columns may say how it is read. */
  default Matrix networkInput(Model<S> model, Example example, Feedback feedback) {
    return networkInput(model, example.file(), feedback);
  }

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

  /** Says how the labels of these examples are read, where that may surprise. */
  default void explainLabels(List<Example> examples, Feedback feedback) {}

  /** How sure it is that a data set is meant for a task, from least to most. */
  enum Evidence {
    NONE,
    POSSIBLE,
    LIKELY,
    CERTAIN,
    /** The columns of its manifest say so, which outweighs any file that lies around. */
    DECLARED
  }

  /** A recording's length in seconds, and how much of each class it holds. */
  record Inspection(double seconds, Map<String, Double> classes) {}

  /** A thread-safe way from a recording to its result. */
  @FunctionalInterface
  interface Analyser {
    /** The result as one line of JSON, which calls the file by the given name. */
    String json(Path file, String name, Feedback feedback);
  }
}
