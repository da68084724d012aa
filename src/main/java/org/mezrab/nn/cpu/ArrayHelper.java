package org.mezrab.nn.cpu;

import java.lang.ref.Reference;
import java.nio.FloatBuffer;
import org.bytedeco.javacpp.FloatPointer;
import org.jspecify.annotations.Nullable;
import org.mezrab.nn.spec.LayerSpec;
import org.mezrab.nn.spec.Step;
import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * A {@link Helper} at work in the memory of ND4J arrays. That is right only on ND4J's CPU backend,
 * for arrays of floats in C order with no gaps.
 */
public final class ArrayHelper {
  private final Helper helper;

  /** The helper for a layer that has weights. */
  public ArrayHelper(LayerSpec spec) {
    helper = Helper.of(spec);
  }

  /** Fills the output, [batch, frames, outputs], from the input, [batch, frames, inputs]. */
  public void forward(INDArray weights, INDArray input, INDArray output, Step step) {
    try {
      helper.load(floats(weights));
      helper.forward(floats(input), floats(output), (int) input.size(0), (int) input.size(1), step);
    } finally {
      Reference.reachabilityFence(weights);
      Reference.reachabilityFence(input);
    }
  }

  /** After a training pass, fills the gradients of the weights and, if asked, of the input. */
  public void backward(
      INDArray outputGradient, @Nullable INDArray inputGradient, INDArray weightGradient) {
    try {
      helper.backward(
          floats(outputGradient),
          inputGradient == null ? null : floats(inputGradient),
          floats(weightGradient));
    } finally {
      Reference.reachabilityFence(outputGradient);
    }
  }

  /** Fills the probabilities of a cross-entropy layer from its logits, [batch, frames, values]. */
  public static void activate(CrossEntropyHelper loss, INDArray logits, INDArray probabilities) {
    try {
      loss.activate(floats(logits), floats(probabilities), (int) (logits.size(0) * logits.size(1)));
    } finally {
      Reference.reachabilityFence(logits);
    }
  }

  /** As {@link CrossEntropyHelper#losses}, on arrays of [batch, frames, values]. */
  public static double[] losses(
      CrossEntropyHelper loss,
      INDArray logits,
      INDArray labels,
      float[] weights,
      INDArray gradient) {
    try {
      return loss.losses(floats(logits), floats(labels), weights, floats(gradient));
    } finally {
      Reference.reachabilityFence(logits);
      Reference.reachabilityFence(labels);
    }
  }

  static FloatBuffer floats(INDArray array) {
    return new FloatPointer(array.data().addressPointer())
        .position(0)
        .limit(array.length())
        .asBuffer();
  }
}
