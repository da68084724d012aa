package org.mezrab.melody.training;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mezrab.audio.AudioFiles;
import org.mezrab.io.Feedback;
import org.mezrab.io.Npy;
import org.mezrab.io.Parallel;
import org.mezrab.melody.Melody;
import org.mezrab.melody.features.MelodyLabels;
import org.mezrab.melody.metrics.MelodyMetrics;
import org.mezrab.melody.model.Contour;
import org.mezrab.melody.model.DecodingConfig;
import org.mezrab.melody.model.MelodyModel;
import org.mezrab.melody.model.MelodySettings;
import org.mezrab.model.Model;
import org.mezrab.train.Evaluator;
import org.mezrab.train.data.Example;
import org.mezrab.train.data.FeatureCache;
import org.mezrab.train.decoding.Answers;
import org.mezrab.train.score.FileScores;

/** Scores melody models on labelled recordings, whose labels it reads once. */
final class MelodyEvaluator implements Evaluator<MelodySettings> {
  private final List<Recording> recordings;
  private final Feedback feedback;

  /** {@code features} is the recording's entry in the cache, if there is a cache. */
  private record Recording(Example example, MelodyLabels labels, Optional<Path> features) {}

  MelodyEvaluator(List<Example> examples, @Nullable FeatureCache cache, Feedback feedback) {
    this.feedback = feedback;
    FeatureCache.Extractor extractor = MelodySetup.extractor(feedback);
    recordings =
        Parallel.map(
            "Held-out labels",
            examples.stream().filter(example -> !MelodySetup.isBand(example)).toList(),
            example ->
                new Recording(
                    example,
                    MelodySetup.labels(example, feedback),
                    Optional.ofNullable(cache)
                        .map(entries -> entries.entry(example.file(), extractor))),
            feedback);
  }

  @Override
  public Answers<MelodySettings> answers(Model<MelodySettings> model) {
    MelodyModel network = new MelodyModel(model);
    return Answers.of(
        model.settings(),
        Parallel.map("Scoring", recordings, recording -> hear(network, recording), feedback),
        MelodyMetrics::total);
  }

  /** Runs the network, and gives the way from some settings to the recording's scores. */
  private Function<MelodySettings, FileScores> hear(MelodyModel network, Recording recording) {
    Contour contour =
        recording
            .features
            .map(entry -> network.listen(Npy.read(entry)))
            .orElseGet(() -> network.listen(AudioFiles.source(recording.example.file(), feedback)));
    return settings -> score(recording, contour, settings.decoding());
  }

  private static FileScores score(Recording recording, Contour contour, DecodingConfig decoding) {
    Melody melody = MelodyModel.transcribe(contour, decoding, OptionalDouble.empty());
    return MelodyMetrics.score(recording.example.name(), recording.labels, MelodyLabels.of(melody));
  }
}
