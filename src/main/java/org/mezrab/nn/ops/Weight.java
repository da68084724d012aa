package org.mezrab.nn.ops;

import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * Some of a layer's weights and the place of their gradients, as views of [blocks, rows, columns].
 */
record Weight(INDArray values, INDArray gradients) {
  /** A run of the rows. */
  Weight rows(long from, long count) {
    return new Weight(Views.part(values, 1, from, count), Views.part(gradients, 1, from, count));
  }
}
