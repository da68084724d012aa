package org.mezrab.train;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.mezrab.config.Config;
import org.mezrab.config.RunConfig;
import org.mezrab.io.AtomicFiles;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.InputFiles;
import org.mezrab.model.Bundle;
import org.mezrab.model.Model;
import org.mezrab.nn.Network;
import org.mezrab.nn.backend.Backend;
import org.mezrab.train.data.FeatureCache;
import org.mezrab.train.data.Split;
import org.mezrab.train.score.Scores;

/**
 * One training run from end to end: it opens the folder, sets up, starts or resumes the loop, and
 * scores the result.
 */
public final class Trainer<S extends Record> {
  private final Task<S> task;
  private final Config config;
  private final Split split;
  private final Feedback feedback;

  /** A run on the given recordings. */
  public Trainer(Task<S> task, Config config, Split split, Feedback feedback) {
    this.task = task;
    this.config = config;
    this.split = split;
    this.feedback = feedback;
  }

  /** The bundle that a config starts from, if any. */
  public static Optional<Bundle> start(Config config) {
    RunConfig run = config.run();
    if (run.init().isEmpty()) {
      return Optional.empty();
    }
    Path file = InputFiles.path(run.init());
    return Optional.of(
        Bundle.meansShipped(file, run.task())
            ? Bundle.shipped(run.task(), run.version())
            : Bundle.read(file, run.task()));
  }

  /** The model before the first step, and its samples, for a replica that takes steps elsewhere. */
  public TrainingSetup<S> setUp() {
    return task.setUp(
        config, split.training(), start(config).map(task::load).orElse(null), feedback);
  }

  /**
   * Trains in this JVM, or resumes. An interrupt saves the state and ends it with
   * CancellationException.
   */
  public Run train() {
    return train(RunStore.LOCAL);
  }

  /** The same, in a folder that the given store keeps. */
  public Run train(RunStore store) {
    return train(store, setup -> new LocalStepRunner(setup, config.run()));
  }

  /** The same, with another way of taking the steps. */
  public Run train(RunStore store, Function<TrainingSetup<?>, StepRunner> runners) {
    if (split.training().isEmpty()) {
      throw new InputException(config.file(), "no recording is left to train on");
    }
    try (RunFolder folder = store.open(config.out())) {
      return train(folder, store, runners);
    }
  }

  private Run train(
      RunFolder folder, RunStore store, Function<TrainingSetup<?>, StepRunner> runners) {
    Path best = folder.file(RunFolder.MODEL);
    Optional<Bundle> bundle = start(config);
    if (bundle.isPresent() && InputFiles.same(bundle.get().file(), best)) {
      throw new InputException(
          best, "is the model to start from, and would be overwritten; choose another 'out'");
    }
    RunDescription description = new RunDescription(config, split, bundle.orElse(null));
    Progress progress = description.beginning();
    Optional<RunFolder.State> saved = savedState(folder, progress);

    Backend.noteIfSlow(feedback);
    Optional<Model<S>> start = bundle.map(task::load);
    TrainingSetup<S> setup = task.setUp(config, split.training(), start.orElse(null), feedback);
    requireLayerToTrain(setup.model().network());
    Optional<Evaluator<S>> validation =
        split.validation().isEmpty()
            ? Optional.empty()
            : Optional.of(
                task.evaluator(split.validation(), new FeatureCache(config.cache()), feedback));
    AtomicFiles.write(folder.file(RunFolder.CONFIG), config.toYaml());
    announce(setup);

    try (StepRunner runner = runners.apply(setup)) {
      if (saved.isPresent()) {
        progress = saved.get().progress();
        runner.restore(saved.get().weights(), saved.get().optimiser());
        feedback.info("Resuming at step " + progress.step());
      }
      progress =
          new TrainingLoop<>(description, setup, validation, folder, store, feedback)
              .run(runner, progress);
    }

    Scores after = validation.map(held -> held.score(task.load(Bundle.read(best)))).orElse(null);
    Scores before = validation.flatMap(held -> start.map(held::score)).orElse(null);
    if (before != null && after != null) {
      warnIfWorse(before, after);
    }
    return new Run(config.out(), progress.epochs(), progress.best().orElseThrow(), after, before);
  }

  /** The state to resume from, if the folder has one. That of another run is refused. */
  private Optional<RunFolder.State> savedState(RunFolder folder, Progress beginning) {
    Optional<RunFolder.State> saved = folder.state();
    Optional<String> difference =
        saved.flatMap(
            state -> state.progress().differenceFrom(beginning, !split.validation().isEmpty()));
    if (difference.isPresent()) {
      throw new InputException(
          config.out(),
          "holds a run with " + difference.get() + "; choose another 'out', or delete the folder");
    }
    return saved;
  }

  private void requireLayerToTrain(Network network) {
    int withWeights = network.layers().size() - 1;
    if (config.run().freeze() >= withWeights) {
      throw new InputException(
          config.file(),
          "freeze: leaves nothing to train; the network has "
              + withWeights
              + " layers with weights");
    }
  }

  private void announce(TrainingSetup<S> setup) {
    feedback.info(
        String.format(
            Locale.ROOT,
            "%d recordings to train on (%d samples), %d held out; %d weights",
            split.training().size(),
            setup.samples().size(),
            split.validation().size(),
            Network.size(setup.model().network().layers())));
  }

  private void warnIfWorse(Scores before, Scores after) {
    if (after.score() < before.overall().getOrDefault(after.headline(), 0.0)) {
      feedback.warn(
          "fine-tuning lowered the held-out "
              + after.headline()
              + " score; keep the original model, or try more data, a lower learning rate or more frozen layers");
    }
  }
}
