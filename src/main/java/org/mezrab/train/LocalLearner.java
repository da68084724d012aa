package org.mezrab.train;

import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.jspecify.annotations.Nullable;
import org.mezrab.io.InputException;
import org.mezrab.io.Matrix;
import org.mezrab.nn.Nd4jArrays;
import org.mezrab.nn.layers.SpecLayer;
import org.mezrab.train.config.Common;
import org.mezrab.train.data.Batches;
import org.mezrab.train.data.Samples;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.learning.config.Adam;

/** Trains a DL4J network in this JVM with Adam. */
public final class LocalLearner implements Learner {
  private final MultiLayerNetwork network;
  private final Samples samples;
  private final int batchSize;
  private final long seed;
  private @Nullable Batches batches;
  private long nextStep;

  /** The seed decides the order of the samples, their augmentation, and dropout. */
  public LocalLearner(Lesson lesson, Common common, long seed) {
    Common.Training t = common.training();
    network =
        lesson
            .model()
            .network()
            .open(
                new Adam(t.learningRate(), t.beta1(), t.beta2(), t.epsilon()),
                t.weightDecay(),
                common.freeze(),
                seed,
                DataType.FLOAT);
    samples = lesson.samples();
    batchSize = t.batchSize();
    this.seed = seed;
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
  public double learn(long step, double[] rates) {
    if (batches == null || step != nextStep) {
      close();
      batches = new Batches(samples, batchSize, seed, step);
    }
    double sum = 0;
    network.setIterationCount(Math.toIntExact(step));
    for (double rate : rates) {
      setRate(rate);
      network.fit(batches.next());
      sum += network.score();
    }
    nextStep = step + rates.length;
    return sum / rates.length;
  }

  /** DL4J's own setLearningRate rebuilds the updater each time, so the rate is changed in place. */
  private void setRate(double rate) {
    for (NeuralNetConfiguration conf : network.getLayerWiseConfigurations().getConfs()) {
      if (conf.getLayer() instanceof SpecLayer layer) {
        layer.getIUpdater().setLrAndSchedule(rate, null);
      }
    }
  }

  @Override
  public Matrix weights() {
    return row(network.params());
  }

  @Override
  public Matrix optimiser() {
    return row(network.getUpdater().getStateViewArray());
  }

  @Override
  public void restore(Matrix weights, Matrix optimiser) {
    assign(network.params(), weights);
    assign(network.getUpdater().getStateViewArray(), optimiser);
  }

  private static Matrix row(INDArray array) {
    return new Matrix(1, (int) array.length(), Nd4jArrays.floats(array));
  }

  private static void assign(INDArray target, Matrix values) {
    if (target.length() != values.values().length) {
      throw new InputException("the saved state does not fit the network");
    }
    try (INDArray source = Nd4jArrays.of(values.values(), target.shape())) {
      target.assign(source);
    }
  }

  @Override
  public void close() {
    if (batches != null) {
      batches.close();
    }
  }
}
