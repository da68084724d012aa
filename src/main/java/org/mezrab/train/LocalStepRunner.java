package org.mezrab.train;

import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.jspecify.annotations.Nullable;
import org.mezrab.config.RunConfig;
import org.mezrab.train.data.Batches;
import org.mezrab.train.data.Samples;

/** Trains in this JVM, a step at a time. */
final class LocalStepRunner extends StepRunner {
  private final Samples samples;
  private final RunConfig run;
  private @Nullable Batches batches;

  LocalStepRunner(TrainingSetup<?> setup, RunConfig run) {
    super(setup, run);
    samples = setup.samples();
    this.run = run;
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
    MultiLayerNetwork network = networkAt(step, rate);
    network.fit(batches.next());
    return network.score();
  }

  @Override
  public void close() {
    if (batches != null) {
      batches.close();
    }
  }
}
