package org.mezrab.nn.ops;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mezrab.nn.spec.LayerSpec;
import org.mezrab.nn.spec.Param;
import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * What a layer's operations are written with: the program, the layer's weights, and its input as
 * activations of one block.
 *
 * @param weights all of them, followed by one zero
 * @param gradients laid out like the weights
 * @param real for a masked pass, a column of frames × sequences that is 0 for padding and else 1
 */
record Layout(
    Program program,
    LayerSpec spec,
    Geometry geometry,
    DropoutMasks masks,
    INDArray weights,
    INDArray gradients,
    INDArray input,
    @Nullable INDArray real) {
  /** New activations with the input's frames and sequences. */
  INDArray activations(int blocks, long width) {
    return program.array(input.size(0), input.size(1), blocks, width);
  }

  Gates gates(double share) {
    return new Gates(program, masks, geometry, share);
  }

  /** Clears the padding of activations, or of their gradient. */
  void clearPadding(INDArray x) {
    if (real != null) {
      program.multiply(Views.rows(x), Views.rows(x), real);
    }
  }

  /** One named array. */
  Weight weight(String name) {
    return weight(name, 1, (int) spec.size());
  }

  /** A named array of the first block, and those that follow it in blocks of the given size. */
  Weight weight(String name, int blocks, int blockSize) {
    Param param =
        spec.params().stream().filter(p -> p.name().equals(name)).findFirst().orElseThrow();
    UnaryOperator<INDArray> cut =
        flat -> {
          INDArray byBlock =
              Views.shaped(Views.part(flat, 0, 0, (long) blocks * blockSize), blocks, blockSize);
          return Views.shaped(
              Views.part(byBlock, 1, spec.offset(name), param.size()),
              blocks,
              param.rows(),
              param.columns());
        };
    return new Weight(cut.apply(weights), cut.apply(gradients));
  }
}
