package org.mezrab.dastgah.baselines;

import java.util.Set;
import org.mezrab.dastgah.model.Method;
import org.mezrab.dsp.PitchTrack;

/** What a method takes from a clip before anything is learned. */
final class Measures {
  private static final PitchTrack NO_MELODY = new PitchTrack(new float[0]);

  private final Fsst2 melody;
  private final double[] statistics;

  Measures(Clip clip, Method method, Set<Refinement> refinements) {
    melody = new Fsst2(usesFsst2(method) ? clip.track() : NO_MELODY, refinements);
    statistics =
        switch (method) {
          case LCPL, FSST2_LCPL -> Lcpl.features(clip.track());
          case ABBASI_LAYEGH -> Timbre.features(clip.audio(Timbre.RATE), clip.track());
          default -> new double[0];
        };
  }

  static boolean usesFsst2(Method method) {
    return method == Method.ABDOLI || method == Method.FSST2 || method == Method.FSST2_LCPL;
  }

  /** The fuzzy notes; none if the method does not use them. */
  Fsst2 melody() {
    return melody;
  }

  /** The pooled contour or timbre; none if the method uses neither. */
  double[] statistics() {
    return statistics;
  }
}
