package org.mezrab.nn;

import java.nio.FloatBuffer;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.jspecify.annotations.Nullable;
import org.mezrab.io.Parallel;
import org.mezrab.nn.backend.Backend;
import org.mezrab.nn.backend.Nd4jArrays;
import org.mezrab.nn.cpu.CrossEntropyHelper;
import org.mezrab.nn.cpu.ForwardChain;
import org.mezrab.nn.spec.CrossEntropySpec;
import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * Runs a network for inference. Thread-safe: calls take turns, and each shares its batch out over
 * the cores.
 *
 * <p>On the CPU it chains the layers' helpers directly. They are what the DL4J layers would call,
 * and this way ND4J need not start, which takes longer than analysing a song.
 */
public final class Predictor {
  private final Network network;
  private final Engine engine;
  private final @Nullable CrossEntropyHelper entropy;
  private final AtomicBoolean warm = new AtomicBoolean();

  /** A way from an input to its logits. */
  private interface Engine {
    float[] logits(float[] input, int batch, int frames);
  }

  /** Readies a network on the chosen {@link Backend}. */
  public Predictor(Network network) {
    this.network = network;
    if (Backend.usesHelpers()) {
      ForwardChain chain = new ForwardChain(network.layers());
      chain.load(FloatBuffer.wrap(network.weights()));
      engine = chain::logits;
      entropy =
          network.loss() instanceof CrossEntropySpec spec ? new CrossEntropyHelper(spec) : null;
    } else {
      MultiLayerNetwork opened = network.open();
      engine = (input, batch, frames) -> logitsOnOperations(opened, input, batch, frames);
      entropy = null;
    }
  }

  /**
   * The first time, runs one sequence of zeros on a background thread. The JIT then compiles the
   * kernels while the caller is still reading its audio.
   */
  public void warmUp(int frames) {
    if (Backend.usesHelpers() && !warm.getAndSet(true)) {
      Parallel.headStart(() -> probabilities(new float[frames * network.inputs()], 1, frames));
    }
  }

  public Network network() {
    return network;
  }

  /**
   * What enters the loss layer, [batch, frames, outputs], for an input of [batch, frames, inputs].
   */
  public synchronized float[] logits(float[] input, int batch, int frames) {
    return engine.logits(input, batch, frames);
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
