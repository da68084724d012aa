package org.mezrab.nn.ops;

import org.mezrab.nn.spec.BtcSpec;
import org.mezrab.nn.spec.FrameSpec;
import org.mezrab.nn.spec.LayerSpec;
import org.mezrab.nn.spec.NormSpec;
import org.nd4j.linalg.api.ndarray.INDArray;

/** A layer's forward and backward pass in ND4J operations. An instance is not thread-safe. */
public interface Pass {
  /** The output, [batch, frames, outputs]. */
  INDArray forward(INDArray input, Tape tape);

  /**
   * After a training pass with this tape, writes the weights' gradients and returns the input's.
   */
  INDArray backward(INDArray outputGradient, Tape tape);

  /** The pass for a layer that has weights. */
  static Pass of(LayerSpec spec) {
    return switch (spec.kind()) {
      case FRAME -> new FramePass((FrameSpec) spec);
      case BTC -> new BtcPass((BtcSpec) spec);
      case NORM -> new NormPass((NormSpec) spec);
      case CROSS_ENTROPY, HINGE -> throw new IllegalArgumentException("a loss has no pass");
    };
  }
}
