package org.mezrab.cluster;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.mezrab.dsp.Dice;
import org.mezrab.dsp.Vectors;
import org.mezrab.io.Matrix;
import org.mezrab.train.Learner;
import org.mezrab.train.Lesson;
import org.mezrab.train.LocalLearner;
import org.mezrab.train.Trainer;
import org.mezrab.train.config.Config;

/**
 * Data-parallel training by parameter averaging. Each round broadcasts the weights and Adam's
 * state, lets every replica take some steps on its own stream of samples, and averages what comes
 * back. A replica keeps nothing that matters between rounds, so Spark may rerun it anywhere.
 */
final class AveragingLearner implements Learner {
  private final JavaSparkContext spark;
  private final SharedConfig shared;
  private final int replicas;
  private final int syncSteps;
  private final int weightCount;

  /** The weights, then the optimiser's state. */
  private float[] state;

  AveragingLearner(
      JavaSparkContext spark, SharedConfig shared, Lesson lesson, int replicas, int syncSteps) {
    this.spark = spark;
    this.shared = shared;
    this.replicas = replicas;
    this.syncSteps = syncSteps;
    try (Learner fresh = new LocalLearner(lesson, shared.local().common(), 0)) {
      weightCount = fresh.weights().columns();
      state = join(fresh.weights(), fresh.optimiser(), 0);
    }
  }

  @Override
  public int stride() {
    return syncSteps;
  }

  @Override
  public int replicas() {
    return replicas;
  }

  @Override
  public double learn(long step, double[] rates) {
    Broadcast<float[]> start = spark.broadcast(state);
    try {
      state = round(spark, shared, start, replicas, weightCount, step, rates);
    } finally {
      start.destroy();
    }
    Vectors.scale(state, 1.0 / replicas);
    return state[state.length - 1];
  }

  private static float[] round(
      JavaSparkContext spark,
      SharedConfig shared,
      Broadcast<float[]> start,
      int replicas,
      int weightCount,
      long step,
      double[] rates) {
    return spark
        .parallelize(IntStream.range(0, replicas).boxed().toList(), replicas)
        .map(
            replica -> {
              Learner learner = replica(shared, replica);
              learner.restore(
                  weights(start.value(), weightCount), optimiser(start.value(), weightCount));
              double loss = learner.learn(step, rates);
              return join(learner.weights(), learner.optimiser(), loss);
            })
        .treeAggregate(new float[0], AveragingLearner::sum, AveragingLearner::sum);
  }

  private static Learner replica(SharedConfig shared, int replica) {
    Config config = shared.local();
    Lesson lesson =
        PerExecutor.once(
            shared.job() + " lesson",
            Lesson.class,
            () ->
                shared
                    .task()
                    .lesson(
                        config,
                        Trainer.split(shared.task(), config, PerExecutor.LOG).training(),
                        Trainer.start(config),
                        PerExecutor.LOG));
    return PerExecutor.once(
        shared.job() + " replica " + replica,
        Learner.class,
        () -> new LocalLearner(lesson, config.common(), Dice.mix(config.common().seed(), replica)));
  }

  private static float[] sum(float[] a, float[] b) {
    float[] sum = Arrays.copyOf(a, Math.max(a.length, b.length));
    Vectors.add(sum, b, 1);
    return sum;
  }

  /** The loss travels as the last value. */
  private static float[] join(Matrix weights, Matrix optimiser, double loss) {
    return FloatBuffer.allocate(weights.columns() + optimiser.columns() + 1)
        .put(weights.values())
        .put(optimiser.values())
        .put((float) loss)
        .array();
  }

  private static Matrix weights(float[] state, int count) {
    return new Matrix(1, count, Arrays.copyOf(state, count));
  }

  private static Matrix optimiser(float[] state, int count) {
    return new Matrix(
        1, state.length - count - 1, Arrays.copyOfRange(state, count, state.length - 1));
  }

  @Override
  public Matrix weights() {
    return weights(state, weightCount);
  }

  @Override
  public Matrix optimiser() {
    return optimiser(state, weightCount);
  }

  @Override
  public void restore(Matrix weights, Matrix optimiser) {
    state = join(weights, optimiser, 0);
  }

  /** The replicas end with their executors. */
  @Override
  public void close() {}
}
