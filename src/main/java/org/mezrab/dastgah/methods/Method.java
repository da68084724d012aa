package org.mezrab.dastgah.methods;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.mezrab.dsp.Vectors;
import org.mezrab.io.Feedback;

/**
 * The values of {@code model.method}. All but the network and the histogram tell only families
 * apart, and answer with a family's first dastgah.
 */
public enum Method {
  /** The max-margin network, which has a package of its own. */
  NETWORK,
  /** Gavahian's tuned pitch profile against four scale templates. */
  PROFILE,
  /** The same templates, with Zhu's frame-by-frame tuning. */
  ZHU,
  /** The same templates, with Heydarian's plain chroma. */
  HEYDARIAN,
  /** Abdoli's baseline: the largest FSST2 similarity. */
  ABDOLI,
  /** FSST2 into an SVM. */
  FSST2,
  /** LCPL into an SVM. */
  LCPL,
  /** Both into an SVM, as Geravanchizadeh et al. propose. */
  FSST2_LCPL,
  /** Abbasi Layegh's baseline: pitch, inharmonicity, MFCC and centroid into an SVM. */
  ABBASI_LAYEGH,
  /** The nearest pitch-class histograms at their best rotation. */
  HISTOGRAM;

  /** A training clip and its mode. */
  public record Known(Clip clip, String mode) {}

  /** Whether it needs training data. */
  public boolean learns() {
    return !Set.of(PROFILE, ZHU, HEYDARIAN, ABDOLI).contains(this);
  }

  /** Whether it cannot work from a pitch track. */
  public boolean needsAudio() {
    return Set.of(PROFILE, ZHU, HEYDARIAN, ABBASI_LAYEGH).contains(this);
  }

  /** A thread-safe way from a clip to a mode's name. */
  public Function<Clip, String> fit(List<Known> training, double svmCost, Feedback feedback) {
    Function<Function<Clip, double[]>, Function<Clip, String>> svm =
        features -> Svm.fit(training, features, svmCost, feedback);
    return switch (this) {
      case NETWORK -> throw new IllegalStateException("the network is trained by the shared loop");
      case PROFILE ->
          clip -> PitchProfile.match(PitchProfile.tuned(clip.audio(PitchProfile.RATE))).label();
      case ZHU ->
          clip ->
              PitchProfile.match(PitchProfile.frameByFrame(clip.audio(PitchProfile.RATE))).label();
      case HEYDARIAN ->
          clip -> PitchProfile.match(PitchProfile.chroma(clip.audio(PitchProfile.RATE))).label();
      case ABDOLI ->
          clip -> Fsst2.FAMILIES.get(Vectors.argmax(Fsst2.similarities(clip.track()))).label();
      case FSST2 -> svm.apply(clip -> Fsst2.similarities(clip.track()));
      case LCPL -> svm.apply(clip -> Lcpl.features(clip.track()));
      case FSST2_LCPL ->
          svm.apply(
              clip ->
                  DoubleStream.concat(
                          Arrays.stream(Fsst2.similarities(clip.track())),
                          Arrays.stream(Lcpl.features(clip.track())))
                      .toArray());
      case ABBASI_LAYEGH ->
          svm.apply(clip -> Timbre.features(clip.audio(Timbre.RATE), clip.track()));
      case HISTOGRAM -> NearestHistograms.fit(training);
    };
  }
}
