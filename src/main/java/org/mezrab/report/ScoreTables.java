package org.mezrab.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mezrab.dsp.SummaryStatistics;
import org.mezrab.io.Numbers;
import org.mezrab.io.TextTable;
import org.mezrab.train.CrossValidation;
import org.mezrab.train.score.Confusion;
import org.mezrab.train.score.Scores;

/** Scores as rows under a header, in percent, for a terminal or a page. */
public final class ScoreTables {
  private ScoreTables() {}

  /** All the tables of {@code eval} as text. */
  public static String text(Scores scores) {
    String summary =
        scores.files().size()
            + (scores.files().size() == 1 ? " file" : " files")
            + "; scores in %\n"
            + TextTable.format(summary(scores));
    return scores.scoring().oneClassPerFile()
        ? summary
            + "\n"
            + TextTable.format(confusion(scores.confusion()))
            + "\nEach class against the rest:\n"
            + TextTable.format(perClass(scores.confusion()))
        : summary + byTime(scores.confusion());
  }

  /** Each class's share of the time, recall and precision, the commonest first. */
  private static String byTime(Confusion confusion) {
    List<Confusion.OneAgainstRest> classes = confusion.perClass();
    double total = classes.stream().mapToDouble(Confusion.OneAgainstRest::support).sum();
    Stream<List<String>> rows =
        classes.stream()
            .sorted(Comparator.comparingDouble(each -> -each.support()))
            .map(
                each -> row(each.label(), each.support() / total, each.recall(), each.precision()));
    return classes.isEmpty()
        ? ""
        : "\n" + TextTable.format(table(List.of("class", "time", "recall", "precision"), rows));
  }

  /** Each metric over the set, and its spread over the files. */
  static List<List<String>> summary(Scores scores) {
    return table(
        List.of("metric", "overall", "mean", "median", "deviation"),
        scores.overall().entrySet().stream()
            .map(
                e -> {
                  double[] values = scores.column(e.getKey());
                  SummaryStatistics spread = SummaryStatistics.of(values);
                  return values.length == 0
                      ? row(e.getKey(), e.getValue())
                      : row(
                          e.getKey(),
                          e.getValue(),
                          spread.mean(),
                          spread.median(),
                          spread.deviation());
                }));
  }

  /** Each metric over all recordings, and its spread over the folds. */
  public static List<List<String>> folds(CrossValidation.Result result) {
    return table(
        List.of(
            result.folds().size() + " folds, %",
            "pooled",
            "mean",
            "median",
            "deviation",
            "least",
            "most"),
        result.pooled().overall().entrySet().stream()
            .map(
                e -> {
                  SummaryStatistics spread = result.spread(e.getKey());
                  return row(
                      e.getKey(),
                      e.getValue(),
                      spread.mean(),
                      spread.median(),
                      spread.deviation(),
                      spread.least(),
                      spread.most());
                }));
  }

  static List<List<String>> perClass(Confusion confusion) {
    List<Confusion.OneAgainstRest> classes = confusion.perClass();
    List<ToDoubleFunction<Confusion.OneAgainstRest>> columns =
        List.of(
            Confusion.OneAgainstRest::accuracy,
            Confusion.OneAgainstRest::precision,
            Confusion.OneAgainstRest::recall,
            Confusion.OneAgainstRest::f,
            Confusion.OneAgainstRest::mcc);
    Stream<List<String>> rows =
        classes.stream()
            .map(
                c ->
                    row(
                        c.label(),
                        columns.stream().mapToDouble(column -> column.applyAsDouble(c)).toArray()));
    List<String> mean =
        row(
            "mean",
            columns.stream()
                .mapToDouble(column -> classes.stream().mapToDouble(column).average().orElse(0))
                .toArray());
    return table(
        List.of("class", "accuracy", "precision", "recall", "F", "MCC"),
        Stream.concat(rows, Stream.of(mean)));
  }

  private static List<List<String>> confusion(Confusion confusion) {
    List<String> header =
        Stream.concat(
                Stream.of("true \\ estimated"),
                IntStream.rangeClosed(1, confusion.classes().size()).mapToObj(Integer::toString))
            .toList();
    return table(
        header,
        IntStream.range(0, confusion.classes().size())
            .mapToObj(
                i ->
                    Stream.concat(
                            Stream.of((i + 1) + " " + confusion.classes().get(i)),
                            confusion.amounts().get(i).stream()
                                .map(n -> n == 0 ? "." : Numbers.fixed(n, 0)))
                        .toList()));
  }

  static List<String> row(String name, double... fractions) {
    return Stream.concat(Stream.of(name), Arrays.stream(fractions).mapToObj(Numbers::percent))
        .toList();
  }

  static List<List<String>> table(List<String> header, Stream<List<String>> rows) {
    return Stream.concat(Stream.of(header), rows).toList();
  }
}
