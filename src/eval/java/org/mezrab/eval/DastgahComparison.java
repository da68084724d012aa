package org.mezrab.eval;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mezrab.config.Config;
import org.mezrab.dastgah.DastgahResult;
import org.mezrab.dastgah.features.Melodies;
import org.mezrab.dastgah.metrics.GroundTruth;
import org.mezrab.dastgah.model.DastgahModel;
import org.mezrab.dastgah.model.DastgahSettings;
import org.mezrab.dastgah.model.Level;
import org.mezrab.dastgah.model.Method;
import org.mezrab.dastgah.training.DastgahTask;
import org.mezrab.io.Feedback;
import org.mezrab.io.Numbers;
import org.mezrab.io.Parallel;
import org.mezrab.io.Table;
import org.mezrab.io.TextTable;
import org.mezrab.model.Bundle;
import org.mezrab.model.Model;
import org.mezrab.tasks.Tasks;
import org.mezrab.train.Trainer;
import org.mezrab.train.TrainingData;
import org.mezrab.train.data.Example;
import org.mezrab.train.data.FeatureCache;
import org.mezrab.train.data.Split;
import org.mezrab.train.score.Scores;

/** Every dastgah method on the same splits. Run by {@code eval/dastgah.sh compare}. */
public final class DastgahComparison {
  private static final Feedback QUIET = Feedback.NONE;
  private static final DastgahTask WHOLE = new DastgahTask(Level.MODE, 0);

  private DastgahComparison() {}

  private record Fold(String name, List<Example> training, List<Example> test) {}

  /**
   * Arguments: the folder of training manifests, the test set of pitch tracks, and optionally one
   * method.
   */
  public static void main(String[] args) {
    Path work = Path.of(args[0]);
    Config config = Tasks.CONFIGS.read(Path.of("configs/dastgah.yaml"), Map.of());
    FeatureCache cache = new FeatureCache(config.cache());
    List<Example> all = TrainingData.examples(WHOLE, config, QUIET);
    List<Example> kdc =
        all.stream().filter(example -> example.source().endsWith("kdc.csv")).toList();
    List<Fold> performers =
        Split.folds(kdc, "performer", 0, 1).stream()
            .map(
                held ->
                    new Fold(
                        Table.key(held.get(0).column("performer")), Split.without(all, held), held))
            .toList();
    List<Fold> talai = List.of(new Fold("all", all, WHOLE.examples(Path.of(args[1]), QUIET)));
    Function<Fold, Model<DastgahSettings>> network =
        fold ->
            WHOLE.load(
                Bundle.read(
                    new Trainer<>(
                            WHOLE,
                            config.with("out", work.resolve(fold.name).toString()),
                            new Split(fold.training, List.of()),
                            QUIET)
                        .train()
                        .model()));
    List<List<String>> rows =
        new ArrayList<>(
            List.of(List.of("family/dastgah/mode, %", "kdc", "kdc 10 s", "talai", "talai 10 s")));
    for (Method method :
        args.length > 2
            ? List.of(Method.valueOf(args[2].toUpperCase(Locale.ROOT)))
            : List.of(Method.values())) {
      List<String> row = new ArrayList<>(List.of(method.name().toLowerCase(Locale.ROOT)));
      for (List<Fold> folds : List.of(performers, talai)) {
        for (DastgahTask task : List.of(WHOLE, new DastgahTask(Level.MODE, 10))) {
          row.add(
              method.needsAudio() && folds.equals(talai)
                  ? "-"
                  : cell(
                      method,
                      Scores.pool(
                          folds.stream()
                              .map(
                                  fold ->
                                      task.scoreWithoutNetwork(
                                              config.with("model.method", method),
                                              fold.training,
                                              fold.test,
                                              cache,
                                              QUIET)
                                          .orElseGet(
                                              () ->
                                                  task.evaluator(fold.test, cache, QUIET)
                                                      .score(network.apply(fold))))
                              .toList())));
        }
      }
      rows.add(row);
      System.err.println(row);
    }
    System.out.print(TextTable.format(rows));
    calibration("kdc", performers, network);
    calibration("talai", talai, network);
  }

  private static String cell(Method method, Scores scores) {
    Stream<String> keys =
        method == Method.NETWORK || method == Method.HISTOGRAM
            ? Stream.of("family", "dastgah", "mode")
            : Stream.of("family");
    return keys.map(key -> Numbers.percent(scores.overall().get(key)))
            .collect(Collectors.joining("/"))
        + (scores.overall().containsKey("shahed")
            ? " shahed " + Numbers.percent(scores.overall().get("shahed"))
            : "");
  }

  /** How often the likeliest mode is right, beside how sure the model was. */
  private static void calibration(
      String name, List<Fold> folds, Function<Fold, Model<DastgahSettings>> network) {
    record Guess(double probability, boolean right) {}
    List<Guess> guesses = new ArrayList<>();
    for (Fold fold : folds) {
      DastgahModel model = new DastgahModel(network.apply(fold));
      Parallel.each(
          "",
          fold.test,
          example ->
              Map.entry(
                  GroundTruth.of(example).mode(),
                  model.recognise(Melodies.read(example.file(), QUIET))),
          answer -> {
            if (answer.getValue() instanceof DastgahResult.Recognised found) {
              guesses.add(
                  new Guess(
                      found.choices().get(0).probability(),
                      found.choices().get(0).mode().equals(answer.getKey())));
            }
          },
          QUIET);
    }
    guesses.stream()
        .collect(
            Collectors.groupingBy(
                g -> g.probability < 0.5 ? "0-50" : g.probability < 0.8 ? "50-80" : "80-100",
                TreeMap::new,
                Collectors.toList()))
        .forEach(
            (band, members) ->
                System.out.println(
                    name
                        + ", "
                        + band
                        + "% sure: "
                        + members.size()
                        + " files, mean "
                        + Numbers.percent(
                            members.stream().mapToDouble(Guess::probability).average().orElse(0))
                        + ", right "
                        + Numbers.percent(
                            members.stream()
                                .mapToDouble(g -> g.right ? 1 : 0)
                                .average()
                                .orElse(0))));
  }
}
