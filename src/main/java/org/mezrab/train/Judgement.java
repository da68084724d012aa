package org.mezrab.train;

import java.util.Optional;
import org.mezrab.config.RunConfig;
import org.mezrab.train.score.BeforeAfter;
import org.mezrab.train.score.Change;

/**
 * A fine-tuned model beside its base model.
 *
 * @param heldOut on the user's recordings, if any could be held out
 * @param scope says what those scores measure
 * @param synthetic on synthetic music, which shows what was forgotten; empty if the classes changed
 * @param fault why the tuned model is clearly worse, if it is
 * @param rejected whether the base model was handed over in place of the tuned one
 */
public record Judgement(
    Optional<BeforeAfter> heldOut,
    String scope,
    Optional<Change> synthetic,
    Optional<String> fault,
    boolean rejected) {
  /** With no clear gain, a model that surely lost this much on synthetic music is worse. */
  private static final double FORGOTTEN = 0.1;

  /** Weighs the scores by the rules of a config. */
  static Judgement of(
      Optional<BeforeAfter> heldOut,
      String scope,
      Optional<Change> synthetic,
      RunConfig.Finetune rules) {
    Optional<String> fault =
        fault(
            heldOut.flatMap(BeforeAfter::headline),
            rules.specialises() ? Optional.empty() : synthetic);
    return new Judgement(heldOut, scope, synthetic, fault, fault.isPresent() && rules.judge());
  }

  private static Optional<String> fault(Optional<Change> own, Optional<Change> synthetic) {
    return switch (own.map(Change::verdict).orElse(Change.Verdict.NO_CLEAR_CHANGE)) {
      case BETTER -> Optional.empty();
      case WORSE ->
          own.map(change -> "fine-tuning lowered the held-out " + change.metric() + " score");
      case NO_CLEAR_CHANGE ->
          synthetic
              .filter(change -> change.gain() + change.margin() < -FORGOTTEN)
              .map(
                  change ->
                      "fine-tuning shows no clear gain, and lost much of what the model knew");
    };
  }
}
