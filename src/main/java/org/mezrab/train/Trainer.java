package org.mezrab.train;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mezrab.dsp.Vectors;
import org.mezrab.io.AtomicFiles;
import org.mezrab.io.Digests;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.InputFiles;
import org.mezrab.io.Matrix;
import org.mezrab.io.Numbers;
import org.mezrab.model.Bundle;
import org.mezrab.model.Provenance;
import org.mezrab.nn.Network;
import org.mezrab.nn.NetworkFiles;
import org.mezrab.nn.spec.Backend;
import org.mezrab.train.config.Common;
import org.mezrab.train.config.Config;
import org.mezrab.train.data.Example;
import org.mezrab.train.data.FeatureCache;
import org.mezrab.train.data.Split;
import org.mezrab.train.score.Scores;

/**
 * The training loop: validation each epoch, the learning rate's schedule, early stopping, saving
 * and resuming.
 */
public final class Trainer {
  private final Task task;
  private final Config config;
  private final Common.Training training;
  private final Split split;
  private final RunFolder folder;
  private final Feedback feedback;
  private final @Nullable Bundle start;
  private Progress progress;

  private Trainer(Task task, Config config, Split split, RunFolder folder, Feedback feedback) {
    this.task = task;
    this.config = config;
    this.split = split;
    this.folder = folder;
    this.feedback = feedback;
    training = config.common().training();
    start = start(config);
    progress = Progress.start(decisiveSettings(), fingerprint());
  }

  /** The bundle that a config starts from, if any. */
  public static @Nullable Bundle start(Config config) {
    return config.common().init().isEmpty()
        ? null
        : Bundle.read(InputFiles.path(config.common().init()), config.common().task());
  }

  /** The recordings under a config's {@code data}. */
  public static List<Example> examples(Task task, Config config, Feedback feedback) {
    if (config.common().data().isEmpty()) {
      throw new InputException(
          config.file(), "data: name a folder or a manifest, here or with --set data=PATH");
    }
    return examples(task, config.common().data(), feedback);
  }

  private static List<Example> examples(Task task, List<String> sources, Feedback feedback) {
    return sources.stream()
        .flatMap(source -> task.examples(InputFiles.path(source), feedback).stream())
        .toList();
  }

  /** The split that a config asks for. */
  public static Split split(Task task, Config config, Feedback feedback) {
    Common common = config.common();
    List<Example> examples = examples(task, config, feedback);
    if (!common.validation().isEmpty()) {
      return new Split(
          examples.stream().filter(e -> Split.Part.of(e) == Split.Part.TRAINING).toList(),
          examples(task, common.validation(), feedback));
    }
    Split split = Split.of(examples, common.split(), common.seed());
    if (!split.validation().isEmpty()) {
      task.checkGrouping(examples, common.split().groupBy(), feedback);
    } else if (common.split().validation() > 0) {
      feedback.warn(
          "all recordings are in one group, so none is held out and the last epoch is kept; split.group_by=file holds some out");
    }
    return split;
  }

  /**
   * Trains in this JVM, or resumes. An interrupt saves the state and ends it with
   * CancellationException.
   */
  public static Run train(Task task, Config config, Split split, Feedback feedback) {
    return train(
        task, config, split, lesson -> new LocalLearner(lesson, config.common()), feedback);
  }

  /** Trains with the given kind of learner. */
  public static Run train(
      Task task,
      Config config,
      Split split,
      Function<Lesson, Learner> learners,
      Feedback feedback) {
    if (split.training().isEmpty()) {
      throw new InputException(config.file(), "no recording is left to train on");
    }
    try (RunFolder folder = new RunFolder(config.out())) {
      return new Trainer(task, config, split, folder, feedback).run(learners);
    }
  }

  private Run run(Function<Lesson, Learner> learners) {
    Path best = folder.file(RunFolder.MODEL);
    if (start != null && InputFiles.same(start.file(), best)) {
      throw new InputException(
          best, "is the model to start from, and would be overwritten; choose another 'out'");
    }
    Optional<RunFolder.State> saved = folder.state();
    saved
        .flatMap(state -> state.progress().differenceFrom(progress))
        .ifPresent(
            difference -> {
              throw new InputException(
                  config.out(),
                  "holds a run with "
                      + difference
                      + "; choose another 'out', or delete the folder");
            });
    Backend.noteIfSlow(feedback);
    Lesson lesson = task.lesson(config, split.training(), start, feedback);
    if (config.common().freeze() >= lesson.model().network().layers().size() - 1) {
      throw new InputException(
          config.file(),
          "freeze: leaves nothing to train; the network has "
              + (lesson.model().network().layers().size() - 1)
              + " layers with weights");
    }
    Optional<Examiner> examiner =
        Optional.of(split.validation())
            .filter(held -> !held.isEmpty())
            .map(held -> task.examiner(held, new FeatureCache(config.cache()), feedback));
    AtomicFiles.write(folder.file("config.yaml"), config.toYaml());
    feedback.info(
        split.training().size()
            + " recordings to train on ("
            + lesson.samples().size()
            + " samples), "
            + split.validation().size()
            + " held out; "
            + Network.size(lesson.model().network().layers())
            + " weights");
    try (Learner learner = learners.apply(lesson)) {
      saved.ifPresent(
          state -> {
            progress = state.progress();
            learner.restore(state.weights(), state.optimiser());
            feedback.info("Resuming at step " + progress.step());
          });
      long steps =
          training.stepsPerEpoch() > 0
              ? training.stepsPerEpoch()
              : Math.max(
                  training.leastSteps(),
                  1
                      + (lesson.samples().size() - 1)
                          / ((long) training.batchSize() * learner.replicas()));
      while (!progress.isFinished(training)) {
        trainEpoch(learner, steps);
        finishEpoch(learner, lesson.model(), steps, examiner);
      }
    }
    Scores after = examiner.map(exam -> exam.score(Model.of(Bundle.read(best)))).orElse(null);
    Scores before =
        start == null ? null : examiner.map(exam -> exam.score(Model.of(start))).orElse(null);
    if (before != null
        && after != null
        && after.score() < before.overall().getOrDefault(after.headline(), 0.0)) {
      feedback.warn(
          "fine-tuning lowered the held-out "
              + after.headline()
              + " score; keep the original model, or try more data, a lower learning rate or more frozen layers");
    }
    return new Run(config.out(), progress.epochs(), progress.best().orElseThrow(), after, before);
  }

