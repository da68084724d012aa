package org.mezrab.train;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.mezrab.config.RunConfig;
import org.mezrab.dsp.Vectors;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.Matrix;
import org.mezrab.io.Numbers;
import org.mezrab.io.StoredSettings;
import org.mezrab.model.Model;
import org.mezrab.nn.Network;
import org.mezrab.train.score.Scores;

/** The epochs of one run: the learning rate's schedule, validation, early stopping and saving. */
final class TrainingLoop<S extends Record> {
  private final RunDescription description;
  private final RunConfig.Training training;
  private final TrainingSetup<S> setup;
  private final Optional<Evaluator<S>> validation;
  private final RunFolder folder;
  private final RunStore store;
  private final Feedback feedback;
  private Progress progress = Progress.start(StoredSettings.NONE, "");

  TrainingLoop(
      RunDescription description,
      TrainingSetup<S> setup,
      Optional<Evaluator<S>> validation,
      RunFolder folder,
      RunStore store,
      Feedback feedback) {
    this.description = description;
    this.setup = setup;
    this.validation = validation;
    this.folder = folder;
    this.store = store;
    this.feedback = feedback;
    training = description.config().run().training();
  }

  /** Trains from the given point until the epochs or the patience are used up. */
  Progress run(StepRunner runner, Progress from, TimeEstimate estimate) {
    progress = from;
    long steps = training.steps(setup.samples().size(), runner.replicas());
    if (progress.isFinished(training)
        && validation.isEmpty()
        && progress.step() == progress.epochs().size() * steps) {
      // The last weights are the best, and the decoding may have changed since they were written.
      write(model(runner), progress.best().orElseThrow());
    }
    while (!progress.isFinished(training)) {
      trainEpoch(runner, steps, estimate);
      finishEpoch(runner, steps);
    }
    return progress;
  }

  private void trainEpoch(StepRunner runner, long steps, TimeEstimate estimate) {
    int epoch = progress.epochs().size() + 1;
    long savedAt = System.nanoTime();
    while (progress.step() < epoch * steps) {
      int count = (int) Math.min(runner.stride(), epoch * steps - progress.step());
      long began = System.nanoTime();
      double loss =
          runner.train(
              progress.step(), count, progress.rate(training, progress.step() + count / 2, steps));
      requireFinite(loss);
      double seconds = (System.nanoTime() - began) / 1e9;
      progress = progress.after(count, loss, seconds);
      estimate.after(count, seconds, progress.step()).ifPresent(feedback::info);
      feedback.progress(
          "Epoch " + epoch + "/" + training.epochs(),
          (progress.step() - (epoch - 1) * steps) * training.batchSize(),
          steps * training.batchSize());
      boolean interrupted = Thread.interrupted();
      if (interrupted || System.nanoTime() - savedAt > training.checkpointSeconds() * 1e9) {
        save(runner);
        savedAt = System.nanoTime();
      }
      if (interrupted) {
        throw stopped();
      }
    }
  }

  /** The bundle is written before the state: a kill between the two only repeats work. */
  private void finishEpoch(StepRunner runner, long steps) {
    Model<S> trained = model(runner);
    Optional<Scores> scores = validate(trained, runner);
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
      write(validation.map(evaluator -> evaluator.enrol(trained)).orElse(trained), epoch);
    }
    folder.saveMetrics(progress.epochs());
    save(runner);

    String line = "Epoch " + epoch.epoch() + ": loss " + Numbers.fixed(epoch.loss(), 4);
    if (scores.isPresent()) {
      line += ", validation " + scores.get().headline() + " " + Numbers.percent(epoch.score());
      line += best ? " (best)" : "";
    }
    long samples = steps * training.batchSize() * runner.replicas();
    feedback.info(line + ", " + Numbers.fixed(samples / epoch.seconds(), 0) + " samples/s");
  }

  /** An interrupt while the held-out recordings are scored must not cost the epoch's steps. */
  private Optional<Scores> validate(Model<S> model, StepRunner runner) {
    try {
      return validation.map(evaluator -> evaluator.score(model));
    } catch (CancellationException interrupt) {
      Thread.interrupted();
      save(runner);
      throw stopped();
    }
  }

  /** The present weights, blended with the base model's where those are kept. */
  private Model<S> model(StepRunner runner) {
    float[] weights = runner.weights().values();
    requireFinite(Vectors.peak(weights));
    Network base = setup.model().network();
    double kept = description.keptShare(setup.model().labels());
    return setup.model().withNetwork(new Network(base.layers(), weights).towards(base, kept));
  }

  private void write(Model<S> model, Epoch epoch) {
    model.write(
        folder.file(RunFolder.MODEL),
        description.config().run().task(),
        description.provenance(epoch, setup.used()));
  }

  private CancellationException stopped() {
    return new CancellationException(
        "stopped at step " + progress.step() + "; the same command resumes");
  }

  private void save(StepRunner runner) {
    Matrix weights = runner.weights();
    requireFinite(Vectors.peak(weights.values()));
    folder.save(new RunFolder.State(progress, weights, runner.optimiser()));
    store.saved(description.config().out(), progress);
  }

  private void requireFinite(double value) {
    if (!Double.isFinite(value)) {
      throw new InputException(
          description.config().out()
              + ": the loss became NaN or infinite at step "
              + (progress.step() + 1)
              + "; lower training.learning_rate"
              + progress
                  .best()
                  .map(e -> ". The best bundle, from epoch " + e.epoch() + ", is kept")
                  .orElse(""));
    }
  }
}
