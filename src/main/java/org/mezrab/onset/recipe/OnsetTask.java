package org.mezrab.onset.recipe;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.mezrab.annotation.OnsetFiles;
import org.mezrab.audio.AudioFiles;
import org.mezrab.io.Batch;
import org.mezrab.io.Checks;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.Npy;
import org.mezrab.io.Numbers;
import org.mezrab.model.Bundle;
import org.mezrab.nn.Network;
import org.mezrab.nn.spec.EntropySpec;
import org.mezrab.nn.spec.FrameSpec;
import org.mezrab.nn.spec.LayerSpec;
import org.mezrab.nn.spec.Tying;
import org.mezrab.onset.OnsetResult;
import org.mezrab.onset.detect.Loudness;
import org.mezrab.onset.detect.OnsetFeatures;
import org.mezrab.onset.detect.OnsetModel;
import org.mezrab.onset.detect.OnsetWriter;
import org.mezrab.train.Examiner;
import org.mezrab.train.Lesson;
import org.mezrab.train.Model;
import org.mezrab.train.Task;
import org.mezrab.train.config.Config;
import org.mezrab.train.data.Example;
import org.mezrab.train.data.Examples;
import org.mezrab.train.data.FeatureCache;

/** Onsets, for the shared workflows. The labels are every stroke. */
public final class OnsetTask implements Task {
  /** The {@code model} section of a config. */
  record Design(int filters, int width, double dropout) {
    Design {
      Checks.range("filters", filters, 1, 64);
      Checks.range("width", width, 1, 1024);
      Checks.range("dropout", dropout, 0, 0.9);
    }

    /** Two convolutions over time and frequency, each halving the bands, then two over time. */
    List<LayerSpec> layers() {
      int first = OnsetFeatures.BANDS / 2 * filters;
      int second = OnsetFeatures.BANDS / 4 * filters;
      return List.of(
          FrameSpec.hidden(OnsetFeatures.SIZE, first, 5, Tying.band(2, filters, 2, 1, 2), 0),
          FrameSpec.hidden(first, second, 3, Tying.band(filters, filters, 2, 1, 2), 0),
          FrameSpec.hidden(second, width, 5, Tying.NONE, dropout),
          FrameSpec.hidden(width, width, 7, Tying.NONE, 0),
          FrameSpec.linear(width, 1, Tying.NONE, 0),
          new EntropySpec(List.of(), 1, 1));
    }
  }

  @Override
  public String name() {
    return OnsetModel.TASK;
  }

  @Override
  public Set<String> extensions() {
    return AudioFiles.EXTENSIONS;
  }

  @Override
  public List<Example> examples(Path source, Feedback feedback) {
    return Examples.paired(source, extensions(), OnsetFiles.EXTENSIONS, feedback);
  }

  @Override
  public FeatureCache.Extractor extractor(Feedback feedback) {
    return new FeatureCache.Extractor(
        "onset features " + OnsetFeatures.VERSION,
        file -> OnsetFeatures.of(AudioFiles.source(file, feedback)));
  }

  @Override
  public Lesson lesson(
      Config config, List<Example> examples, @Nullable Bundle start, Feedback feedback) {
    OnsetModel.Settings settings =
        new OnsetModel.Settings(
            OnsetFeatures.VERSION, config.section("decoding", OnsetModel.Decoding.class));
    OnsetSamples.Augmentation augment = config.section("augment", OnsetSamples.Augmentation.class);
    Network network =
        start == null
            ? Network.initial(
                config.section("model", Design.class).layers(), config.common().seed())
            : Model.of(start).network();
    FeatureCache cache = new FeatureCache(config.cache());
    List<OnsetSamples.Recording> recordings =
        Batch.map(
            "Features",
            examples,
            example -> {
              Path features = cache.entry(example.file(), extractor(feedback));
              int frames = Npy.read(features).rows();
              return new OnsetSamples.Recording(
                  features,
                  cache.entry(
                      example.labelFile(),
                      new FeatureCache.Extractor(
                          "onset targets " + frames,
                          file -> OnsetSamples.targets(OnsetFiles.read(file), frames))),
                  frames);
            },
            feedback);
    if (recordings.isEmpty()) {
      throw new InputException(config.file(), "none of the recordings can be used");
    }
    return new Lesson(
        Model.of(network, List.of("stroke"), settings), new OnsetSamples(recordings, augment));
  }

  @Override
  public Examiner examiner(
      List<Example> examples, @Nullable FeatureCache cache, Feedback feedback) {
    if (cache == null) {
      return model ->
          OnsetMetrics.examine(
              new OnsetModel(model), examples, false, OnsetMetrics.TOLERANCE, feedback);
    }
    List<Map.Entry<Example, Path>> cases =
        Batch.map(
            "Held-out features",
            examples,
            e -> Map.entry(e, cache.entry(e.file(), extractor(feedback))),
            feedback);
    return model -> {
      OnsetModel onsets = new OnsetModel(model);
      return OnsetMetrics.total(
          Batch.map(
              "Scoring",
              cases,
              c ->
                  OnsetMetrics.Counts.of(
                      c.getKey().name(),
                      OnsetFiles.read(c.getKey().labelFile()),
                      onsets.strokeTimes(Npy.read(c.getValue())),
                      OnsetMetrics.TOLERANCE),
              feedback));
    };
  }

  @Override
  public Inspection inspect(Example example, Feedback feedback) {
    double[] times = OnsetFiles.read(example.labelFile());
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
  public BiFunction<Path, Feedback, JsonNode> analyser(Model model) {
    OnsetModel onsets = new OnsetModel(model);
    return (file, feedback) -> {
      OnsetResult result = onsets.detect(AudioFiles.source(file, feedback));
      return OnsetWriter.json(file, result.notes(), result.seconds());
    };
  }
}
