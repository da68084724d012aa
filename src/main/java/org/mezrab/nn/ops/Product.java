package org.mezrab.nn.ops;

import java.util.stream.LongStream;
import org.mezrab.nn.backend.Backend;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.api.ops.DynamicCustomOp;
import org.nd4j.linalg.factory.Nd4j;

/**
 * A product of matrices, or of equal stacks of them, that lie anywhere in their arrays. One of an
 * operand's last two axes must have no gaps, and the result's last.
 *
 * <p>BLAS writes columns. Given a result in C order, ND4J would make a copy and copy it back, so
 * the transposed product is asked for: resultᵀ = bᵀ · aᵀ.
 *
 * @param factor multiplies the product
 * @param accumulates whether the product is added to the result
 */
record Product(INDArray result, INDArray a, INDArray b, double factor, boolean accumulates) {
  /** Up to here a stack is not worth the table of addresses that a batched product uploads. */
  private static final int SHORT_STACK = 2;

  /**
   * ND4J's "matmul" calls BLAS for each matrix of a stack, and on a GPU waits for each. Its
   * "batched_gemm" is one launch there, but on a CPU a plain loop that takes ten times as long.
   */
  DynamicCustomOp operation(Program program) {
    boolean onlyMatrices = rows(a) > 1 && columns(a) > 1 && columns(b) > 1;
    return !Backend.nd4jIsOnCpu() && count() > SHORT_STACK && onlyMatrices
        ? batched(program)
        : oneByOne();
  }

  DynamicCustomOp oneByOne() {
    return Program.named(
            "matmul", Views.transposed(result), Views.transposed(b), Views.transposed(a))
        .addFloatingPointArguments(factor, accumulates ? 1.0 : 0.0)
        .build();
  }

  DynamicCustomOp batched(Program program) {
    int noTranspose = 111;
    int transpose = 112;
    return DynamicCustomOp.builder("batched_gemm")
        .addInputs(program.filled(factor, count()), program.filled(accumulates ? 1 : 0, count()))
        .addInputs(starts(b))
        .addInputs(starts(a))
        .addOutputs(starts(result))
        .addIntegerArguments(
            hasWholeRows(b) ? noTranspose : transpose,
            hasWholeRows(a) ? noTranspose : transpose,
            columns(b),
            rows(a),
            columns(a),
            leadingDimension(b),
            leadingDimension(a),
            leadingDimension(result),
            count())
        .build();
  }

  /**
   * For each matrix of a stack, an array that starts where it does and has its transposed shape.
   * The operation takes only that from them, and the layout from its arguments; but on a GPU it
   * would copy or swap arrays that did not claim to be in Fortran order without gaps.
   */
  private INDArray[] starts(INDArray stack) {
    long[] shape = {columns(stack), rows(stack)};
    long[] strides = {1, columns(stack)};
    return LongStream.range(0, count())
        .mapToObj(index -> Nd4j.create(stack.data(), shape, strides, offset(stack, index), 'f'))
        .toArray(INDArray[]::new);
  }

  private static long offset(INDArray stack, long index) {
    long offset = stack.offset();
    long rest = index;
    for (int axis = stack.rank() - 3; axis >= 0; axis--) {
      offset += rest % stack.size(axis) * stack.stride(axis);
      rest /= stack.size(axis);
    }
    return offset;
  }

  private int count() {
    return (int) (result.length() / rows(result) / columns(result));
  }

  private static int rows(INDArray x) {
    return (int) x.size(x.rank() - 2);
  }

  private static int columns(INDArray x) {
    return (int) x.size(x.rank() - 1);
  }

  private static boolean hasWholeRows(INDArray x) {
    return x.stride(x.rank() - 1) == 1;
  }

  private static int leadingDimension(INDArray x) {
    return x.stride(hasWholeRows(x) ? x.rank() - 2 : x.rank() - 1);
  }
}
