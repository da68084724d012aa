package org.mezrab.chord.model;

import org.mezrab.io.Checks;

/**
 * The {@code decoding} section of a config. The costs are in nats.
 *
 * @param suspensionCost comes on top of the rare cost
 * @param dominantCost comes on top of the extension cost
 * @param repeats the weight of an exact repeat of a frame, beside its own 1; 0 looks for none
 */
public record DecodingConfig(
    double changeCost,
    double noneCost,
    double rareCost,
    double suspensionCost,
    double extensionCost,
    double dominantCost,
    double inversionCost,
    double repeats) {
  /** Checks the values. */
  public DecodingConfig {
    Checks.range("change_cost", changeCost, 0, 1000);
    Checks.range("none_cost", noneCost, -20, 20);
    Checks.range("rare_cost", rareCost, -20, 20);
    Checks.range("suspension_cost", suspensionCost, -20, 20);
    Checks.range("extension_cost", extensionCost, -20, 20);
    Checks.range("dominant_cost", dominantCost, -20, 20);
    Checks.range("inversion_cost", inversionCost, -20, 20);
    Checks.range("repeats", repeats, 0, 100);
  }

  /** These costs, with each frame on its own: changes are free, and repeats are not sought. */
  DecodingConfig withoutSmoothing() {
    return new DecodingConfig(
        0,
        noneCost,
        rareCost,
        suspensionCost,
        extensionCost,
        dominantCost,
        inversionCost,
        /* repeats= */ 0);
  }
}
