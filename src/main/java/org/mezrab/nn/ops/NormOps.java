package org.mezrab.nn.ops;

import org.nd4j.linalg.api.ndarray.INDArray;

/** Layer normalisation in ND4J operations. */
final class NormOps {
  private NormOps() {}

  static Written write(Layout layout) {
    INDArray x = layout.input();
    LayerNorm norm =
        new LayerNorm(layout.program(), layout.weight("norm"), layout.weight("normBias"), x);
    INDArray output = layout.program().like(x);
    norm.forward(x, output);
    return new Written(
        output,
        gradient -> {
          norm.backward(gradient, layout.program().like(x));
          return gradient;
        });
  }
}
