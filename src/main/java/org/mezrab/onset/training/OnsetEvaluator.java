package org.mezrab.onset.training;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mezrab.annotation.OnsetFiles;
import org.mezrab.audio.AudioFiles;
import org.mezrab.io.Feedback;
import org.mezrab.io.Npy;
import org.mezrab.io.Parallel;
import org.mezrab.model.Model;
import org.mezrab.onset.metrics.OnsetMetrics;
import org.mezrab.onset.model.OnsetModel;
import org.mezrab.onset.model.OnsetSettings;
import org.mezrab.train.Evaluator;
import org.mezrab.train.data.Example;
import org.mezrab.train.data.FeatureCache;
import org.mezrab.train.decoding.Answers;

/** Scores the strokes of onset models on labelled recordings. */
final class OnsetEvaluator implements Evaluator<OnsetSettings> {
  private final List<Recording> recordings;
  private final Feedback feedback;

  /** {@code features} is the recording's entry in the cache, if there is a cache. */
  private record Recording(Example example, List<Double> labels, Optional<Path> features) {}

  OnsetEvaluator(List<Example> examples, @Nullable FeatureCache cache, Feedback feedback) {
    this.feedback = feedback;
    FeatureCache.Extractor extractor = OnsetSetup.extractor(feedback);
    recordings =
        Parallel.map(
            "Held-out features",
            examples,
            example ->
                new Recording(
                    example,
                    Arrays.stream(
                            OnsetFiles.read(example.labelFile(), example.annotation(), feedback))
                        .boxed()
                        .toList(),
                    Optional.ofNullable(cache)
                        .map(entries -> entries.entry(example.file(), extractor))),
            feedback);
  }

  @Override
  public Answers<OnsetSettings> answers(Model<OnsetSettings> model) {
    OnsetModel onsets = new OnsetModel(model);
    return Answers.of(
        model.settings(),
        Parallel.map("Scoring", recordings, recording -> hear(onsets, recording), feedback),
        OnsetMetrics::total);
  }

  /** Runs the network, and gives the way from some settings to the recording's counts. */
  private Function<OnsetSettings, OnsetMetrics.Counts> hear(
      OnsetModel onsets, Recording recording) {
    float[] curve =
        recording
            .features
            .map(entry -> onsets.curve(Npy.read(entry)))
            .orElseGet(() -> onsets.curve(AudioFiles.source(recording.example.file(), feedback)));
    double[] labels = recording.labels.stream().mapToDouble(Double::doubleValue).toArray();
    return settings ->
        OnsetMetrics.Counts.of(
            recording.example.name(),
            labels,
            OnsetModel.strokeTimes(curve, settings.decoding().threshold()),
            OnsetMetrics.TOLERANCE);
  }
}
