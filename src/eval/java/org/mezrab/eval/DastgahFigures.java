package org.mezrab.eval;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mezrab.dastgah.DastgahResult;
import org.mezrab.dastgah.metrics.DastgahMetrics;
import org.mezrab.dastgah.model.GushehName;
import org.mezrab.dastgah.model.Level;
import org.mezrab.eval.DastgahCases.Case;
import org.mezrab.eval.DastgahCases.Outcome;
import org.mezrab.io.Numbers;

/** The accuracy and the calibration of a dastgah model. Run by {@code eval/dastgah.sh score}. */
public final class DastgahFigures {
  private static final double[] BANDS = {0, 0.25, 0.5, 0.8, 1.01};

  private static final String NETWORK_ALONE =
      "passage_seconds=0,family_balance=0,scale_weight=0,gushehs=false,checks=false";

  private DastgahFigures() {}

  /** A probability that was given, and whether the answer was right. */
  private record Guess(double probability, boolean right) {}

  /**
   * Arguments: the folder for the folds' runs, the Persian data folder, and a bundle. Any more are
   * trials of other rules, such as {@code combination.forud=0,scale.unheard=0}.
   */
  public static void main(String[] args) {
    DastgahCases data = new DastgahCases(Path.of(args[0]), Path.of(args[1]), Path.of(args[2]));
    data.sets().forEach(DastgahFigures::printFigures);
    for (String trial : List.of(args).subList(3, args.length)) {
      System.out.println(trial);
      data.sets()
          .forEach((name, cases) -> printScores("  " + name, DastgahCases.run(cases, trial)));
    }
  }

  private static void printFigures(String name, List<Case> cases) {
    List<Outcome> outcomes = DastgahCases.run(cases, "");
    printScores(name, outcomes);
    if (List.of("kdc", "talai", "piano").contains(name)) {
      printScores(name + ", no matching", DastgahCases.run(cases, "gushehs=false"));
      printScores(name + ", the network alone", DastgahCases.run(cases, NETWORK_ALONE));
      printCalibration(
          name + ", mode", outcomes.stream().flatMap(DastgahFigures::modeGuess).toList());
      printCalibration(
          name + ", gusheh", outcomes.stream().flatMap(DastgahFigures::gushehGuess).toList());
    }
  }

  private static void printScores(String name, List<Outcome> outcomes) {
    List<DastgahMetrics.Answer> answers =
        outcomes.stream()
            .map(
                each ->
                    new DastgahMetrics.Answer(
                        "",
                        DastgahMetrics.Finding.of(each.truth()),
                        DastgahMetrics.Finding.of(each.analysis(), true)))
            .toList();
    Map<String, Double> overall = DastgahMetrics.of(answers, Level.MODE).overall();
    String cells =
        Stream.of("family", "dastgah", "mode", "shahed", "gusheh", "gusheh_top3")
            .filter(overall::containsKey)
            .map(key -> key + " " + Numbers.percent(overall.get(key)))
            .collect(Collectors.joining("  "));
    long doubted =
        outcomes.stream()
            .map(Outcome::analysis)
            .filter(
                each ->
                    each.caution().isPresent() || each.result() instanceof DastgahResult.Unknown)
            .count();
    System.out.printf("%-26s %4d  %s  doubted %d%n", name, outcomes.size(), cells, doubted);
  }

  private static Stream<Guess> modeGuess(Outcome outcome) {
    return outcome.analysis().result() instanceof DastgahResult.Recognised found
        ? Stream.of(
            new Guess(Level.MODE.probability(found), found.mode().equals(outcome.truth().mode())))
        : Stream.empty();
  }

  private static Stream<Guess> gushehGuess(Outcome outcome) {
    return outcome.truth().gusheh().stream()
        .flatMap(
            truth ->
                outcome.analysis().gushehs().stream()
                    .limit(1)
                    .map(
                        named ->
                            new Guess(
                                named.probability(),
                                named.mode().equals(outcome.truth().mode())
                                    && GushehName.same(named.name(), truth.latin()))));
  }

  /**
   * For each band of probability: the answers, their mean probability, and the share that is right.
   */
  private static void printCalibration(String name, List<Guess> guesses) {
    StringBuilder line = new StringBuilder(String.format("%-26s", name));
    for (int band = 1; band < BANDS.length; band++) {
      double low = BANDS[band - 1];
      double high = BANDS[band];
      List<Guess> members =
          guesses.stream()
              .filter(guess -> guess.probability >= low && guess.probability < high)
              .toList();
      line.append(
          String.format(
              Locale.ROOT,
              " | %3d: said %3.0f, right %3.0f",
              members.size(),
              100 * members.stream().mapToDouble(Guess::probability).average().orElse(0),
              100
                  * members.stream()
                      .mapToDouble(guess -> guess.right ? 1 : 0)
                      .average()
                      .orElse(0)));
    }
    System.out.println(line);
  }
}
