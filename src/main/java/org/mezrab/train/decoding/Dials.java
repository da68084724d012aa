package org.mezrab.train.decoding;

import java.util.List;
import org.mezrab.config.Config;

/**
 * What a run may fit of its decoding.
 *
 * @param all in the order in which they are fitted
 * @param fewest with fewer held-out recordings than this, nothing is fitted
 * @param cautious whether a value must gain more than its standard error. Otherwise the best wins
 */
public record Dials<S extends Record>(List<Dial<S>> all, int fewest, boolean cautious) {
  /** Those of some dials that a config leaves open, to be fitted with caution. */
  public static <S extends Record> Dials<S> open(Config config, List<Dial<S>> dials) {
    return new Dials<>(
        dials.stream().filter(dial -> config.fitsDecoding(dial.key())).toList(),
        /* fewest= */ 2,
        /* cautious= */ true);
  }

  /** Some settings with the fitted values. */
  public S apply(S settings, List<Fitted> fitted) {
    S result = settings;
    for (Fitted each : fitted) {
      for (Dial<S> dial : all) {
        if (dial.key().equals(each.key())) {
          result = dial.setter().apply(result, each.to());
        }
      }
    }
    return result;
  }
}
