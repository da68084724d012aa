package org.mezrab.onset.training;

import java.nio.file.Path;
import java.util.List;
import org.mezrab.annotation.OnsetFiles;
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
import org.mezrab.train.score.Scores;

/** Scores the strokes of onset models on cached features. */
final class OnsetEvaluator implements Evaluator<OnsetSettings> {
  private final List<Recording> recordings;
  private final Feedback feedback;

  private record Recording(Example example, Path features) {}

  OnsetEvaluator(List<Example> examples, FeatureCache cache, Feedback feedback) {
    this.feedback = feedback;
    FeatureCache.Extractor extractor = OnsetSetup.extractor(feedback);
    recordings =
        Parallel.map(
            "Held-out features",
            examples,
            example -> new Recording(example, cache.entry(example.file(), extractor)),
            feedback);
  }

  @Override
  public Scores score(Model<OnsetSettings> model) {
    OnsetModel onsets = new OnsetModel(model);
    return OnsetMetrics.total(
        Parallel.map("Scoring", recordings, recording -> count(onsets, recording), feedback));
  }

  private OnsetMetrics.Counts count(OnsetModel onsets, Recording recording) {
    double[] reference =
        OnsetFiles.read(recording.example.labelFile(), recording.example.annotation(), feedback);
    double[] estimate = onsets.strokeTimes(Npy.read(recording.features));
    return OnsetMetrics.Counts.of(
        recording.example.name(), reference, estimate, OnsetMetrics.TOLERANCE);
  }
}
