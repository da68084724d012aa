package org.mezrab.melody.model;

import org.mezrab.io.Checks;
import org.mezrab.melody.features.MelodyFeatures;

/**
 * What a melody bundle stores beside its network.
 *
 * @param features the version of {@link MelodyFeatures}
 */
public record MelodySettings(int features, DecodingConfig decoding) {
  /** Checks the values. */
  public MelodySettings {
    Checks.that(
        features == MelodyFeatures.VERSION && decoding != null,
        "this version does not compute those features");
  }

  /** These settings with other thresholds for the voicing and for an attack. */
  public MelodySettings withThresholds(double voicing, double attack) {
    return new MelodySettings(
        features,
        new DecodingConfig(
            voicing,
            attack,
            decoding.repeat(),
            decoding.shortestNote(),
            decoding.changePenalty(),
            decoding.rules()));
  }
}
