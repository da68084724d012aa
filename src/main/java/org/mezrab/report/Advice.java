package org.mezrab.report;

import java.util.List;
import org.mezrab.train.Judgement;
import org.mezrab.train.RunFolder;
import org.mezrab.train.score.BeforeAfter;
import org.mezrab.train.score.Change;

/** The one sentence that tells what to do with a fine-tuned model. */
final class Advice {
  /** From this chance, a gain or a loss is called probable. */
  private static final double PROBABLE = 0.8;

  /** A change of less than half a point decides nothing. */
  private static final double NOTICEABLE = 0.005;

  private Advice() {}

  static String of(Judgement judgement) {
    if (judgement.fault().isPresent()) {
      return "The tuned model is worse than the base model"
          + (judgement.rejected() ? " and was set aside as " + RunFolder.REJECTED : "")
          + ", so check the labels with 'dataset check', or try more data or a lower learning rate.";
    }
    return judgement
        .heldOut()
        .map(Advice::of)
        .orElse(
            "No recording was held out, so the gain is not measured; compare the two models with 'eval' on other recordings.");
  }

  private static String of(BeforeAfter scores) {
    List<Change> changes = scores.mainChanges();
    List<String> gains = probable(changes, 1);
    List<String> losses = probable(changes, -1);
    String better = "probably better in " + String.join(" and ", gains);
    String worse = "probably worse in " + String.join(" and ", losses);
    if (gains.isEmpty()) {
      return losses.isEmpty()
          ? "Neither model is clearly better on these recordings, so keep the base model, or label more of them."
          : "Keep the base model: the tuned one is " + worse + ".";
    }
    return losses.isEmpty() || gains.contains(scores.after().headline())
        ? "Use the tuned model: it is "
            + better
            + (losses.isEmpty() ? "" : ", though " + worse)
            + "."
        : "The tuned model is " + better + " but " + worse + ", so choose by which matters to you.";
  }

  /** The metrics that probably moved, for the better if the sign is 1 and for the worse if -1. */
  private static List<String> probable(List<Change> changes, int sign) {
    return changes.stream()
        .filter(change -> sign * change.gain() >= NOTICEABLE)
        .filter(change -> sign * (change.chanceOfGain() - 0.5) >= PROBABLE - 0.5)
        .map(Change::metric)
        .toList();
  }
}
