package org.mezrab.eval;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mezrab.config.Config;
import org.mezrab.dastgah.DastgahAnalysis;
import org.mezrab.dastgah.DastgahResult;
import org.mezrab.dastgah.baselines.Clip;
import org.mezrab.dastgah.metrics.DastgahMetrics;
import org.mezrab.dastgah.metrics.GroundTruth;
import org.mezrab.dastgah.model.DastgahModel;
import org.mezrab.dastgah.model.DastgahSettings;
import org.mezrab.dastgah.model.DecodingRules;
import org.mezrab.dastgah.model.GushehName;
import org.mezrab.dastgah.model.Level;
import org.mezrab.dastgah.training.DastgahTask;
import org.mezrab.dsp.PitchTrack;
import org.mezrab.io.Feedback;
import org.mezrab.io.FloatList;
import org.mezrab.io.Npy;
import org.mezrab.io.Numbers;
import org.mezrab.io.Parallel;
import org.mezrab.io.Table;
import org.mezrab.model.Bundle;
import org.mezrab.model.Model;
import org.mezrab.tasks.Tasks;
import org.mezrab.train.Plan;
import org.mezrab.train.Run;
import org.mezrab.train.RunStore;
import org.mezrab.train.Trainer;
import org.mezrab.train.TrainingData;
import org.mezrab.train.data.Example;
import org.mezrab.train.data.FeatureCache;
import org.mezrab.train.data.Split;

/** The accuracy and the calibration of a dastgah model. Run by {@code eval/dastgah.sh score}. */
public final class DastgahFigures {
  private static final Feedback QUIET = Feedback.NONE;
  private static final DastgahTask TASK = new DastgahTask(Level.MODE, 0);
  private static final double[] BANDS = {0, 0.2, 0.5, 0.8, 1.01};

  /** A mode needs this many tracks on the piano to make a performance. */
  private static final int FEWEST_TRACKS = 4;

  private DastgahFigures() {}

  /** A melody, its truth, and a model that did not learn from its performer. */
  private record Case(GroundTruth truth, PitchTrack track, Model<DastgahSettings> model) {}

  private record Outcome(GroundTruth truth, DastgahAnalysis analysis) {}

  /** A probability that was given, and whether the answer was right. */
  private record Guess(double probability, boolean right) {}

  /**
   * Arguments: the folder for the folds' runs, the Persian data folder, and a bundle. For kdc, the
   * recipe is trained again without each performer.
   */
  public static void main(String[] args) {
    Config recipe = Tasks.CONFIGS.read(Path.of("configs/dastgah.yaml"), Map.of());
    Model<DastgahSettings> model = TASK.load(Bundle.read(Path.of(args[2]), DastgahModel.TASK));
    Map<String, List<Case>> sets = new LinkedHashMap<>();
    sets.put("kdc", byPerformer(recipe, Path.of(args[0])));
    for (String name : List.of("talai", "piano")) {
      sets.put(name, cases(TASK.examples(Path.of(args[1], name + "-pitch"), QUIET), model, recipe));
    }
    sets.forEach(
        (name, cases) -> {
          List<Outcome> outcomes = run(cases, rules -> rules);
          printScores(name, outcomes);
          printScores(name + ", no matching", run(cases, DastgahFigures::withoutMatching));
          printScores(name + ", the network alone", run(cases, rules -> DecodingRules.NONE));
          if (name.equals("kdc")) {
            printScores(name + ", 10 s", run(excerpts(cases), rules -> rules));
          } else {
            printScores(name + ", each mode joined", run(joined(cases), rules -> rules));
          }
          printCalibration(
              name + ", mode", outcomes.stream().flatMap(DastgahFigures::modeGuess).toList());
          printCalibration(
              name + ", gusheh", outcomes.stream().flatMap(DastgahFigures::gushehGuess).toList());
        });
  }

  private static DecodingRules withoutMatching(DecodingRules rules) {
    return new DecodingRules(
        rules.passageSeconds(), rules.familyBalance(), rules.scaleWeight(), false, rules.checks());
  }

