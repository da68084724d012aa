package org.mezrab.nn.ops;

import java.util.Objects;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/**
 * Ways to look at an array without copying it.
 *
 * <p>Activations are [frames, sequences, blocks, width] in C order. With time first, a
 * convolution's taps are runs of whole rows; with a BTC layer's two blocks side by side, one
 * operation serves both.
 */
final class Views {
  private Views() {}

  /** The array in another shape. ND4J throws if that would need a copy. */
  static INDArray shaped(INDArray x, long... shape) {
    return x.reshape('c', /* enforceView= */ true, shape);
  }

  /** A run along one axis. ND4J's own {@code get} gives an empty array for some views of views. */
  static INDArray part(INDArray x, int axis, long from, long count) {
    Objects.checkFromIndexSize(from, count, x.size(axis));
    long[] shape = x.shape().clone();
    shape[axis] = count;
    return Nd4j.create(x.data(), shape, x.stride(), x.offset() + from * x.stride(axis), 'c');
  }

  /** A matrix, or each of a stack of them, transposed. */
  static INDArray transposed(INDArray x) {
    return x.swapAxes(x.rank() - 2, x.rank() - 1);
  }

  /** Activations as [frames × sequences, blocks × width]. */
  static INDArray rows(INDArray x) {
    return shaped(x, x.size(0) * x.size(1), x.size(2) * x.size(3));
  }

  /** A matrix with one row for each run along the last axis. */
  static INDArray vectors(INDArray x) {
    return shaped(x, x.length() / x.size(-1), x.size(-1));
  }

  /** Activations as one matrix for each block: [blocks, frames × sequences, width]. */
  static INDArray byBlock(INDArray x) {
    return shaped(x, x.size(0) * x.size(1), x.size(2), x.size(3)).permute(1, 0, 2);
  }
}
