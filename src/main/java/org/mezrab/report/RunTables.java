package org.mezrab.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.mezrab.io.Numbers;
import org.mezrab.io.TextTable;
import org.mezrab.train.Judgement;
import org.mezrab.train.Run;
import org.mezrab.train.RunFolder;
import org.mezrab.train.score.BeforeAfter;
import org.mezrab.train.score.Change;
import org.mezrab.train.score.Scores;

/** What a training run achieved, for a terminal or a page. */
public final class RunTables {
  private static final String HELD_OUT = "held out, %";

  private RunTables() {}

  /** The held-out scores, and for fine-tuning the judgement. */
  public static String text(Run run) {
    Judgement judgement = run.judgement();
    if (judgement != null) {
      String table =
          judgement.heldOut().map(scores -> TextTable.format(changes(scores))).orElse("");
      return table + String.join("\n", remarks(judgement)) + "\n";
    }
    Scores scores = run.validation();
    if (scores == null) {
      return "";
    }
    Stream<List<String>> rows =
        scores.overall().entrySet().stream().map(e -> ScoreTables.row(e.getKey(), e.getValue()));
    return TextTable.format(ScoreTables.table(List.of(HELD_OUT, "score"), rows));
  }

  /** Each metric before and after, with the interval of its change. */
  static List<List<String>> changes(BeforeAfter scores) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of(HELD_OUT, "before", "after", "change", "95% interval", ""));
    for (Change change : scores.changes()) {
      rows.add(
          List.of(
              change.metric(),
              Numbers.percent(change.before()),
              Numbers.percent(change.after()),
              signed(change.difference()),
              interval(change),
              verdict(change)));
    }
    scores
        .after()
        .overall()
        .forEach(
            (key, value) -> {
              if (!scores.before().overall().containsKey(key)) {
                rows.add(List.of(key, "-", Numbers.percent(value)));
              }
            });
    return rows;
  }

  /** The sentences that follow the table. */
  static List<String> remarks(Judgement judgement) {
    List<String> remarks = new ArrayList<>();
    remarks.add(
        judgement.heldOut().isPresent()
            ? judgement.scope()
            : "No recording was held out, so the gain is not measured.");
    judgement
        .studies()
        .ifPresent(
            change ->
                remarks.add(
                    "What the model knew, on invented music: "
                        + change.metric()
                        + " "
                        + Numbers.percent(change.before())
                        + " before, "
                        + Numbers.percent(change.after())
                        + " after ("
                        + interval(change)
                        + "), "
                        + verdict(change)
                        + "."));
    if (judgement.rejected()) {
      remarks.add(
          "The tuned model is worse than the first, and was set aside as "
              + RunFolder.REJECTED
              + ".");
    }
    return remarks;
  }

  private static String interval(Change change) {
    if (Double.isInfinite(change.margin())) {
      return "unknown";
    }
    double lowest = Math.max(-1, change.difference() - change.margin());
    double highest = Math.min(1, change.difference() + change.margin());
    return signed(lowest) + " to " + signed(highest);
  }

  private static String verdict(Change change) {
    return change.verdict().name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  private static String signed(double fraction) {
    String text = Numbers.percent(fraction);
    return text.startsWith("-") ? text : "+" + text;
  }
}
