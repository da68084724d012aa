package org.mezrab.eval;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.mezrab.dastgah.baselines.Baselines;
import org.mezrab.dastgah.baselines.Baselines.Known;
import org.mezrab.dastgah.baselines.Clip;
import org.mezrab.dastgah.baselines.Refinement;
import org.mezrab.dastgah.baselines.SvmMethod;
import org.mezrab.dastgah.features.Melodies;
import org.mezrab.dastgah.metrics.DastgahMetrics;
import org.mezrab.dastgah.model.Method;
import org.mezrab.dastgah.model.Mode;
import org.mezrab.eval.BaselineData.Performance;
import org.mezrab.io.Feedback;
import org.mezrab.io.Numbers;
import org.mezrab.train.score.Scores;

/**
 * The published dastgah methods on performers that they never heard, as plain / balanced accuracy
 * of the family. Run by {@code eval/dastgah_baselines.sh}.
 */
public final class BaselinesAcrossPerformers {
  private static final String ROW = "%-26s%14s%14s%14s%14s%14s%14s%n";

  private final List<Performance> kdc;
  private final List<Performance> training;
  private final List<List<Performance>> otherPlayers;

  /** From training recordings, and the length of the test clips, to a classifier. */
  private interface Fitter extends BiFunction<List<Known>, Double, Function<Clip, String>> {}

  private BaselinesAcrossPerformers(Path data) {
    kdc = BaselineData.read(data.resolve("kdc"));
    training =
        Stream.concat(BaselineData.read(data.resolve("radif-midi")).stream(), kdc.stream())
            .toList();
    otherPlayers =
        Stream.of("piano-pitch", "talai-pitch").map(data::resolve).map(BaselineData::read).toList();
  }

  /**
   * Arguments: the folder of Persian data sets, then {@code ablation}, or the methods (all by
   * default).
   */
  public static void main(String[] args) {
    BaselinesAcrossPerformers table = new BaselinesAcrossPerformers(Path.of(args[0]));
    List<String> chosen = Arrays.asList(args).subList(1, args.length);
    System.out.printf(
        ROW,
        "plain / balanced, %",
        "kdc",
        "kdc 10 s",
        "piano",
        "piano 10 s",
        "talai",
        "talai 10 s");
    if (chosen.contains("ablation")) {
      table.ablation();
      return;
    }
    table.row("always Shur/Nava", false, (known, seconds) -> clip -> Mode.SHUR.label());
    for (Method method : Method.values()) {
      String name = method.name().toLowerCase(Locale.ROOT);
      if (method != Method.NETWORK && (chosen.isEmpty() || chosen.contains(name))) {
        table.row(
            name,
            method.needsAudio(),
            (known, seconds) ->
                Baselines.fit(method, known, seconds, BaselineData.COST, Feedback.NONE));
      }
    }
  }

  private void ablation() {
    row(
        "abdoli with weak notes",
        false,
        (known, seconds) -> Baselines.nearestScale(Refinement.ALL));
    svmRow("transposed scales alone", Set.of(Refinement.TRANSPOSITION, Refinement.SCALES));
    svmRow(
        "those, balance and search",
        Set.of(Refinement.TRANSPOSITION, Refinement.SCALES, Refinement.BALANCE, Refinement.SEARCH));
    for (Refinement omitted : Refinement.values()) {
      svmRow("without " + omitted.name().toLowerCase(Locale.ROOT), Refinement.allBut(omitted));
    }
  }

  private void svmRow(String name, Set<Refinement> refinements) {
    SvmMethod method = new SvmMethod(Method.FSST2_LCPL, refinements, BaselineData.COST);
    row(name, false, (known, seconds) -> method.fit(known, seconds, Feedback.NONE));
  }

  private void row(String name, boolean needsAudio, Fitter fitter) {
    List<Performance> usable =
        training.stream()
            .filter(one -> !needsAudio || Melodies.isAudio(one.known().clip().file()))
            .toList();
    List<String> whole = cells(usable, needsAudio, fitter, 0);
    List<String> excerpts = cells(usable, needsAudio, fitter, BaselineData.EXCERPT_SECONDS);
    System.out.printf(
        ROW,
        name,
        whole.get(0),
        excerpts.get(0),
        whole.get(1),
        excerpts.get(1),
        whole.get(2),
        excerpts.get(2));
  }

  /** The scores on kdc with each performer left out in turn, then on each of the other players. */
  private List<String> cells(
      List<Performance> usable, boolean needsAudio, Fitter fitter, double seconds) {
    List<DastgahMetrics.Answer> answers = new ArrayList<>();
    for (String performer : kdc.stream().map(Performance::performer).distinct().toList()) {
      List<Known> others =
          usable.stream()
              .filter(one -> !one.performer().equals(performer))
              .map(Performance::known)
              .toList();
      List<Performance> held =
          kdc.stream().filter(one -> one.performer().equals(performer)).toList();
      answers.addAll(BaselineData.answers(fitter.apply(others, seconds), cut(held, seconds)));
    }
    List<String> cells = new ArrayList<>(List.of(cell(answers)));
    if (needsAudio) {
      otherPlayers.forEach(player -> cells.add("-"));
    } else {
      Function<Clip, String> classifier =
          fitter.apply(usable.stream().map(Performance::known).toList(), seconds);
      otherPlayers.forEach(
          player -> cells.add(cell(BaselineData.answers(classifier, cut(player, seconds)))));
    }
    return cells;
  }

  private static List<Known> cut(List<Performance> performances, double seconds) {
    return performances.stream()
        .flatMap(one -> BaselineData.cut(one.known(), seconds).stream())
        .toList();
  }

  private static String cell(List<DastgahMetrics.Answer> answers) {
    Scores scores = BaselineData.byFamily(answers);
    return Numbers.percent(scores.score())
        + " / "
        + Numbers.percent(scores.overall().get("balanced_accuracy"));
  }
}
