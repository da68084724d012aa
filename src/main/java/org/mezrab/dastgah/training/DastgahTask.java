package org.mezrab.dastgah.training;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mezrab.config.Config;
import org.mezrab.config.RunConfig.Layout;
import org.mezrab.config.Schema;
import org.mezrab.dastgah.features.Melodies;
import org.mezrab.dastgah.features.TonicCandidates;
import org.mezrab.dastgah.format.DastgahOnnx;
import org.mezrab.dastgah.format.DastgahReport;
import org.mezrab.dastgah.format.DastgahWriter;
import org.mezrab.dastgah.metrics.GroundTruth;
import org.mezrab.dastgah.model.Classes;
import org.mezrab.dastgah.model.DastgahModel;
import org.mezrab.dastgah.model.DastgahSettings;
import org.mezrab.dastgah.model.Level;
import org.mezrab.dastgah.model.Method;
import org.mezrab.dastgah.model.ModeNames;
import org.mezrab.dsp.PitchTrack;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.Matrix;
import org.mezrab.io.Table;
import org.mezrab.model.Bundle;
import org.mezrab.model.Model;
import org.mezrab.nn.onnx.NetworkOnnx;
import org.mezrab.nn.onnx.OnnxGraph;
import org.mezrab.train.Evaluator;
import org.mezrab.train.Task;
import org.mezrab.train.TrainingSetup;
import org.mezrab.train.data.Column;
import org.mezrab.train.data.Example;
import org.mezrab.train.data.Examples;
import org.mezrab.train.data.FeatureCache;
import org.mezrab.train.score.Scores;

/**
 * Dastgah, for the shared workflows.
 *
 * @param level where the confusion matrix and the headline accuracy are taken
 * @param excerptSeconds cuts each recording that is scored into excerpts of this length; 0 scores
 *     it whole
 */
public record DastgahTask(Level level, double excerptSeconds) implements Task<DastgahSettings> {
  @Override
  public Schema schema() {
    return new Schema(DastgahModel.TASK, DastgahConfig.class);
  }

  @Override
  public Model<DastgahSettings> load(Bundle bundle) {
    return DastgahSettings.load(bundle);
  }

  @Override
  public Set<String> extensions() {
    return Melodies.EXTENSIONS;
  }

  /** Folders can be its classes, so it needs no label files. */
  @Override
  public Evidence evidence(Path source) {
    boolean declared =
        Examples.namedLabelFile(source).isEmpty()
            && Examples.manifestRows(source).stream().anyMatch(DastgahTask::namesMode);
    return declared ? Evidence.DECLARED : Evidence.POSSIBLE;
  }

  /** A column such as "mode" may also say major or minor, so there the value must be a mode. */
  private static boolean namesMode(Example row) {
    return Stream.of("dastgah", "avaz").anyMatch(column -> !row.column(column).isBlank())
        || Stream.of("mode", "class", "label", "family")
            .anyMatch(column -> ModeNames.find(row.column(column)).isPresent());
  }

  @Override
  public List<Example> examples(Path source, Feedback feedback) {
    return examples(source, Layout.INFERRED, feedback);
  }

  @Override
  public List<Example> examples(Path source, Layout layout, Feedback feedback) {
    return GroundTruth.list(source, layout, feedback).stream().map(GroundTruth::example).toList();
  }

  @Override
  public List<Column> columns() {
    return GroundTruth.COLUMNS;
  }

  @Override
  public Inspection inspect(Example example, Feedback feedback) {
    PitchTrack track = PitchTracks.read(example, Melodies.TRACKER, /* cache= */ null, feedback);
    new TonicCandidates(track)
        .shortcoming()
        .ifPresent(reason -> feedback.failed(new InputException(example.file(), reason)));
    return new Inspection(track.seconds(), Map.of(GroundTruth.of(example).mode(), 1.0));
  }

  @Override
  public void checkGrouping(List<Example> examples, String groupBy, Feedback feedback) {
    if (!List.of("auto", "performer").contains(Table.key(groupBy))
        || examples.stream().anyMatch(e -> e.column("performer").isEmpty())) {
      feedback.warn(
          "the split is not by performer, so the score will flatter: one player's tuning and habits give the class away. Add a 'performer' column to a manifest");
    }
  }

  @Override
  public FeatureCache.Extractor extractor(Feedback feedback) {
    return PitchTracks.extractor(Melodies.TRACKER, feedback);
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
    return new DastgahEvaluator(
        ClipSet.read(examples, excerptSeconds, Melodies.TRACKER, cache, feedback),
        level,
        /* heldOut= */ cache != null,
        feedback);
  }

  @Override
  public Optional<Evaluator<DastgahSettings>> studies(
      Model<DastgahSettings> model, FeatureCache cache, Feedback feedback) {
    return Optional.of(DastgahStudies.scored(Classes.of(model)))
        .filter(clips -> !clips.items().isEmpty())
        .map(clips -> new DastgahEvaluator(clips, level, /* heldOut= */ false, feedback));
  }

  @Override
  public void explainLabels(List<Example> examples, Feedback feedback) {
    List<GroundTruth> truths = examples.stream().map(GroundTruth::of).toList();
    ClassNames.explain(truths, feedback);
    ClassNames.requireSeveral(truths, feedback);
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
  public Analyser analyser(Model<DastgahSettings> model) {
    DastgahModel dastgah = new DastgahModel(model);
    return (file, name, feedback) -> {
      PitchTrack track = Melodies.read(file, feedback);
      return DastgahWriter.json(name, DastgahReport.of(track, dastgah.analyse(track)));
    };
  }

  @Override
  public OnnxGraph onnx(Model<DastgahSettings> model) {
    return NetworkOnnx.graph(model.network(), TonicCandidates.COUNT, "scores");
  }

  @Override
  public OnnxGraph onnxWithFeatures(Model<DastgahSettings> model) {
    return DastgahOnnx.graph(model);
  }

  @Override
  public Matrix networkInput(Model<DastgahSettings> model, Path file, Feedback feedback) {
    return networkInput(model, Example.of(file), feedback);
  }

  @Override
  public Matrix networkInput(Model<DastgahSettings> model, Example example, Feedback feedback) {
    PitchTrack track = PitchTracks.read(example, Melodies.TRACKER, /* cache= */ null, feedback);
    TonicCandidates melody = new TonicCandidates(track);
    melody.shortcoming().ifPresent(reason -> feedback.warn(example.file() + ": " + reason));
    return melody.features(model.settings().features());
  }
}
