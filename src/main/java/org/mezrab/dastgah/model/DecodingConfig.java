package org.mezrab.dastgah.model;

import org.mezrab.io.Checks;

/** The {@code decoding} section of a config. */
public record DecodingConfig(double temperature, boolean calibrate, DecodingRules rules) {
  /** Checks the values. */
  public DecodingConfig {
    Checks.range("temperature", temperature, 1e-3, 1e3);
  }
}
