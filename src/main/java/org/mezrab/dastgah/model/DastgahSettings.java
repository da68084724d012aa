package org.mezrab.dastgah.model;

import org.mezrab.dastgah.features.Melodies;
import org.mezrab.dastgah.features.TonicCandidates;
import org.mezrab.dsp.PitchTracker;
import org.mezrab.io.Checks;
import org.mezrab.model.Bundle;
import org.mezrab.model.Model;

/**
 * What a dastgah bundle stores beside its network, labels and gushehs.
 *
 * @param features the version of {@link TonicCandidates}' features
 * @param tracker hears audio, unless the bundle carries a melody model; see {@link Hearing}
 * @param temperature divides the scores before the softmax that makes them probabilities
 * @param persian whether a class with the printed name of a Persian mode is that mode
 */
public record DastgahSettings(
    int features, PitchTracker tracker, double temperature, DecodingRules rules, boolean persian) {
  /** Checks the values. */
  public DastgahSettings {
    Checks.that(
        features >= 1 && features <= TonicCandidates.VERSION && Melodies.TRACKER.equals(tracker),
        "this version does not compute those features");
    Checks.range("temperature", temperature, 1e-3, 1e3);
    Checks.that(rules != null, "rules is missing");
  }

  /** The model in a bundle. */
  public static Model<DastgahSettings> load(Bundle bundle) {
    return Model.of(bundle, DastgahSettings.class);
  }

  /** These settings at another temperature. */
  public DastgahSettings withTemperature(double other) {
    return new DastgahSettings(features, tracker, other, rules, persian);
  }

  /** These settings under other rules. */
  public DastgahSettings withRules(DecodingRules other) {
    return new DastgahSettings(features, tracker, temperature, other, persian);
  }
}
