package org.mezrab.eval;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mezrab.dastgah.baselines.Baselines;
import org.mezrab.dastgah.baselines.Baselines.Known;
import org.mezrab.dastgah.baselines.Clip;
import org.mezrab.dastgah.baselines.Refinement;
import org.mezrab.dastgah.baselines.SvmMethod;
import org.mezrab.dastgah.metrics.DastgahMetrics;
import org.mezrab.dastgah.model.Level;
import org.mezrab.dastgah.model.Method;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.dsp.SummaryStatistics;
import org.mezrab.io.Feedback;
import org.mezrab.io.Numbers;
import org.mezrab.train.score.Confusion;
import org.mezrab.train.score.Scores;

/**
 * The protocol of Geravanchizadeh et al.: one player, 50 ten-second excerpts of each of five
 * families, and five folds. Run by {@code eval/dastgah_baselines.sh paper}.
 */
public final class BaselinesOnOnePlayer {
  private static final int EXCERPTS_OF_A_FAMILY = 50;
  private static final int FOLDS = 5;
  private static final int DRAWS = 5;
  private static final String ROW = "%-32s%14s%18s%8s%8s%22s%n";

  private BaselinesOnOnePlayer() {}

  /** From training excerpts to a classifier. */
  private interface Fitter extends Function<List<Known>, Function<Clip, String>> {}

  /** Argument: a data set by one player. */
  public static void main(String[] args) {
    Collection<List<Known>> families =
        BaselineData.read(Path.of(args[0])).stream()
            .map(BaselineData.Performance::known)
            .collect(
                Collectors.groupingBy(
                    known -> Level.FAMILY.of(known.mode()), TreeMap::new, Collectors.toList()))
            .values();
    List<List<List<Known>>> draws = new ArrayList<>();
    for (int seed = 0; seed < DRAWS; seed++) {
      SeededRandom random = new SeededRandom(seed);
      draws.add(families.stream().map(family -> draw(family, random)).toList());
    }
    System.out.println(
        "excerpts of each family: " + draws.get(0).stream().map(List::size).toList());
    System.out.printf(ROW, "", "plain", "one against rest", "F", "MCC", "plain, by recording");
    methods()
        .forEach(
            (name, fitter) -> {
              List<Scores> dealt =
                  draws.stream().map(draw -> crossValidate(fitter, deal(draw))).toList();
              List<Scores> apart =
                  draws.stream().map(draw -> crossValidate(fitter, dealByRecording(draw))).toList();
              System.out.printf(
                  ROW,
                  name,
                  plain(dealt),
                  Numbers.percent(mean(dealt, Confusion.OneAgainstRest::accuracy)),
                  Numbers.percent(mean(dealt, Confusion.OneAgainstRest::f)),
                  Numbers.fixed(mean(dealt, Confusion.OneAgainstRest::mcc), 2),
                  plain(apart));
            });
  }

  private static Map<String, Fitter> methods() {
    Set<Refinement> refined = Refinement.allBut(Refinement.TRANSPOSITION, Refinement.SCALES);
    Map<String, Fitter> methods = new LinkedHashMap<>();
    methods.put(
        "abdoli, as printed", known -> Baselines.nearestReference(known, Set.of(), Feedback.NONE));
    methods.put(
        "fsst2_lcpl, as printed",
        svm(Method.FSST2_LCPL, Set.of(Refinement.REFERENCES, Refinement.SEARCH)));
    methods.put(
        "abdoli, refined", known -> Baselines.nearestReference(known, refined, Feedback.NONE));
    methods.put("fsst2_lcpl, refined", svm(Method.FSST2_LCPL, refined));
    methods.put("fsst2, refined", svm(Method.FSST2, refined));
    methods.put("lcpl, refined", svm(Method.LCPL, refined));
    methods.put("fsst2_lcpl, all refinements", svm(Method.FSST2_LCPL, Refinement.ALL));
    return methods;
  }

  private static Fitter svm(Method method, Set<Refinement> refinements) {
    return known ->
        new SvmMethod(method, refinements, BaselineData.COST).fit(known, 0, Feedback.NONE);
  }

  /**
   * Random excerpts of a family, in random order. No recording gives a second before all have given
   * one.
   */
  private static List<Known> draw(List<Known> recordings, SeededRandom random) {
    List<List<Known>> piles =
        random.shuffled(recordings).stream()
            .map(whole -> random.shuffled(BaselineData.cut(whole, BaselineData.EXCERPT_SECONDS)))
            .toList();
    int deepest = piles.stream().mapToInt(List::size).max().orElseThrow();
    List<Known> excerpts = new ArrayList<>();
    for (int round = 0; round < deepest; round++) {
      for (List<Known> pile : piles) {
        if (round < pile.size() && excerpts.size() < EXCERPTS_OF_A_FAMILY) {
          excerpts.add(pile.get(round));
        }
      }
    }
    return random.shuffled(excerpts);
  }

  /** Deals each family's excerpts in turn, so one recording can be in training and in the test. */
  private static List<List<Known>> deal(List<List<Known>> families) {
    List<List<Known>> folds = emptyFolds();
    List<Known> all = families.stream().flatMap(List::stream).toList();
    for (int i = 0; i < all.size(); i++) {
      folds.get(i % FOLDS).add(all.get(i));
    }
    return folds;
  }

  /** Keeps a recording's excerpts in one fold. */
  private static List<List<Known>> dealByRecording(List<List<Known>> families) {
    List<List<Known>> folds = emptyFolds();
    for (List<Known> family : families) {
      family.stream()
          .collect(
              Collectors.groupingBy(
                  known -> known.clip().file(), LinkedHashMap::new, Collectors.toList()))
          .values()
          .forEach(
              recording ->
                  Collections.min(folds, Comparator.comparingInt(List::size)).addAll(recording));
    }
    return folds;
  }

  private static List<List<Known>> emptyFolds() {
    return Stream.<List<Known>>generate(ArrayList::new).limit(FOLDS).toList();
  }

  private static Scores crossValidate(Fitter fitter, List<List<Known>> folds) {
    List<DastgahMetrics.Answer> answers = new ArrayList<>();
    for (List<Known> test : folds) {
      List<Known> training =
          folds.stream().filter(fold -> !fold.equals(test)).flatMap(List::stream).toList();
      answers.addAll(BaselineData.answers(fitter.apply(training), test));
    }
    return BaselineData.byFamily(answers);
  }

  /** The mean and the standard deviation over the draws. */
  private static String plain(List<Scores> draws) {
    SummaryStatistics accuracy =
        SummaryStatistics.of(draws.stream().mapToDouble(Scores::score).toArray());
    return Numbers.percent(accuracy.mean()) + " +- " + Numbers.percent(accuracy.deviation());
  }

  /** The mean over the families and the draws. */
  private static double mean(
      List<Scores> draws, ToDoubleFunction<Confusion.OneAgainstRest> metric) {
    return draws.stream()
        .flatMap(scores -> scores.confusion().perClass().stream())
        .mapToDouble(metric)
        .average()
        .orElseThrow();
  }
}
