package org.mezrab.onset.model;

import org.mezrab.io.Checks;
import org.mezrab.onset.features.OnsetFeatures;

/**
 * What an onset bundle stores beside its network.
 *
 * @param features the version of {@link OnsetFeatures}
 */
public record OnsetSettings(int features, DecodingConfig decoding) {
  /** Checks the values. */
  public OnsetSettings {
    Checks.that(
        features == OnsetFeatures.VERSION && decoding != null,
        "this version does not compute those features");
  }
}
