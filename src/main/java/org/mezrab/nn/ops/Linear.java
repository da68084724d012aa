package org.mezrab.nn.ops;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.ndarray.INDArray;

/** A linear map or a convolution over frames, with or without a bias, for each block. */
final class Linear {
  private final Program program;
  private final INDArray input;
  private final Weight map;
  private final @Nullable Weight bias;
  private final int reach;

  /** The map has the rows of one tap after another. The input must last until the backward pass. */
  Linear(Program program, INDArray input, Weight map, @Nullable Weight bias) {
    this.program = program;
    this.input = input;
    this.map = map;
    this.bias = bias;
    reach = (int) Math.min(kernel() / 2, input.size(0) - 1);
  }

  private long kernel() {
    return map.values().size(1) / input.size(3);
  }

  /** The map from the frame that lies so many frames after the output's. */
  private Weight tap(int shift) {
    return map.rows((kernel() / 2 + shift) * input.size(3), input.size(3));
  }

  /** The frames of an output that a tap reaches; those of its input are at the opposite shift. */
  private static INDArray reached(INDArray x, int shift) {
    return Views.byBlock(Views.part(x, 0, Math.max(0, -shift), x.size(0) - Math.abs(shift)));
  }

  private int[] outerShifts() {
    return IntStream.rangeClosed(-reach, reach).filter(shift -> shift != 0).toArray();
  }

  void forward(INDArray output) {
    program.product(Views.byBlock(output), Views.byBlock(input), tap(0).values());
    addTheRest(output);
  }

  /** As {@link #forward}, on top of what the output holds. */
  void addTo(INDArray output) {
    program.addProduct(Views.byBlock(output), Views.byBlock(input), tap(0).values());
    addTheRest(output);
  }

  private void addTheRest(INDArray output) {
    for (int shift : outerShifts()) {
      program.addProduct(reached(output, shift), reached(input, -shift), tap(shift).values());
    }
    if (bias != null) {
      INDArray ones = program.filled(1, output.size(2), output.size(0) * output.size(1), 1);
      program.addProduct(Views.byBlock(output), ones, bias.values());
    }
  }

  /** Writes the gradients of the weights, and then that of the input, which may take its place. */
  void backward(INDArray outputGradient, INDArray inputGradient) {
    for (int shift = -reach; shift <= reach; shift++) {
      program.product(
          tap(shift).gradients(),
          Views.transposed(reached(input, -shift)),
          reached(outputGradient, shift));
    }
    if (bias != null) {
      program.sumFrames(bias.gradients(), outputGradient);
    }
    program.product(
        Views.byBlock(inputGradient),
        Views.byBlock(outputGradient),
        Views.transposed(tap(0).values()));
    for (int shift : outerShifts()) {
      program.addProduct(
          reached(inputGradient, -shift),
          reached(outputGradient, shift),
          Views.transposed(tap(shift).values()));
    }
  }
}
