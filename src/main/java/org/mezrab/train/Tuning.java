package org.mezrab.train;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mezrab.config.Assignment;
import org.mezrab.config.Config;
import org.mezrab.io.AtomicFiles;
import org.mezrab.io.Csv;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.Interrupts;
import org.mezrab.io.Limits;
import org.mezrab.io.Numbers;
import org.mezrab.train.data.Split;

/**
 * A search over settings. Every trial is a run of its own on one shared split, so the search
 * resumes as they do.
 */
public final class Tuning {
  private final Task<?> task;
  private final Config config;
  private final Split split;
  private final Feedback feedback;
  private final List<List<Assignment>> candidates;

  /**
   * One trial's outcome.
   *
   * @param number counted from 1
   * @param score its best headline validation score
   * @param seconds its training time
   * @param failure why it has no score; empty if it has one
   */
  public record Trial(
      int number, List<Assignment> overrides, double score, double seconds, String failure) {}

  /** Draws the candidates, and checks their keys. */
  public Tuning(Task<?> task, Config config, Feedback feedback) {
    this.task = task;
    this.config = config;
    this.feedback = feedback;
    candidates = SearchSpace.candidates(config);
    candidates.forEach(config::checkKeys);
    split = TrainingData.split(task, config, feedback);
    if (split.validation().isEmpty()) {
      throw new InputException(
          config.file(), "tuning needs held-out data; set 'validation' or 'split.validation'");
    }
  }

  /** The name of a trial's run folder. */
  public static String folder(int index) {
    return "trial-" + (index + 1);
  }

  /**
   * Trains or resumes one trial, counted from 0. Settings that fail are recorded, and do not end
   * the search; an interrupt, or a folder that cannot be used, does.
   */
  public Trial trial(int index, RunStore store, Feedback feedback) {
    List<Assignment> overrides = candidates.get(index);
    feedback.info(
        "Trial "
            + (index + 1)
            + " of "
            + candidates.size()
            + ": "
            + Assignment.describe(overrides));
    Config own;
    try {
      own = config.with(overrides).inSubfolder(folder(index));
    } catch (InputException fault) {
      return failed(index, fault, feedback);
    }
    Trainer<?> trainer = new Trainer<>(task, own, Plan.of(split), feedback);
    try (RunFolder folder = store.open(own.out())) {
      trainer.requireOwn(folder);
      try {
        Run run = trainer.learn(folder, store, StepRunner.local()).run();
        Interrupts.check();
        return new Trial(index + 1, overrides, run.best().score(), run.seconds(), "");
      } catch (InputException fault) {
        return failed(index, fault, feedback);
      }
    }
  }

  /** A read or a write that failed says nothing of the settings, and ends the search. */
  private Trial failed(int index, InputException fault, Feedback feedback) {
    if (fault.getCause() instanceof IOException) {
      throw fault;
    }
    feedback.warn("trial " + (index + 1) + " failed: " + fault.getMessage());
    return new Trial(index + 1, candidates.get(index), 0, 0, String.valueOf(fault.getMessage()));
  }

  /** Runs trials one after another. */
  public List<Trial> run(Feedback feedback) {
    return run(
        1,
        indices -> indices.stream().map(index -> trial(index, RunStore.LOCAL, feedback)).toList());
  }

  /**
   * Gives trials to the runner, {@code width} at a time, until the budget is spent, and returns
   * them best first. After each round it writes {@code trials.csv}, {@code best.yaml} and the best
   * bundle.
   */
  public List<Trial> run(int width, Function<List<Integer>, List<Trial>> runner) {
    double budget = config.run().tune().minutes() * 60;
    List<Trial> trials = new ArrayList<>();
    try (RunFolder folder = new RunFolder(config.out())) {
      folder.reinstate();
      while (trials.size() < candidates.size()
          && (budget == 0 || trials.stream().mapToDouble(Trial::seconds).sum() < budget)) {
        trials.addAll(
            runner.apply(
                IntStream.range(trials.size(), Math.min(candidates.size(), trials.size() + width))
                    .boxed()
                    .toList()));
        trials.sort(
            Comparator.comparing((Trial t) -> !t.failure.isEmpty())
                .thenComparingDouble(t -> -t.score)
                .thenComparingInt(Trial::number));
        AtomicFiles.write(folder.file("trials.csv"), Csv.format(table(trials)));
        Trial best = trials.get(0);
        if (best.failure.isEmpty()) {
          AtomicFiles.write(
              folder.file("best.yaml"),
              config.with(best.overrides).with("out", folder.file("best").toString()).toYaml());
          AtomicFiles.write(
              folder.file(RunFolder.MODEL),
              Limits.read(
                  folder.file(folder(best.number - 1)).resolve(RunFolder.MODEL),
                  Limits.ARCHIVE_BYTES));
        }
      }
      if (!trials.get(0).failure.isEmpty()) {
        throw new InputException("every trial failed; the first with: " + trials.get(0).failure);
      }
      conclude(task, config.with(trials.get(0).overrides), folder);
    }
    return trials;
  }

  /** Fits the decoding of the best trial's model, and judges it if it was fine-tuned. */
  private <S extends Record> void conclude(Task<S> chosen, Config best, RunFolder folder) {
    HeldOut<S> heldOut = new HeldOut<>(chosen.learning(), best, split.validation(), feedback);
    StoredModel<S> winner = StoredModel.best(chosen, best.out());
    HeldOut.Result<S> result = heldOut.conclude(winner, winner.model().settings());
    StoredModel.base(chosen, best)
        .ifPresent(
            base ->
                new FineTuning<>(chosen, best, Plan.of(split), base, feedback)
                    .judge(folder, heldOut, result));
  }

  /** Ranked trials as rows under a header. */
  public static List<List<String>> table(List<Trial> trials) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        Stream.concat(
                Stream.of("rank", "trial", "score", "seconds"),
                trials.get(0).overrides.stream().map(Assignment::key))
            .toList());
    for (Trial t : trials) {
      rows.add(
          Stream.concat(
                  Stream.of(
                      "" + rows.size(),
                      "" + t.number,
                      t.failure.isEmpty() ? Numbers.fixed(t.score, 4) : "failed",
                      Numbers.fixed(t.seconds, 1)),
                  t.overrides.stream().map(Assignment::text))
              .toList());
    }
    return rows;
  }
}
