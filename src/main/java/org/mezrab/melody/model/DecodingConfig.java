package org.mezrab.melody.model;

import org.mezrab.io.Checks;
import org.mezrab.notation.GroupingRules;

/**
 * The {@code decoding} section of a config; {@code configs/defaults/melody.yaml} explains each key.
 */
public record DecodingConfig(
    double voicing,
    double attack,
    double repeat,
    double shortestNote,
    double changePenalty,
    GroupingRules rules) {
  /** Checks the values. */
  public DecodingConfig {
    Checks.range("voicing", voicing, 0.01, 0.99);
    Checks.range("attack", attack, 0.01, 0.99);
    Checks.range("repeat", repeat, 0, 0.99);
    Checks.range("shortest_note", shortestNote, 0.02, 2);
    Checks.range("change_penalty", changePenalty, 0.01, 10);
    Checks.that(rules != null, "rules is missing");
  }
}
