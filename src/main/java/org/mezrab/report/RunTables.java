package org.mezrab.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.mezrab.io.Numbers;
import org.mezrab.io.TextTable;
import org.mezrab.train.Judgement;
import org.mezrab.train.Run;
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
          judgement.heldOut().map(scores -> TextTable.format(mainChanges(scores))).orElse("");
      return table + Advice.of(judgement) + "\n";
    }
    Scores scores = run.validation();
    if (scores == null) {
      return "";
    }
    Stream<List<String>> rows =
        scores.overall().entrySet().stream().map(e -> ScoreTables.row(e.getKey(), e.getValue()));
    return TextTable.format(ScoreTables.table(List.of(HELD_OUT, "score"), rows));
  }

  /** The metrics that matter most, before and after, with the chance that each change is a gain. */
  static List<List<String>> mainChanges(BeforeAfter scores) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of(HELD_OUT, "before", "after", "change", "chance of a gain"));
    for (Change change : scores.mainChanges()) {
      rows.add(
          List.of(
              change.metric(),
              Numbers.percent(change.before()),
              Numbers.percent(change.after()),
              signed(change.difference()),
              chance(change)));
    }
    if (rows.size() == 1) {
      rows.add(List.of(scores.after().headline(), "-", Numbers.percent(scores.after().score())));
    }
    return rows;
  }

  /** A few recordings make nothing certain, so this stays between 1% and 99%. */
  private static String chance(Change change) {
    return Double.isInfinite(change.error())
        ? "unknown"
        : Math.max(1, Math.min(99, Math.round(100 * change.chanceOfGain()))) + "%";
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

  /** The sentences that say what was measured, and what the model forgot. */
  static List<String> remarks(Judgement judgement) {
    List<String> remarks = new ArrayList<>();
    if (judgement.heldOut().isPresent()) {
      remarks.add(judgement.scope());
    }
    judgement
        .synthetic()
        .ifPresent(
            change ->
                remarks.add(
                    "What the model knew, on synthetic music: "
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
    String text = Numbers.percent(fraction).replace("-0.0", "0.0");
    return text.startsWith("-") ? text : "+" + text;
  }
}
