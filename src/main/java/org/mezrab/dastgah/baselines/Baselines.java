package org.mezrab.dastgah.baselines;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.mezrab.audio.AudioSource;
import org.mezrab.dastgah.model.Method;
import org.mezrab.dastgah.model.ModeNames;
import org.mezrab.dsp.Vectors;
import org.mezrab.io.Feedback;

/** The methods that need no network, as thread-safe ways from a clip to a mode's name. */
public final class Baselines {
  private Baselines() {}

  /** A training clip and its mode. */
  public record Known(Clip clip, String mode) {}

  /**
   * A method as the commands run it.
   *
   * @param training whole recordings, for the methods that learn
   * @param excerptSeconds the length of the clips that will be classified; 0 if they are whole
   * @param svmCost the middle of the values of C that are searched
   * @param feedback gets the progress, and the recordings that cannot be used
   */
  public static Function<Clip, String> fit(
      Method method,
      List<Known> training,
      double excerptSeconds,
      double svmCost,
      Feedback feedback) {
    return switch (method) {
      case NETWORK -> throw new IllegalStateException("the network is trained by the shared loop");
      case PROFILE -> byTemplate(PitchProfile::tuned);
      case ZHU -> byTemplate(PitchProfile::frameByFrame);
      case HEYDARIAN -> byTemplate(PitchProfile::chroma);
      case ABDOLI -> nearestScale(Set.of(Refinement.TRANSPOSITION));
      case FSST2, LCPL, FSST2_LCPL, ABBASI_LAYEGH ->
          new SvmMethod(method, Refinement.ALL, svmCost).fit(training, excerptSeconds, feedback);
      case HISTOGRAM -> NearestHistograms.fit(training);
    };
  }

  /** Abdoli's method: the family whose scale is the most similar. */
  public static Function<Clip, String> nearestScale(Set<Refinement> refinements) {
    return clip ->
        Fsst2.FAMILIES.get(Vectors.argmax(new Fsst2(clip.track(), refinements).toScales())).label();
  }

  /** The same as Geravanchizadeh et al. ran it, with a training clip as each family's prototype. */
  public static Function<Clip, String> nearestReference(
      List<Known> training, Set<Refinement> refinements, Feedback feedback) {
    References references =
        References.choose(Recording.measure(training, Method.ABDOLI, refinements, 0, feedback));
    return clip -> {
      double[] similarities = references.similarities(new Fsst2(clip.track(), refinements));
      return ModeNames.canonical(references.families().get(Vectors.argmax(similarities)));
    };
  }

  private static Function<Clip, String> byTemplate(Function<AudioSource, double[]> profile) {
    return clip -> PitchProfile.match(profile.apply(clip.audio(PitchProfile.RATE))).label();
  }
}
