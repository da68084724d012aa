package org.mezrab.nn;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.jspecify.annotations.Nullable;
import org.mezrab.io.Parallel;
import org.mezrab.nn.backend.Backend;
import org.mezrab.nn.backend.Nd4jArrays;
import org.mezrab.nn.cpu.CrossEntropyHelper;
import org.mezrab.nn.cpu.Helper;
import org.mezrab.nn.spec.BtcSpec;
import org.mezrab.nn.spec.CrossEntropySpec;
import org.mezrab.nn.spec.Step;
import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * Runs a network for inference. Thread-safe: calls take turns, and each uses all cores.
 *
 * <p>On the CPU it chains the layers' helpers directly. They are what the DL4J layers would call,
 * and this way ND4J need not start, which takes longer than analysing a song.
 */
public final class Predictor {
  private static final int WARM_UP_SIZE = 32;
  private static final int WARM_UP_ROUNDS = 400;

  private final Network network;
  private final List<Helper> helpers = new ArrayList<>();
  private final @Nullable MultiLayerNetwork opened;
  private final @Nullable CrossEntropyHelper entropy;
  private final FloatBuffer[] buffers = {FloatBuffer.allocate(0), FloatBuffer.allocate(0)};

  /** Readies a network on the chosen {@link Backend}. */
  public Predictor(Network network) {
    this.network = network;
    opened = Backend.usesHelpers() ? null : network.open();
    entropy =
        opened == null && network.loss() instanceof CrossEntropySpec spec
            ? new CrossEntropyHelper(spec)
            : null;
    for (int i = 0; opened == null && i < network.layers().size() - 1; i++) {
      helpers.add(Helper.of(network.layers().get(i)));
      helpers.get(i).load(FloatBuffer.wrap(network.weights(i)));
    }
  }

  /**
   * Runs a tiny layer on a background thread. Vector code crawls until it is compiled, and this way
   * that happens while a command is still reading its model and its audio.
   */
  public static void warmUp() {
    if (Backend.usesHelpers()) {
      Parallel.daemon(
              () -> {
                Helper helper = Helper.of(new BtcSpec(1, WARM_UP_SIZE, 1, WARM_UP_SIZE, 0));
                FloatBuffer values = FloatBuffer.allocate(WARM_UP_SIZE * WARM_UP_SIZE);
                IntStream.range(0, WARM_UP_ROUNDS)
                    .forEach(
                        round -> helper.forward(values, values, 1, WARM_UP_SIZE, Step.INFERENCE));
              })
          .start();
    }
  }

  public Network network() {
    return network;
  }

  /**
   * What enters the loss layer, [batch, frames, outputs], for an input of [batch, frames, inputs].
   */
  public synchronized float[] logits(float[] input, int batch, int frames) {
    if (opened != null) {
      return logitsOnOperations(opened, input, batch, frames);
    }
    FloatBuffer values = FloatBuffer.wrap(input);
    for (int i = 0; i < helpers.size(); i++) {
      int size = batch * frames * network.layers().get(i).outputs();
      if (buffers[i % 2].capacity() < size) {
        buffers[i % 2] = FloatBuffer.allocate(size);
      }
      helpers.get(i).forward(values, buffers[i % 2], batch, frames, Step.INFERENCE);
      values = buffers[i % 2];
    }
    return Arrays.copyOf(values.array(), batch * frames * network.loss().inputs());
  }

  /** Device memory does not wake the collector, so every layer's output is freed at once. */
  private float[] logitsOnOperations(MultiLayerNetwork net, float[] input, int batch, int frames) {
    INDArray x = Nd4jArrays.of(input, batch, frames, network.inputs());
    List<INDArray> outputs = net.feedForwardToLayer(network.layers().size() - 2, x, false);
    try {
      return Nd4jArrays.floats(outputs.get(outputs.size() - 1));
    } finally {
      outputs.forEach(INDArray::close);
    }
  }

  /** As {@link #logits}, through the softmaxes and sigmoids of a cross-entropy layer. */
  public synchronized float[] probabilities(float[] input, int batch, int frames) {
    float[] values = logits(input, batch, frames);
    if (entropy == null) {
      ((CrossEntropySpec) network.loss()).activate(values);
    } else {
      entropy.activate(FloatBuffer.wrap(values), FloatBuffer.wrap(values), batch * frames);
    }
    return values;
  }
}
