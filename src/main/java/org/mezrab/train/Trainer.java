package org.mezrab.train;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.mezrab.config.Config;
import org.mezrab.io.AtomicFiles;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.InputFiles;
import org.mezrab.model.Model;
import org.mezrab.nn.Network;
import org.mezrab.nn.backend.Backend;
import org.mezrab.train.data.Split;

/**
 * One training run from end to end: it opens the folder, sets up, starts or resumes the loop, fits
 * the decoding, and scores the result.
 */
public final class Trainer<S extends Record> {
  private final Task<S> task;
  private final Config config;
  private final Plan plan;
  private final Split split;
  private final Optional<StoredModel<S>> base;
  private final Feedback feedback;

  /**
   * A run whose best model has been written, but neither fitted nor scored.
   *
   * @param settings those that the model began with
   */
  record Learnt<S extends Record>(Run run, S settings, Optional<HeldOut<S>> heldOut) {}

  /** A run on the given recordings. */
  public Trainer(Task<S> task, Config config, Plan plan, Feedback feedback) {
    this(task, config, plan, StoredModel.base(task, config), feedback);
  }

  /** The same, where the caller has loaded the config's base model. */
  Trainer(
      Task<S> task, Config config, Plan plan, Optional<StoredModel<S>> base, Feedback feedback) {
    this.task = task;
    this.config = config;
    this.plan = plan;
    split = plan.split();
    this.base = base;
    this.feedback = feedback;
  }

  /** The model before the first step, and its samples, for a replica that takes steps elsewhere. */
  public TrainingSetup<S> setUp() {
    Model<S> start = base.map(StoredModel::model).orElse(null);
    return task.learning().setUp(config, split.training(), start, feedback);
  }

  /**
   * Trains in this JVM, or resumes, in a folder that the given store keeps. An interrupt saves the
   * state and ends it with CancellationException.
   */
  public Run train(RunStore store) {
    return train(store, StepRunner.local());
  }

  /** The same, with another way of taking the steps. */
  public Run train(RunStore store, StepRunner.Factory runners) {
    try (RunFolder folder = open(store)) {
      Learnt<S> learnt = learn(folder, store, runners);
      return learnt
          .heldOut
          .map(held -> held.conclude(StoredModel.best(task, config.out()), learnt.settings))
          .map(result -> learnt.run.scored(result.scores(), result.fitted()))
          .orElse(learnt.run);
    }
  }

  /** Locks the run's folder, if there is something to train on. */
  RunFolder open(RunStore store) {
    if (split.training().isEmpty()) {
      throw new InputException(config.file(), "no recording is left to train on");
    }
    return store.open(config.out());
  }

  /** Takes the steps that are left, in a folder that the caller holds. */
  Learnt<S> learn(RunFolder folder, RunStore store, StepRunner.Factory runners) {
    Path best = folder.file(RunFolder.MODEL);
    if (base.isPresent() && InputFiles.same(base.get().bundle().file(), best)) {
      throw new InputException(
          best, "is the model to start from, and would be overwritten; choose another 'out'");
    }
    RunDescription description = description();
    Progress progress = description.beginning();
    Optional<RunFolder.State> saved = savedState(folder, description, progress);
    Backend.noteIfSlow(feedback);
    TrainingSetup<S> setup = setUp();
    requireLayerToTrain(setup.model().network());
    Optional<HeldOut<S>> heldOut =
        split.validation().isEmpty()
            ? Optional.empty()
            : Optional.of(new HeldOut<>(task.learning(), config, split.validation(), feedback));
    AtomicFiles.write(folder.file(RunFolder.CONFIG), config.toYaml());
    folder.reinstate();
    announce(setup);
    try (StepRunner runner = runners.open(setup, config.run())) {
      if (saved.isPresent()) {
        progress = saved.get().progress().withFingerprint(progress.fingerprint());
        runner.restore(saved.get().weights(), saved.get().optimiser());
        feedback.info("Resuming at step " + progress.step());
      }
      TimeEstimate estimate =
          new TimeEstimate(
              config.run().training(), plan, setup.samples().size(), runner.replicas());
      progress =
          new TrainingLoop<>(
                  description, setup, heldOut.map(HeldOut::evaluator), folder, store, feedback)
              .run(runner, progress, estimate);
    }
    Run run =
        new Run(
            config.out(), progress.epochs(), progress.best().orElseThrow(), null, List.of(), null);
    return new Learnt<>(run, setup.model().settings(), heldOut);
  }

  private RunDescription description() {
    return new RunDescription(config, split, base.map(StoredModel::bundle).orElse(null));
  }

  /** Refuses a folder that holds another run. */
  void requireOwn(RunFolder folder) {
    if (Files.exists(folder.file(RunFolder.STATE))) {
      savedState(folder, description(), description().beginning());
    }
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
