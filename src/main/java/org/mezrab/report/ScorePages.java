package org.mezrab.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mezrab.html.Chart;
import org.mezrab.html.Html;
import org.mezrab.io.Language;
import org.mezrab.io.Numbers;
import org.mezrab.train.CrossValidation;
import org.mezrab.train.Epoch;
import org.mezrab.train.Judgement;
import org.mezrab.train.Run;
import org.mezrab.train.decoding.Fitted;
import org.mezrab.train.score.Confusion;
import org.mezrab.train.score.FileScores;
import org.mezrab.train.score.Scores;

/** The reports of {@code eval}, {@code crossval} and {@code train}. */
public final class ScorePages {
  /** The report's name in a run folder. */
  public static final String FILE = "report.html";

  private static final int WORST = 10;
  private static final int MOST_CLASSES = 60;

  private ScorePages() {}

  /** The report of an evaluation. */
  public static String evaluation(Scores scores) {
    return Html.page(
        Language.ENGLISH,
        "Evaluation: " + scores.task(),
        scores.files().size() + " files",
        Html.section("Scores, %", Html.table(ScoreTables.summary(scores))),
        details(scores));
  }

  /** The report of a cross-validation. */
  public static String crossValidation(CrossValidation.Result result) {
    Scores pooled = result.pooled();
    return Html.page(
        Language.ENGLISH,
        "Cross-validation: " + pooled.task(),
        pooled.files().size() + " files, each scored by a model that did not see it",
        Html.section("Scores over the folds", Html.table(ScoreTables.folds(result))),
        details(pooled));
  }

  /** The report of a training run. */
  public static String training(Run run) {
    Html loss = curve(run, "training loss", Epoch::loss);
    Scores scores = run.validation();
    String subtitle =
        "The trained model is from epoch " + run.best().epoch() + " of " + run.epochs().size();
    if (scores == null) {
      return Html.page(
          Language.ENGLISH,
          "Training",
          subtitle,
          Html.section("Learning curve", loss, outcome(run)));
    }
    Html validation =
        run.best().validation().isEmpty()
            ? Html.EMPTY
            : curve(run, "held-out " + scores.headline() + ", %", epoch -> 100 * epoch.score());
    return Html.page(
        Language.ENGLISH,
        "Training: " + scores.task(),
        subtitle,
        Html.section("Learning curves", loss, validation),
        Html.section("Held-out scores, %", outcome(run)),
        details(scores));
  }

  private static Html outcome(Run run) {
    Judgement judgement = run.judgement();
    if (judgement != null) {
      List<Html> parts = new ArrayList<>();
      judgement.heldOut().ifPresent(scores -> parts.add(Html.table(RunTables.mainChanges(scores))));
      parts.add(Html.note(Advice.of(judgement)));
      judgement.heldOut().ifPresent(scores -> parts.add(Html.table(RunTables.changes(scores))));
      RunTables.remarks(judgement).forEach(remark -> parts.add(Html.note(remark)));
      if (!run.fitted().isEmpty()) {
        parts.add(Html.note(Fitted.describe(run.fitted())));
      }
      return Html.join(parts.stream());
    }
    Scores scores = run.validation();
    return scores == null
        ? Html.note("No recordings were held out.")
        : Html.join(
            Stream.of(
                Html.table(ScoreTables.summary(scores)),
                Html.note("These recordings also chose the epoch.")));
  }

  private static Html curve(Run run, String name, ToDoubleFunction<Epoch> value) {
    double[] xs = run.epochs().stream().mapToDouble(Epoch::epoch).toArray();
    double[] ys = run.epochs().stream().mapToDouble(value).toArray();
    Chart chart =
        new Chart(
                new Chart.Axis("epoch", 0, Math.max(6, xs.length + 1)), Chart.Axis.around(name, ys))
            .line(xs, ys)
            .rule(run.best().epoch());
    IntStream.range(0, xs.length).forEach(i -> chart.dot(xs[i], ys[i], Numbers.fixed(ys[i], 3)));
    return chart.html();
  }

  private static Html details(Scores scores) {
    ToDoubleFunction<FileScores> headline =
        file -> file.values().getOrDefault(scores.headline(), 0.0);
    List<FileScores> ranked =
        scores.files().stream().sorted(Comparator.comparingDouble(headline)).toList();
    Chart chart =
        new Chart(
            new Chart.Axis("files, from worst to best", 0, Math.max(6, ranked.size() + 1)),
            new Chart.Axis(scores.headline() + ", %", 0, 100));
    IntStream.range(0, ranked.size())
        .forEach(
            i ->
                chart.dot(
                    i + 1, 100 * headline.applyAsDouble(ranked.get(i)), ranked.get(i).file()));
    Html worst =
        Html.table(
            ScoreTables.table(
                List.of("file", scores.headline() + ", %"),
                ranked.stream()
                    .limit(WORST)
                    .map(file -> ScoreTables.row(file.file(), headline.applyAsDouble(file)))));
    return Html.join(
        Stream.of(
            Html.section("Each file", chart.html()),
            confusion(scores.confusion()),
            Html.section("The worst files", worst)));
  }

  private static Html confusion(Confusion confusion) {
    int size = confusion.classes().size();
    if (size == 0 || size > MOST_CLASSES) {
      return Html.EMPTY;
    }
    Html header =
        Html.join(
            confusion.classes().stream().map(label -> Html.of("<th><bdi>{}</bdi></th>", label)));
    Html rows =
        Html.join(
            IntStream.range(0, size)
                .filter(i -> confusion.support(i) > 0)
                .mapToObj(
                    i ->
                        Html.of(
                            "<tr><td><bdi>{}</bdi></td>{}</tr>",
                            confusion.classes().get(i),
                            Html.join(
                                confusion.amounts().get(i).stream()
                                    .map(amount -> cell(amount / confusion.support(i)))))));
    return Html.join(
        Stream.of(
            Html.section(
                "Confusion",
                Html.note("Rows are the truth and columns the estimate, in % of each row."),
                Html.of(
                    "<div class=\"scroll\"><table class=\"matrix\"><tr><th></th>{}</tr>{}</table></div>",
                    header,
                    rows)),
            Html.section(
                "Each class against the rest, %", Html.table(ScoreTables.perClass(confusion)))));
  }

  private static Html cell(double share) {
    return Html.of(
        "<td style=\"background:rgb(42 157 143 / {})\">{}</td>",
        0.8 * share,
        share < 0.005 ? "" : Numbers.fixed(100 * share, 0));
  }
}
