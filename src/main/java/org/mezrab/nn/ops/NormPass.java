package org.mezrab.nn.ops;

import org.mezrab.nn.backend.Nd4jArrays;
import org.mezrab.nn.spec.NormSpec;
import org.nd4j.linalg.api.ndarray.INDArray;

/** Layer normalisation in ND4J operations. */
record NormPass(NormSpec spec) implements Pass {
  @Override
  public INDArray forward(INDArray input, Tape tape) {
    return Ops.norm(byStream(input), tape, "norm").reshape('c', input.shape());
  }

  @Override
  public INDArray backward(INDArray outputGradient, Tape tape) {
    return Ops.normBackward(byStream(outputGradient), tape, "norm")
        .reshape('c', outputGradient.shape());
  }

  private INDArray byStream(INDArray x) {
    return Nd4jArrays.packed(x).reshape('c', x.size(0), x.size(1) * spec.streams(), spec.width());
  }
}
