package org.mezrab.onset.training;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mezrab.annotation.OnsetFiles;
import org.mezrab.audio.AudioFiles;
import org.mezrab.config.Config;
import org.mezrab.config.RunConfig.Layout;
import org.mezrab.config.Schema;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.InputFiles;
import org.mezrab.io.Matrix;
import org.mezrab.io.Numbers;
import org.mezrab.model.Bundle;
import org.mezrab.model.Model;
import org.mezrab.nn.onnx.NetworkOnnx;
import org.mezrab.nn.onnx.OnnxGraph;
import org.mezrab.onset.OnsetResult;
import org.mezrab.onset.features.Loudness;
import org.mezrab.onset.features.OnsetFeatures;
import org.mezrab.onset.format.OnsetOnnx;
import org.mezrab.onset.format.OnsetReport;
import org.mezrab.onset.format.OnsetWriter;
import org.mezrab.onset.metrics.OnsetMetrics;
import org.mezrab.onset.model.OnsetModel;
import org.mezrab.onset.model.OnsetSettings;
import org.mezrab.train.Evaluator;
import org.mezrab.train.Task;
import org.mezrab.train.TrainingSetup;
import org.mezrab.train.data.Example;
import org.mezrab.train.data.Examples;
import org.mezrab.train.data.FeatureCache;
import org.mezrab.train.data.LabelKind;
import org.mezrab.train.data.LabelKind.Fit;
import org.mezrab.train.data.StudySet;

/** Onsets, for the shared workflows. The labels are every stroke. */
public final class OnsetTask implements Task<OnsetSettings> {
  private static final LabelKind LABELS =
      new LabelKind(OnsetFiles.EXTENSIONS, List.of("onset"), OnsetTask::fit);

  @Override
  public Schema schema() {
    return new Schema(OnsetModel.TASK, OnsetConfig.class);
  }

  @Override
  public Model<OnsetSettings> load(Bundle bundle) {
    return Model.of(bundle, OnsetSettings.class);
  }

  /** A file that pairs with no recording counts only where there is no manifest. */
  @Override
  public Evidence evidence(Path source) {
    Optional<Path> named = Examples.namedLabelFile(source);
    if (named.isPresent()) {
      return holdsOnsets(named.get()) ? Evidence.DECLARED : Evidence.NONE;
    }
    if (Examples.labelFiles(source, extensions(), LABELS).anyMatch(OnsetTask::isNamedForOnsets)) {
      return Evidence.CERTAIN;
    }
    boolean unpaired =
        Examples.manifestRows(source).isEmpty()
            && Files.isDirectory(source)
            && !InputFiles.find(source, Set.of("onsets")).isEmpty();
    return unpaired ? Evidence.LIKELY : Evidence.NONE;
  }

  /** Any table of times could be read as onsets, so only its name or its folder's can tell. */
  private static boolean isNamedForOnsets(Path file) {
    return InputFiles.extension(file).equals("pointprocess")
        || LABELS.isNamedIn(InputFiles.name(file))
        || LABELS.isNamedIn(InputFiles.name(InputFiles.folderOf(file)));
  }

  private static Fit fit(Path file) {
    if (List.of("onsets", "pointprocess").contains(InputFiles.extension(file))) {
      return Fit.YES;
    }
    return holdsOnsets(file) ? Fit.MAYBE : Fit.NO;
  }

  private static boolean holdsOnsets(Path file) {
    try {
      return InputFiles.extension(file).equals("onsets")
          || OnsetFiles.read(file, "", Feedback.NONE).length > 0;
    } catch (InputException notOnsets) {
      return false;
    }
  }

  @Override
  public Set<String> extensions() {
    return AudioFiles.EXTENSIONS;
  }

  @Override
  public List<Example> examples(Path source, Feedback feedback) {
    return examples(source, Layout.INFERRED, feedback);
  }

  @Override
  public List<Example> examples(Path source, Layout layout, Feedback feedback) {
    return Examples.paired(source, extensions(), LABELS, layout, feedback);
  }

  @Override
  public FeatureCache.Extractor extractor(Feedback feedback) {
    return OnsetSetup.extractor(feedback);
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
    if (cache == null) {
      return model ->
          OnsetMetrics.evaluate(
              new OnsetModel(model),
              examples,
              /* notes= */ false,
              OnsetMetrics.TOLERANCE,
              feedback);
    }
    return new OnsetEvaluator(examples, cache, feedback);
  }

  @Override
  public Optional<Evaluator<OnsetSettings>> studies(
      Model<OnsetSettings> model, FeatureCache cache, Feedback feedback) {
    return Optional.of(
        evaluator(OnsetStudies.of(StudySet.SCORED, cache, feedback), cache, feedback));
  }

  @Override
  public Inspection inspect(Example example, Feedback feedback) {
    double[] times = OnsetFiles.read(example.labelFile(), example.annotation(), feedback);
    double seconds =
        Loudness.of(AudioFiles.source(example.file(), feedback), OnsetFeatures.RATE).seconds();
    if (times.length > 0 && times[times.length - 1] > seconds + OnsetMetrics.TOLERANCE) {
      feedback.failed(
          new InputException(
              example.labelFile(),
              "the onsets run to "
                  + Numbers.fixed(times[times.length - 1], 1)
                  + " s, but the audio ends at "
                  + Numbers.fixed(seconds, 1)
                  + " s"));
    }
    return new Inspection(seconds, Map.of("stroke", (double) times.length));
  }

  @Override
  public Analyser analyser(Model<OnsetSettings> model) {
    OnsetModel onsets = new OnsetModel(model);
    return (file, name, feedback) -> {
      OnsetResult result = onsets.detect(AudioFiles.source(file, feedback));
      return OnsetWriter.json(name, OnsetReport.of(result));
    };
  }

  @Override
  public OnnxGraph onnx(Model<OnsetSettings> model) {
    return NetworkOnnx.graph(model.network(), /* frames= */ 0, "probabilities");
  }

  @Override
  public OnnxGraph onnxWithFeatures(Model<OnsetSettings> model) {
    return OnsetOnnx.graph(model);
  }

  @Override
  public Matrix networkInput(Model<OnsetSettings> model, Path file, Feedback feedback) {
    Matrix features = OnsetFeatures.of(AudioFiles.source(file, feedback));
    float[] values = features.values();
    for (int i = 0; i < values.length; i++) {
      values[i] = OnsetFeatures.compress(values[i]);
    }
    return features;
  }
}
