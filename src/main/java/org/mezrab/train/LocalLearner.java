package org.mezrab.train;

import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.jspecify.annotations.Nullable;
import org.mezrab.train.config.Common;
import org.mezrab.train.data.Batches;
import org.mezrab.train.data.Samples;

/** Trains in this JVM, a step at a time. */
final class LocalLearner extends Learner {
  private final Samples samples;
  private final Common common;
  private @Nullable Batches batches;

  LocalLearner(Lesson lesson, Common common) {
    super(lesson, common);
    samples = lesson.samples();
    this.common = common;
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
  public double learn(long step, int count, double rate) {
    if (batches == null) {
      batches = new Batches(samples, common.training().batchSize(), common.seed(), step);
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