  private void trainEpoch(Learner learner, long steps) {
    int epoch = progress.epochs().size() + 1;
    long savedAt = System.nanoTime();
    while (progress.step() < epoch * steps) {
      int count = (int) Math.min(learner.stride(), epoch * steps - progress.step());
      long began = System.nanoTime();
      double loss =
          learner.learn(
              progress.step(), count, progress.rate(training, progress.step() + count / 2, steps));
      requireFinite(loss);
      progress = progress.after(count, loss, (System.nanoTime() - began) / 1e9);
      feedback.progress(
          "Epoch " + epoch + "/" + training.epochs(),
          (progress.step() - (epoch - 1) * steps) * training.batchSize(),
          steps * training.batchSize());
      boolean interrupted = Thread.interrupted();
      if (interrupted || System.nanoTime() - savedAt > training.checkpointSeconds() * 1e9) {
        save(learner);
        savedAt = System.nanoTime();
      }
      if (interrupted) {
        throw new CancellationException(
            "stopped at step " + progress.step() + "; the same command resumes");
      }
    }
  }

  /** The bundle is written before the state: a kill between the two only repeats work. */
  private void finishEpoch(Learner learner, Model model, long steps, Optional<Examiner> examiner) {
    float[] weights = learner.weights().values();
    requireFinite(Vectors.peak(weights));
    Model trained = model.with(new Network(model.network().layers(), weights));
    Optional<Scores> scores = examiner.map(exam -> exam.score(trained));
    Epoch epoch =
        new Epoch(
            progress.epochs().size() + 1,
            progress.lossSum() / steps,
            progress.rate(training, progress.step() - 1, steps),
            progress.seconds(),
            scores.map(Scores::score).orElse(0.0),
            scores.map(Scores::overall).orElse(Map.of()));
    progress = progress.after(epoch);
    boolean best = progress.best().orElseThrow().equals(epoch);
    if (best) {
      examiner
          .map(exam -> exam.calibrate(trained))
          .orElse(trained)
          .write(folder.file(RunFolder.MODEL), task.name(), provenance(epoch));
    }
    folder.saveMetrics(progress.epochs());
    save(learner);
    feedback.info(
        "Epoch "
            + epoch.epoch()
            + ": loss "
            + Numbers.fixed(epoch.loss(), 4)
            + scores
                .map(
                    s ->
                        ", validation "
                            + s.headline()
                            + " "
                            + Numbers.percent(s.score())
                            + (best ? " (best)" : ""))
                .orElse("")
            + ", "
            + Numbers.fixed(steps * training.batchSize() * learner.replicas() / epoch.seconds(), 0)
            + " samples/s");
  }

  private void save(Learner learner) {
    Matrix weights = learner.weights();
    requireFinite(Vectors.peak(weights.values()));
    folder.save(new RunFolder.State(progress, weights, learner.optimiser()));
  }

  private void requireFinite(double value) {
    if (!Double.isFinite(value)) {
      throw new InputException(
          config.out()
              + ": the loss became NaN or infinite at step "
              + (progress.step() + 1)
              + "; lower training.learning_rate"
              + progress
                  .best()
                  .map(e -> ". The best bundle, from epoch " + e.epoch() + ", is kept")
                  .orElse(""));
    }
  }

  private Provenance provenance(Epoch epoch) {
    List<Provenance.Source> data =
        new ArrayList<>(start == null ? List.of() : start.header().provenance().data());
    split.training().stream()
        .collect(Collectors.groupingBy(Example::source, LinkedHashMap::new, Collectors.counting()))
        .forEach(
            (source, files) ->
                data.add(new Provenance.Source(source.toString(), files.intValue())));
    return new Provenance(
        start == null ? "trained" : "fine-tuned from " + InputFiles.name(start.file()),
        data,
        config.tree(),
        config.common().seed(),
        epoch.validation(),
        Provenance.Versions.current());
  }

  /** A run may be moved, extended or given more patience; all else decides its course. */
  private JsonNode decisiveSettings() {
    ObjectNode tree =
        config
            .tree()
            .remove(List.of("out", "cache", "data", "validation", "init", "crossval", "tune"));
    tree.withObjectProperty("training").remove(List.of("epochs", "patience", "checkpoint_seconds"));
    return tree;
  }

  private String fingerprint() {
    Function<Example, String> identity =
        e ->
            e.name()
                + e.file().toFile().length()
                + new TreeMap<>(e.columns())
                + (e.labels() != null && Files.isRegularFile(e.labels())
                    ? Digests.of(e.labels())
                    : "");
    return Digests.of(
        (start == null
                ? ""
                : Integer.toString(
                    Arrays.hashCode(
                        start.archive().bytes(start.file(), NetworkFiles.COEFFICIENTS))))
            + split.training().stream().map(identity).toList()
            + split.validation().stream().map(identity).toList());
  }
}
