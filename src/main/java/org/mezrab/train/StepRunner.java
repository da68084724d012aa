package org.mezrab.train;

import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.mezrab.config.RunConfig;
import org.mezrab.io.InputException;
import org.mezrab.io.Matrix;
import org.mezrab.nn.backend.Nd4jArrays;
import org.mezrab.nn.layers.SpecLayer;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.learning.config.Adam;

/** Takes training steps with Adam on one DL4J network: in this JVM, or spread over a cluster. */
public abstract class StepRunner implements AutoCloseable {
  /** Takes the steps in this JVM. */
  public static Factory local() {
    return LocalStepRunner::new;
  }

  private final MultiLayerNetwork network;

  /** A way of taking a run's steps. */
  @FunctionalInterface
  public interface Factory {
    /** A runner for a setup, which the caller closes. */
    StepRunner open(TrainingSetup<?> setup, RunConfig run);
  }

  /** Opens a setup's network for training. */
  protected StepRunner(TrainingSetup<?> setup, RunConfig run) {
    RunConfig.Training training = run.training();
    network =
        setup
            .model()
            .network()
            .open(
                new Adam(
                    training.learningRate(),
                    training.beta1(),
                    training.beta2(),
                    training.epsilon()),
                training.weightDecay(),
                run.freeze(),
                run.seed(),
                DataType.FLOAT);
  }

  /** The most steps that one call of {@link #train} should be given. */
  public abstract int stride();

  /** How many batches one step takes in. */
  public abstract int replicas();

  /**
   * Takes {@code count} steps at one learning rate, starting at the given step, and returns their
   * loss.
   */
  public abstract double train(long step, int count, double rate);

  @Override
  public abstract void close();

  /**
   * The network, readied for a step. DL4J's own setLearningRate rebuilds the updater, so the rate
   * is changed in place.
   */
  protected final MultiLayerNetwork networkAt(long step, double rate) {
    network.setIterationCount(Math.toIntExact(step));
    for (NeuralNetConfiguration conf : network.getLayerWiseConfigurations().getConfs()) {
      if (conf.getLayer() instanceof SpecLayer layer) {
        layer.getIUpdater().setLrAndSchedule(rate, null);
      }
    }
    return network;
  }

  /** The network that is being trained. */
  final MultiLayerNetwork network() {
    return network;
  }

  /** A copy of the weights, as one row. */
  final Matrix weights() {
    return row(network.params());
  }

  /** A copy of the optimiser's state, as one row. */
  final Matrix optimiser() {
    return row(network.getUpdater().getStateViewArray());
  }

  /** Replaces both. */
  final void restore(Matrix weights, Matrix optimiser) {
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
}
