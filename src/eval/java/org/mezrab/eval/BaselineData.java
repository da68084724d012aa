package org.mezrab.eval;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.mezrab.dastgah.baselines.Baselines.Known;
import org.mezrab.dastgah.baselines.Clip;
import org.mezrab.dastgah.features.Melodies;
import org.mezrab.dastgah.metrics.DastgahMetrics;
import org.mezrab.dastgah.metrics.GroundTruth;
import org.mezrab.dastgah.model.Level;
import org.mezrab.dastgah.training.DastgahConfig;
import org.mezrab.dsp.PitchTrack;
import org.mezrab.io.Feedback;
import org.mezrab.io.Matrix;
import org.mezrab.io.Npy;
import org.mezrab.io.Parallel;
import org.mezrab.tasks.Tasks;
import org.mezrab.train.data.FeatureCache;
import org.mezrab.train.score.Scores;

/** Reading and scoring, for the programs that measure the published dastgah methods. */
final class BaselineData {
  static final double EXCERPT_SECONDS = 10;

  /** The default of {@code model.svm_cost}. */
  static final double COST =
      Tasks.CONFIGS.defaults("dastgah", Map.of()).sections(DastgahConfig.class).model().svmCost();

  private static final FeatureCache CACHE = new FeatureCache(Path.of("work/cache"));
  private static final FeatureCache.Extractor PLAIN_TRACKER =
      new FeatureCache.Extractor(
          Melodies.PRAAT.toString(),
          file -> {
            float[] keys = Melodies.read(file, Melodies.PRAAT, Feedback.NONE).keys();
            return new Matrix(keys.length, 1, keys);
          });

  private BaselineData() {}

  /** A whole recording, and who played it. */
  record Performance(Known known, String performer) {}

  static List<Performance> read(Path source) {
    return Parallel.map(
        "",
        GroundTruth.list(source, Feedback.NONE),
        truth -> {
          Path file = truth.example().file();
          PitchTrack track = new PitchTrack(Npy.read(CACHE.entry(file, PLAIN_TRACKER)).values());
          return new Performance(
              new Known(new Clip(file, 0, track), truth.mode()),
              truth.example().column("performer"));
        },
        Feedback.NONE);
  }

  /** A recording's excerpts; itself if their length is 0. */
  static List<Known> cut(Known whole, double seconds) {
    return Clip.cut(whole.clip().file(), whole.clip().track(), seconds).stream()
        .map(clip -> new Known(clip, whole.mode()))
        .toList();
  }

  static List<DastgahMetrics.Answer> answers(Function<Clip, String> classifier, List<Known> test) {
    return Parallel.map(
        "",
        test,
        known ->
            new DastgahMetrics.Answer(
                known.clip().file() + "@" + known.clip().start(),
                finding(known.mode()),
                finding(classifier.apply(known.clip()))),
        Feedback.NONE);
  }

  private static DastgahMetrics.Finding finding(String mode) {
    return new DastgahMetrics.Finding(mode, OptionalDouble.empty());
  }

  static Scores byFamily(List<DastgahMetrics.Answer> answers) {
    return DastgahMetrics.of(answers, Level.FAMILY);
  }
}
