package org.mezrab.train;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.mezrab.config.Config;
import org.mezrab.config.RunConfig;
import org.mezrab.dsp.SummaryStatistics;
import org.mezrab.io.AtomicFiles;
import org.mezrab.io.Feedback;
import org.mezrab.model.Bundle;
import org.mezrab.train.data.Example;
import org.mezrab.train.data.FeatureCache;
import org.mezrab.train.data.Split;
import org.mezrab.train.score.ScoreJson;
import org.mezrab.train.score.Scores;

/** Trains once for each fold, and scores each model on the groups that it never saw. */
public final class CrossValidation {
  private final Task<?> task;
  private final Config config;
  private final List<Example> examples;
  private final List<List<Example>> folds;

  /** Deals a config's data into folds. */
  public CrossValidation(Task<?> task, Config config, Feedback feedback) {
    this.task = task;
    this.config = config;
    RunConfig run = config.run();
    examples = TrainingData.withoutTest(task, config, feedback);
    task.reader().checkGrouping(examples, run.split().groupBy(), feedback);
    folds = Split.folds(examples, run.split().groupBy(), run.crossval().folds(), run.seed());
  }

  /** The number of folds. */
  public int size() {
    return folds.size();
  }

  /** The name of a fold's run folder. */
  public static String folder(int index) {
    return "fold-" + (index + 1);
  }

  /**
   * Trains or resumes one fold, counted from 0. Its best epoch is chosen on a part of its own
   * training data.
   */
  public Scores fold(int index, RunStore store, Feedback feedback) {
    feedback.info("Fold " + (index + 1) + " of " + size());
    List<Example> test = folds.get(index);
    List<Example> rest = Split.without(examples, test);
    FeatureCache cache = new FeatureCache(config.cache());
    return task.learning()
        .scoreWithoutNetwork(config, rest, test, cache, feedback)
        .orElseGet(() -> trainAndScore(task, index, rest, store, feedback));
  }

  private <S extends Record> Scores trainAndScore(
      Task<S> typed, int index, List<Example> rest, RunStore store, Feedback feedback) {
    Config own = config.inSubfolder(folder(index));
    Split split = Split.holdOut(rest, config.run().split(), config.run().seed());
    Run run = new Trainer<>(typed, own, Plan.of(split), feedback).train(store);
    return typed
        .learning()
        .evaluator(folds.get(index), new FeatureCache(config.cache()), feedback)
        .score(typed.load(Bundle.read(run.model())));
  }

  /** Gets every fold's scores from the runner, and writes the summary to {@code crossval.json}. */
  public Result run(Supplier<List<Scores>> runner) {
    try (RunFolder folder = new RunFolder(config.out())) {
      Result result = new Result(runner.get());
      AtomicFiles.write(folder.file("crossval.json"), result.toJson());
      return result;
    }
  }

  /** Runs the folds one after another. */
  public Result run(Feedback feedback) {
    return run(
        () ->
            IntStream.range(0, size())
                .mapToObj(index -> fold(index, RunStore.LOCAL, feedback))
                .toList());
  }

  /** The scores of each fold. */
  public record Result(List<Scores> folds) {
    /** Every recording's scores, each from the model that did not see it. */
    public Scores pooled() {
      return Scores.pool(folds);
    }

    /** One metric's spread over the folds. */
    public SummaryStatistics spread(String key) {
      return SummaryStatistics.of(
          folds.stream()
              .filter(fold -> fold.overall().containsKey(key))
              .mapToDouble(fold -> fold.overall().getOrDefault(key, 0.0))
              .toArray());
    }

    /** The pooled scores as {@code eval} gives them, with {@code folds} and {@code spread}. */
    public String toJson() {
      Map<String, SummaryStatistics> spreads = new LinkedHashMap<>();
      pooled().overall().keySet().forEach(key -> spreads.put(key, spread(key)));
      return ScoreJson.ofFolds(Progress.FORMAT, folds, spreads);
    }
  }
}
