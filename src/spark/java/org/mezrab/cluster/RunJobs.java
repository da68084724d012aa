package org.mezrab.cluster;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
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
    CrossValidation.Result result =
        folds.run(
            () ->
                spark
                    .parallelize(IntStream.range(0, folds.size()).boxed().toList(), folds.size())
                    .map(
                        index -> {
                          Scores scores =
                              new CrossValidation(shared.task(), shared.local(), PerExecutor.LOG)
                                  .fold(index, PerExecutor.LOG);
                          shared.publish(CrossValidation.folder(index));
                          return Json.line(scores);
                        })
                    .collect()
                    .stream()
                    .map(json -> Json.bind(RESULT, Json.parse(RESULT, json), Scores.class))
                    .toList());
    AtomicFiles.write(
        shared.local().out().resolve(ScorePages.FILE), ScorePages.crossValidation(result));
    shared.publish("");
    return result;
  }

  /** Runs the trials side by side, {@code width} in each round. */
  static List<Tuning.Trial> tune(
      JavaSparkContext spark, SharedConfig shared, int width, Feedback feedback) {
    List<Tuning.Trial> trials =
        new Tuning(shared.task(), shared.local(), feedback)
            .run(
                width,
                indices -> {
                  List<String> results =
                      spark
                          .parallelize(indices, indices.size())
                          .map(
                              index -> {
                                Tuning.Trial trial =
                                    new Tuning(shared.task(), shared.local(), PerExecutor.LOG)
                                        .trial(index, PerExecutor.LOG);
                                shared.publish(Tuning.folder(index));
                                return Json.line(trial);
                              })
                          .collect();
                  indices.forEach(
                      index -> shared.fetch(Tuning.folder(index) + "/" + RunFolder.MODEL));
                  return results.stream()
                      .map(json -> Json.bind(RESULT, Json.parse(RESULT, json), Tuning.Trial.class))
                      .toList();
                });
    shared.publish("");
    return trials;
  }

  /**
   * Trains one model on several replicas. The driver validates, saves and resumes as a local run
   * does.
   */
  static Run train(
      JavaSparkContext spark, SharedConfig shared, int replicas, int syncSteps, Feedback feedback) {
    Config config = shared.local();
    try {
      Run run =
          Tasks.trainer(config, feedback)
              .train(setup -> new SparkStepRunner(spark, shared, setup, replicas, syncSteps));
      AtomicFiles.write(run.folder().resolve(ScorePages.FILE), ScorePages.training(run));
      return run;
    } finally {
      shared.publish("");
    }
  }
}
