package org.mezrab.train;

import java.util.Optional;
import org.mezrab.train.score.BeforeAfter;
import org.mezrab.train.score.Change;

/**
 * A fine-tuned model beside the one that it started from.
 *
 * @param heldOut on the user's recordings, if any could be held out
 * @param scope says what those scores measure
 * @param studies on invented music, which shows what was forgotten; empty if the classes changed
 * @param rejected whether the first model was handed over in place of the tuned one
 */
public record Judgement(
    Optional<BeforeAfter> heldOut, String scope, Optional<Change> studies, boolean rejected) {}
