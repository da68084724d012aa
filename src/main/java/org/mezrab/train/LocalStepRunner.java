package org.mezrab.train;

import org.jspecify.annotations.Nullable;
import org.mezrab.config.RunConfig;
import org.mezrab.nn.Optimiser;
import org.mezrab.train.data.Batches;
import org.mezrab.train.data.Samples;

/** Trains in this JVM, a step at a time. */
final class LocalStepRunner extends StepRunner {
  private final Samples samples;
  private final RunConfig run;
  private final Optimiser optimiser;
  private @Nullable Batches batches;

  LocalStepRunner(TrainingSetup<?> setup, RunConfig run) {
    super(setup, run);
    samples = setup.samples();
    this.run = run;
    optimiser = new Optimiser(network(), setup.model().network().layers(), run.freeze());
  }

  @Override
  public int stride() {
    return 1;
  }

  @Override
  public int replicas() {
    return 1;
  }

  @Override
  public double train(long step, int count, double rate) {
    if (batches == null) {
      batches = new Batches(samples, run.training().batchSize(), run.seed(), step);
    }
    networkAt(step, rate);
    return optimiser.fit(batches.next());
  }

  @Override
  public void close() {
    if (batches != null) {
      batches.close();
    }
  }
}
