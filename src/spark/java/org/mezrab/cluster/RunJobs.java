package org.mezrab.cluster;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.mezrab.config.Config;
import org.mezrab.io.AtomicFiles;
import org.mezrab.io.Feedback;
import org.mezrab.io.Json;
import org.mezrab.report.ScorePages;
import org.mezrab.tasks.Tasks;
import org.mezrab.train.CrossValidation;
import org.mezrab.train.Run;
import org.mezrab.train.RunFolder;
import org.mezrab.train.Tuning;
import org.mezrab.train.score.Scores;

/**
 * The jobs that train. Folds and trials are runs of their own, so a rerun or a retried task resumes
 * them.
 */
final class RunJobs {
  private static final Path RESULT = Path.of("a task's result");

  private RunJobs() {}

  /** Runs the folds side by side. */
  static CrossValidation.Result crossValidate(
      JavaSparkContext spark, SharedConfig shared, Feedback feedback) {
    CrossValidation folds = new CrossValidation(shared.task(), shared.local(), feedback);
    List<Integer> indices = IntStream.range(0, folds.size()).boxed().toList();
    CrossValidation.Result result =
        folds.run(() -> inTasks(spark, indices, index -> fold(shared, index), Scores.class));
    indices.forEach(index -> shared.store().collect(CrossValidation.folder(index)));
    AtomicFiles.write(
        shared.local().out().resolve(ScorePages.FILE), ScorePages.crossValidation(result));
    shared.store().publishSummaries();
    return result;
  }

  private static Scores fold(SharedConfig shared, int index) {
    return new CrossValidation(shared.task(), shared.local(), PerExecutor.LOG)
        .fold(index, shared.store(), PerExecutor.LOG);
  }

  /**
   * Runs the trials side by side, {@code width} in each round. The summaries of a round are
   * published before the next.
   */
  static List<Tuning.Trial> tune(
      JavaSparkContext spark, SharedConfig shared, int width, Feedback feedback) {
    ClusterStore store = shared.store();
    try {
      return new Tuning(shared.task(), shared.local(), feedback)
          .run(
              width,
              indices -> {
                store.publishSummaries();
                List<Tuning.Trial> trials =
                    inTasks(spark, indices, index -> trial(shared, index), Tuning.Trial.class);
                indices.forEach(index -> store.collect(Tuning.folder(index)));
                return trials;
              });
    } finally {
      store.publishSummaries();
    }
  }

  private static Tuning.Trial trial(SharedConfig shared, int index) {
    return new Tuning(shared.task(), shared.local(), PerExecutor.LOG)
        .trial(index, shared.store(), PerExecutor.LOG);
  }

  /** Does the work for each index in a task of its own. The results travel as JSON. */
  private static <T extends Record> List<T> inTasks(
      JavaSparkContext spark, List<Integer> indices, Function<Integer, T> work, Class<T> type) {
    return spark
        .parallelize(indices, indices.size())
        .map(index -> Json.line(work.call(index)))
        .collect()
        .stream()
        .map(json -> Json.bind(RESULT, Json.parse(RESULT, json), type))
        .toList();
  }

  /**
   * Trains one model on several replicas. The driver validates, saves and resumes as a local run
   * does.
   */
  static Run train(
      JavaSparkContext spark, SharedConfig shared, int replicas, int syncSteps, Feedback feedback) {
    Config config = shared.local();
    ClusterStore store = shared.store();
    Run run =
        Tasks.train(
            config,
            store,
            (setup, settings) -> new SparkStepRunner(spark, shared, setup, replicas, syncSteps),
            feedback);
    store.publishOwnRun();
    if (run.judgement() != null && run.judgement().rejected()) {
      store.publish(run.folder().resolve(RunFolder.REJECTED));
    }
    AtomicFiles.write(run.folder().resolve(ScorePages.FILE), ScorePages.training(run));
    store.publish(run.folder().resolve(ScorePages.FILE));
    return run;
  }
}
