package org.mezrab.chord.model;

import org.mezrab.io.Checks;

/** The {@code decoding} section of a config, in nats. */
public record DecodingConfig(
    double changeCost,
    double noneCost,
    double rareCost,
    double extensionCost,
    double inversionCost) {
  /** Checks the values. */
  public DecodingConfig {
    Checks.range("change_cost", changeCost, 0, 1000);
    Checks.range("none_cost", noneCost, -20, 20);
    Checks.range("rare_cost", rareCost, -20, 20);
    Checks.range("extension_cost", extensionCost, -20, 20);
    Checks.range("inversion_cost", inversionCost, -20, 20);
  }

  /** These costs, with changes of chord free. */
  DecodingConfig withoutSmoothing() {
    return new DecodingConfig(0, noneCost, rareCost, extensionCost, inversionCost);
  }
}
