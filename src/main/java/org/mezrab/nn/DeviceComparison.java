package org.mezrab.nn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.dsp.Vectors;
import org.mezrab.nn.backend.Nd4jArrays;
import org.mezrab.nn.ops.DropoutMasks;
import org.mezrab.nn.spec.BtcSpec;
import org.mezrab.nn.spec.CrossEntropySpec;
import org.mezrab.nn.spec.FrameSpec;
import org.mezrab.nn.spec.LayerSpec;
import org.mezrab.nn.spec.LossSpec;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.learning.config.Adam;

/**
 * How a few training steps on ND4J's backend, such as a GPU, differ from the same steps on the CPU
 * helpers. Each difference is a share of the CPU's value.
 *
 * @param loss the largest difference in a step's loss
 * @param update the difference in the weights' whole change, by its Euclidean length
 * @param output likewise, in what the trained network then gives at inference
 */
public record DeviceComparison(double loss, double update, double output) {
  /** The steps that each side takes. */
  public static final int STEPS = 3;

  private static final int BATCH = 3;
  private static final int FRAMES = 24;

  /** Rounding stays well below this, even when it opens a ReLU on one side only. */
  private static final double TOLERANCE = 0.01;

  /**
   * Trains a network's layers, from random weights, on random data. The two sides draw other
   * dropout masks, so dropout is off. It needs the Vector API.
   */
  public static DeviceComparison of(List<LayerSpec> layers) {
    Network network =
        Network.initial(layers.stream().map(DeviceComparison::withoutDropout).toList(), 1);
    // With the usual tiny epsilon, Adam would blow the rounding of a near-zero gradient up to a
    // step.
    Adam adam = new Adam(1e-3, 0.9, 0.999, 1e-4);
    ReferenceTrainer cpu = new ReferenceTrainer(network, adam, BATCH, FRAMES);
    MultiLayerNetwork device = network.open(adam, 0, 0, 1, DataType.FLOAT);
    SeededRandom random = new SeededRandom(1);
    double loss = 0;
    for (int step = 0; step < STEPS; step++) {
      float[] input = noise(random, network.inputs());
      float[] labels = labels(random, network.loss());
      device.fit(
          Nd4jArrays.of(input, BATCH, FRAMES, network.inputs()),
          Nd4jArrays.of(labels, BATCH, FRAMES, network.loss().inputs()));
      loss = Math.max(loss, Math.abs(device.score() / cpu.step(input, labels) - 1));
    }
    Network trained = network.with(device);
    float[] input = noise(random, network.inputs());
    return new DeviceComparison(
        loss,
        difference(change(network, trained.weights()), change(network, cpu.weights())),
        difference(new Predictor(trained).logits(input, BATCH, FRAMES), cpu.logits(input)));
  }

  /** Whether all the differences are those of rounding. */
  public boolean agrees() {
    return loss < TOLERANCE && update < TOLERANCE && output < TOLERANCE;
  }

  /** Whether the device's dropout drops the share asked for, and depends on the seed alone. */
  public static boolean dropoutWorks() {
    float rate = 0.25f;
    DropoutMasks masks = DropoutMasks.random();
    List<float[]> draws = new ArrayList<>();
    try (INDArray mask = Nd4jArrays.of(new float[100 * 100], 100, 100)) {
      for (long seed : new long[] {1, 2, 1}) {
        masks.draw(mask, 0, seed, rate);
        draws.add(Nd4jArrays.floats(mask));
      }
      double dropped = 1 - mask.meanNumber().doubleValue();
      return Math.abs(dropped - rate) < 0.02
          && Arrays.equals(draws.get(0), draws.get(2))
          && !Arrays.equals(draws.get(0), draws.get(1));
    }
  }

  private static LayerSpec withoutDropout(LayerSpec layer) {
    if (layer instanceof BtcSpec btc) {
      return new BtcSpec(btc.streams(), btc.width(), btc.heads(), btc.filter(), 0);
    }
    return layer instanceof FrameSpec frame ? frame.withDropout(0) : layer;
  }

  private static float[] noise(SeededRandom random, int width) {
    float[] values = new float[BATCH * FRAMES * width];
    for (int i = 0; i < values.length; i++) {
      values[i] = random.noise();
    }
    return values;
  }

  private static float[] labels(SeededRandom random, LossSpec loss) {
    float[] labels = new float[BATCH * FRAMES * loss.inputs()];
    if (loss instanceof CrossEntropySpec entropy) {
      int at = 0;
      while (at < labels.length) {
        for (int size : entropy.groups()) {
          labels[at + random.between(0, size - 1)] = 1;
          at += size;
        }
        for (int end = at + entropy.sigmoids(); at < end; at++) {
          labels[at] = random.between(0, 1);
        }
      }
    } else {
      // Margins of 1, but for one right pair in each example.
      int pairs = labels.length / BATCH;
      Arrays.fill(labels, 1);
      for (int example = 0; example < BATCH; example++) {
        labels[example * pairs + random.between(0, pairs - 1)] = 0;
      }
    }
    return labels;
  }

  private static float[] change(Network start, float[] weights) {
    float[] change = weights.clone();
    Vectors.add(change, start.weights(), -1);
    return change;
  }

  private static double difference(float[] actual, float[] expected) {
    double error = 0;
    double size = 0;
    for (int i = 0; i < expected.length; i++) {
      error += Math.pow(actual[i] - expected[i], 2);
      size += Math.pow(expected[i], 2);
    }
    return Math.sqrt(error / size);
  }
}
