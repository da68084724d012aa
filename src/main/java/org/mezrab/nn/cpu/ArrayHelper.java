package org.mezrab.nn.cpu;

import java.lang.ref.Reference;
import java.nio.FloatBuffer;
import org.bytedeco.javacpp.FloatPointer;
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

  /** After a training pass, fills the gradients of the input and of the weights. */
  public void backward(INDArray outputGradient, INDArray inputGradient, INDArray weightGradient) {
    try {
      helper.backward(floats(outputGradient), floats(inputGradient), floats(weightGradient));
    } finally {
      Reference.reachabilityFence(outputGradient);
    }
  }

  private static FloatBuffer floats(INDArray array) {
    return new FloatPointer(array.data().addressPointer())
        .position(0)
        .limit(array.length())
        .asBuffer();
  }
}
