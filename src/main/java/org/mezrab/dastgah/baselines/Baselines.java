package org.mezrab.dastgah.baselines;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.mezrab.audio.AudioSource;
import org.mezrab.dastgah.model.Method;
import org.mezrab.dsp.Vectors;
import org.mezrab.io.Feedback;

/** The methods that need no network, as classifiers. */
public final class Baselines {
  private Baselines() {}

  /** A training clip and its mode. */
  public record Known(Clip clip, String mode) {}

  /** A thread-safe way from a clip to a mode's name. */
  public static Function<Clip, String> fit(
      Method method, List<Known> training, double svmCost, Feedback feedback) {
    Function<Function<Clip, double[]>, Function<Clip, String>> svm =
        features -> Svm.fit(training, features, svmCost, feedback);
    return switch (method) {
      case NETWORK -> throw new IllegalStateException("the network is trained by the shared loop");
      case PROFILE -> byTemplate(PitchProfile::tuned);
      case ZHU -> byTemplate(PitchProfile::frameByFrame);
      case HEYDARIAN -> byTemplate(PitchProfile::chroma);
      case ABDOLI ->
          clip -> Fsst2.FAMILIES.get(Vectors.argmax(Fsst2.similarities(clip.track()))).label();
      case FSST2 -> svm.apply(clip -> Fsst2.similarities(clip.track()));
      case LCPL -> svm.apply(clip -> Lcpl.features(clip.track()));
      case FSST2_LCPL -> svm.apply(Baselines::fsst2AndLcpl);
      case ABBASI_LAYEGH ->
          svm.apply(clip -> Timbre.features(clip.audio(Timbre.RATE), clip.track()));
      case HISTOGRAM -> NearestHistograms.fit(training);
    };
  }

  private static Function<Clip, String> byTemplate(Function<AudioSource, double[]> profile) {
    return clip -> PitchProfile.match(profile.apply(clip.audio(PitchProfile.RATE))).label();
  }

  private static double[] fsst2AndLcpl(Clip clip) {
    return DoubleStream.concat(
            Arrays.stream(Fsst2.similarities(clip.track())),
            Arrays.stream(Lcpl.features(clip.track())))
        .toArray();
  }
}
