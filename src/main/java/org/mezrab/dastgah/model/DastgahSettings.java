package org.mezrab.dastgah.model;

import org.mezrab.dastgah.features.Melodies;
import org.mezrab.dastgah.features.TonicCandidates;
import org.mezrab.dsp.PitchTracker;
import org.mezrab.io.Checks;

/**
 * What a dastgah bundle stores beside its network and labels.
 *
 * @param features the version of {@link TonicCandidates}' features
 * @param temperature divides the scores before the softmax that makes them probabilities
 */
public record DastgahSettings(int features, PitchTracker tracker, double temperature) {
  /** Checks the values. */
  public DastgahSettings {
    Checks.that(
        features == TonicCandidates.VERSION && Melodies.TRACKER.equals(tracker),
        "this version does not compute those features");
    Checks.range("temperature", temperature, 1e-3, 1e3);
  }

  /** Today's features, at a temperature. */
  public static DastgahSettings at(double temperature) {
    return new DastgahSettings(TonicCandidates.VERSION, Melodies.TRACKER, temperature);
  }
}
