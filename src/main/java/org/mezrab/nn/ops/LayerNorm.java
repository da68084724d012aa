package org.mezrab.nn.ops;

import org.mezrab.nn.spec.NormSpec;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.api.ops.impl.scalar.ScalarAdd;
import org.nd4j.linalg.api.ops.impl.scalar.ScalarMultiplication;

/** The normalisation of {@link NormSpec}, for each block. */
final class LayerNorm {
  private final Program program;
  private final Weight gain;
  private final Weight bias;
  private final long width;

  /** The input less its mean, over its deviation. */
  private final INDArray unit;

  /** Of each centred vector: its length, and its deviation plus ε. */
  private final INDArray length;

  private final INDArray divisor;

  /** The gains of all blocks as one row. */
  private final INDArray gainRow;

  /**
   * {@code unit} is an array in the shape of the input, which must last until the backward pass.
   */
  LayerNorm(Program program, Weight gain, Weight bias, INDArray unit) {
    this.program = program;
    this.gain = gain;
    this.bias = bias;
    this.unit = unit;
    width = unit.size(3);
    length = program.array(unit.length() / width, 1);
    divisor = program.like(length);
    gainRow = program.array(1, unit.size(2) * width);
  }

  void forward(INDArray input, INDArray output) {
    INDArray vectors = Views.vectors(unit);
    INDArray mean = program.like(length);
    program.product(mean, Views.vectors(input), program.filled(1.0 / width, width, 1));
    program.subtract(vectors, Views.vectors(input), mean);
    program.run(
        Program.named("reduce_norm2", Views.shaped(length, length.length()), vectors)
            .addIntegerArguments(1)
            .build());
    program.run(new ScalarMultiplication(length, null, divisor, 1 / Math.sqrt(width - 1.0)));
    program.run(new ScalarAdd(divisor, null, divisor, NormSpec.EPSILON));
    program.divide(vectors, vectors, divisor);

    program.copy(Views.shaped(gainRow, gain.values().shape()), gain.values());
    program.multiply(Views.rows(output), Views.rows(unit), gainRow);
    INDArray ones = program.filled(1, unit.size(2), unit.size(0) * unit.size(1), 1);
    program.addProduct(Views.byBlock(output), ones, bias.values());
  }

  /** Turns the output's gradient into the input's, in place. The scratch array has its shape. */
  void backward(INDArray gradient, INDArray scratch) {
    program.sumFrames(bias.gradients(), gradient);
    program.multiply(scratch, gradient, unit);
    program.sumFrames(gain.gradients(), scratch);

    // With g = gradient × gain, the result is (g − mean g) / divisor − unit × along.
    INDArray gainColumns = Views.transposed(gain.values());
    INDArray along = program.array(unit.size(0), unit.size(1), unit.size(2), 1);
    program.product(
        Views.byBlock(along), Views.byBlock(scratch), gainColumns, 1 / Math.sqrt(width - 1.0));
    program.run(
        Program.named("divide_no_nan", Views.vectors(along), Views.vectors(along), length).build());
    INDArray mean = program.like(along);
    program.product(Views.byBlock(mean), Views.byBlock(gradient), gainColumns, 1.0 / width);

    INDArray vectors = Views.vectors(gradient);
    program.multiply(Views.rows(gradient), Views.rows(gradient), gainRow);
    program.subtract(vectors, vectors, Views.vectors(mean));
    program.divide(vectors, vectors, divisor);
    program.multiply(Views.vectors(scratch), Views.vectors(unit), Views.vectors(along));
    program.subtract(gradient, gradient, scratch);
  }
}
