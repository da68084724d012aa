package org.mezrab.dastgah.model;

import org.mezrab.io.Checks;

/**
 * How the network's scores become an answer; {@code configs/defaults/dastgah.yaml} explains each.
 */
public record DecodingRules(
    double passageSeconds,
    double familyBalance,
    double scaleWeight,
    boolean gushehs,
    boolean checks) {
  /** Those of a bundle of format 1: the network's word alone, on the whole melody at once. */
  public static final DecodingRules NONE = new DecodingRules(0, 0, 0, false, false);

  /** Checks the values. */
  public DecodingRules {
    Checks.that(
        passageSeconds == 0 || passageSeconds >= 10, "passage_seconds should be 0, or at least 10");
    Checks.range("family_balance", familyBalance, 0, 1);
    Checks.range("scale_weight", scaleWeight, 0, 100);
  }
}
