package org.mezrab.nn;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import org.mezrab.nn.cpu.Helper;
import org.mezrab.nn.spec.CrossEntropySpec;
import org.mezrab.nn.spec.HingeSpec;
import org.mezrab.nn.spec.LayerSpec;
import org.mezrab.nn.spec.Step;
import org.nd4j.linalg.learning.config.Adam;

/**
 * Trains a network on the CPU helpers with a loss and an Adam in plain Java. Nothing of ND4J is
 * used, so this can judge whichever backend ND4J has loaded. There is no dropout.
 */
final class ReferenceTrainer {
  private static final Step STEP = new Step(/* training= */ true, /* drops= */ false, 0);

  private final Network network;
  private final Adam adam;
  private final int batch;
  private final int frames;
  private final List<Helper> helpers;
  private final float[] weights;
  private final double[] means;
  private final double[] squares;
  private int steps;

  ReferenceTrainer(Network network, Adam adam, int batch, int frames) {
    this.network = network;
    this.adam = adam;
    this.batch = batch;
    this.frames = frames;
    helpers =
        network.layers().stream().limit(network.layers().size() - 1L).map(Helper::of).toList();
    weights = network.weights();
    means = new double[weights.length];
    squares = new double[weights.length];
  }

  /** The present weights, not a copy. */
  float[] weights() {
    return weights;
  }

  /** What enters the loss. */
  float[] logits(float[] input) {
    FloatBuffer values = FloatBuffer.wrap(input);
    for (int i = 0; i < helpers.size(); i++) {
      FloatBuffer output = FloatBuffer.allocate(batch * frames * network.layers().get(i).outputs());
      helpers.get(i).load(ofLayer(weights, i));
      helpers.get(i).forward(values, output, batch, frames, STEP);
      values = output;
    }
    return values.array();
  }

  /** Takes one step, and returns the loss before it. Labels of cross-entropy are 0 or 1. */
  double step(float[] input, float[] labels) {
    float[] values = logits(input);
    double loss =
        network.loss() instanceof HingeSpec hinge
            ? hinge(hinge, values, labels)
            : entropy((CrossEntropySpec) network.loss(), values, labels);
    float[] gradients = new float[weights.length];
    FloatBuffer outputGradient = FloatBuffer.wrap(values);
    for (int i = helpers.size() - 1; i >= 0; i--) {
      FloatBuffer inputGradient =
          FloatBuffer.allocate(batch * frames * network.layers().get(i).inputs());
      helpers.get(i).backward(outputGradient, inputGradient, ofLayer(gradients, i));
      outputGradient = inputGradient;
    }
    update(gradients);
    return loss;
  }

  private FloatBuffer ofLayer(float[] all, int layer) {
    int from = LayerSpec.start(network.layers(), layer);
    return FloatBuffer.wrap(all).slice(from, (int) network.layers().get(layer).size());
  }

  /** Returns the loss, and replaces the logits by their gradient. */
  private double entropy(CrossEntropySpec spec, float[] values, float[] labels) {
    spec.activate(values);
    double loss = 0;
    for (int i = 0; i < values.length; i++) {
      boolean sigmoid = i % spec.inputs() >= spec.inputs() - spec.sigmoids();
      double share = (sigmoid ? spec.weight() : 1) / (batch * frames);
      if (labels[i] == 1) {
        loss -= share * Math.log(values[i]);
      } else if (sigmoid) {
        loss -= share * Math.log1p(-values[i]);
      }
      values[i] = (float) (share * (values[i] - labels[i]));
    }
    return loss;
  }

  /** Returns the loss, and replaces the scores by their gradient. */
  private double hinge(HingeSpec spec, float[] values, float[] margins) {
    int size = values.length / batch;
    double loss = 0;
    for (int from = 0; from < values.length; from += size) {
      double[] rivals = new double[size];
      double[] right = new double[size];
      for (int i = 0; i < size; i++) {
        rivals[i] = (values[from + i] + margins[from + i]) / spec.softness();
        right[i] = margins[from + i] == 0 ? rivals[i] : Double.NEGATIVE_INFINITY;
      }
      double allRivals = logSumExp(rivals);
      double allRight = logSumExp(right);
      loss += spec.softness() * (allRivals - allRight) / batch;
      for (int i = 0; i < size; i++) {
        values[from + i] =
            (float) ((Math.exp(rivals[i] - allRivals) - Math.exp(right[i] - allRight)) / batch);
      }
    }
    return loss;
  }

  private static double logSumExp(double[] values) {
    double largest = Arrays.stream(values).max().orElseThrow();
    return largest + Math.log(Arrays.stream(values).map(value -> Math.exp(value - largest)).sum());
  }

  private void update(float[] gradients) {
    steps++;
    double beta1 = adam.getBeta1();
    double beta2 = adam.getBeta2();
    double rate =
        adam.getLearningRate()
            * Math.sqrt(1 - Math.pow(beta2, steps))
            / (1 - Math.pow(beta1, steps));
    for (int i = 0; i < weights.length; i++) {
      means[i] = beta1 * means[i] + (1 - beta1) * gradients[i];
      squares[i] = beta2 * squares[i] + (1 - beta2) * gradients[i] * gradients[i];
      weights[i] -= (float) (rate * means[i] / (Math.sqrt(squares[i]) + adam.getEpsilon()));
    }
  }
}