  private static List<Case> byPerformer(Config recipe, Path runs) {
    List<Example> all = TrainingData.examples(TASK, recipe, QUIET);
    List<Example> kdc =
        all.stream().filter(example -> example.source().endsWith("kdc.csv")).toList();
    List<Case> cases = new ArrayList<>();
    for (List<Example> held : Split.folds(kdc, "performer", 0, 1)) {
      Config own =
          recipe.with("out", runs.resolve(Table.key(held.get(0).column("performer"))).toString());
      Run run =
          new Trainer<>(TASK, own, Plan.of(new Split(Split.without(all, held), List.of())), QUIET)
              .train(RunStore.LOCAL);
      cases.addAll(cases(held, TASK.load(Bundle.read(run.model())), recipe));
    }
    return cases;
  }

  private static List<Case> cases(
      List<Example> examples, Model<DastgahSettings> model, Config recipe) {
    FeatureCache cache = new FeatureCache(recipe.cache());
    Function<Example, PitchTrack> track =
        example ->
            new PitchTrack(Npy.read(cache.entry(example.file(), TASK.extractor(QUIET))).values());
    return Parallel.map(
        "",
        examples,
        example -> new Case(GroundTruth.of(example), track.apply(example), model),
        QUIET);
  }

  private static List<Case> excerpts(List<Case> cases) {
    return cases.stream()
        .flatMap(
            each ->
                Clip.cut(each.truth.example().file(), each.track, 10).stream()
                    .map(clip -> new Case(each.truth, clip.track(), each.model)))
        .toList();
  }

  /**
   * Each mode's tracks, one after another, in the order of the numbers in the manifest's gusheh
   * column.
   */
  private static List<Case> joined(List<Case> cases) {
    Comparator<Case> place =
        Comparator.comparingInt(
            each ->
                Integer.parseInt(each.truth.example().column("gusheh").replaceFirst("\\D.*", "")));
    Map<String, List<Case>> byMode =
        cases.stream()
            .sorted(place)
            .collect(
                Collectors.groupingBy(
                    each -> each.truth.mode(), TreeMap::new, Collectors.toList()));
    List<Case> performances = new ArrayList<>();
    for (List<Case> tracks : byMode.values()) {
      FloatList keys = new FloatList();
      tracks.forEach(each -> keys.add(each.track.keys(), each.track.keys().length));
      if (tracks.size() >= FEWEST_TRACKS) {
        performances.add(
            new Case(tracks.get(0).truth, new PitchTrack(keys.toArray()), tracks.get(0).model));
      }
    }
    return performances;
  }

  private static List<Outcome> run(List<Case> cases, UnaryOperator<DecodingRules> rules) {
    Map<Model<DastgahSettings>, DastgahModel> ready = new IdentityHashMap<>();
    for (Case each : cases) {
      DastgahSettings settings = each.model.settings();
      ready.computeIfAbsent(
          each.model,
          model ->
              new DastgahModel(
                  model.withSettings(settings.withRules(rules.apply(settings.rules())))));
    }
    return Parallel.map(
        "",
        cases,
        each -> new Outcome(each.truth, ready.get(each.model).analyse(each.track)),
        QUIET);
  }

  private static void printScores(String name, List<Outcome> outcomes) {
    List<DastgahMetrics.Answer> answers =
        outcomes.stream()
            .map(
                each ->
                    new DastgahMetrics.Answer(
                        "",
                        DastgahMetrics.Finding.of(each.truth),
                        DastgahMetrics.Finding.of(each.analysis, true)))
            .toList();
    Map<String, Double> overall = DastgahMetrics.of(answers, Level.MODE).overall();
    String cells =
        Stream.of("family", "dastgah", "mode", "shahed", "gusheh", "gusheh_top3")
            .filter(overall::containsKey)
            .map(key -> key + " " + Numbers.percent(overall.get(key)))
            .collect(Collectors.joining("  "));
    System.out.printf("%-26s %4d  %s%n", name, outcomes.size(), cells);
  }

  private static Stream<Guess> modeGuess(Outcome outcome) {
    return outcome.analysis.result() instanceof DastgahResult.Recognised found
        ? found.choices().stream()
            .limit(1)
            .map(
                choice ->
                    new Guess(choice.probability(), choice.mode().equals(outcome.truth.mode())))
        : Stream.empty();
  }

  private static Stream<Guess> gushehGuess(Outcome outcome) {
    return outcome.truth.gusheh().stream()
        .flatMap(
            truth ->
                outcome.analysis.gushehs().stream()
                    .limit(1)
                    .map(
                        named ->
                            new Guess(
                                named.probability(),
                                named.mode().equals(outcome.truth.mode())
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
