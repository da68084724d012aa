package org.mezrab.train;

import java.nio.file.Files;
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
  private final Plan plan;
  private final Split split;
  private final Feedback feedback;

  /** A run on the given recordings. */
  public Trainer(Task<S> task, Config config, Plan plan, Feedback feedback) {
    this.task = task;
    this.config = config;
    this.plan = plan;
    split = plan.split();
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
   * Trains in this JVM, or resumes, in a folder that the given store keeps. An interrupt saves the
   * state and ends it with CancellationException.
   */
  public Run train(RunStore store) {
    return train(store, this::localRunner);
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

  /** Trains in this JVM, in a folder that the caller holds. */
  Run train(RunFolder folder, RunStore store) {
    return train(folder, store, this::localRunner);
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
    Optional<RunFolder.State> saved = savedState(folder, description, progress);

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
    folder.reinstate();
    announce(setup);

    try (StepRunner runner = runners.apply(setup)) {
      if (saved.isPresent()) {
        progress = saved.get().progress().withFingerprint(progress.fingerprint());
        runner.restore(saved.get().weights(), saved.get().optimiser());
        feedback.info("Resuming at step " + progress.step());
      }
      progress =
          new TrainingLoop<>(description, setup, validation, folder, store, feedback)
              .run(runner, progress);
    }

    Scores after = validation.map(held -> held.score(task.load(Bundle.read(best)))).orElse(null);
    return new Run(config.out(), progress.epochs(), progress.best().orElseThrow(), after, null);
  }

  private StepRunner localRunner(TrainingSetup<?> setup) {
    return new LocalStepRunner(setup, config.run());
  }

  /**
   * Compares a finished run of fine-tuning with its first model. Any other run is left as it is.
   */
  public Run judge(Run run) {
    Optional<Bundle> first = start(config);
    if (first.isEmpty()) {
      return run;
    }
    try (RunFolder folder = new RunFolder(config.out())) {
      return run.judged(new Judge<>(task, config, plan, first.get(), feedback).judge(folder));
    }
  }

  /** Refuses a folder that holds another run. */
  void requireOwn(RunFolder folder) {
    if (!Files.exists(folder.file(RunFolder.STATE))) {
      return;
    }
    RunDescription description = new RunDescription(config, split, start(config).orElse(null));
    savedState(folder, description, description.beginning());
  }

  /** The state to resume from, if the folder has one. That of another run is refused. */
  private Optional<RunFolder.State> savedState(
      RunFolder folder, RunDescription description, Progress beginning) {
    Optional<RunFolder.State> saved = folder.state();
    Optional<String> difference =
        saved.flatMap(state -> description.differenceFrom(state.progress(), beginning));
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
            setup.used().size(),
            setup.samples().size(),
            split.validation().size(),
            Network.size(setup.model().network().layers())));
  }
}
