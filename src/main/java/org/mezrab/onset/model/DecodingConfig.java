package org.mezrab.onset.model;

import org.mezrab.io.Checks;
import org.mezrab.notation.GroupingRules;

/**
 * The {@code decoding} section of a config: the probability that makes a stroke, and the rules for
 * notes.
 */
public record DecodingConfig(double threshold, GroupingRules rules) {
  /** Checks the values. */
  public DecodingConfig {
    Checks.range("threshold", threshold, 0.01, 0.99);
    Checks.that(rules != null, "rules is missing");
  }
}
