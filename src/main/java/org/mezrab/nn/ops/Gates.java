package org.mezrab.nn.ops;

import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.api.ops.impl.scalar.RectifiedLinear;
import org.nd4j.linalg.api.ops.impl.scalar.ScalarMultiplication;
import org.nd4j.linalg.api.ops.impl.scalar.Step;

/** Dropout and ReLU, in place. Each leaves a {@link Gate} for the backward pass. */
final class Gates {
  private final Program program;
  private final DropoutMasks masks;
  private final boolean training;
  private final float rate;

  /** Takes a gradient back through what was done to the values, in place. */
  @FunctionalInterface
  interface Gate {
    Gate OPEN = gradient -> {};

    void backward(INDArray gradient);
  }

  /** {@code share} is what the layer drops when dropout is on. */
  Gates(Program program, DropoutMasks masks, Geometry geometry, double share) {
    this.program = program;
    this.masks = masks;
    training = geometry.training();
    rate = geometry.drops() ? (float) share : 0;
  }

  boolean drops() {
    return rate > 0;
  }

  /** Fills an array with 0 where values are dropped, and elsewhere with what makes up for them. */
  void draw(INDArray mask, int site) {
    program.seeded(seed -> masks.draw(mask, site, seed, rate));
    program.run(new ScalarMultiplication(mask, null, mask, 1 / (1.0 - rate)));
  }

  Gate dropout(INDArray x, int site) {
    if (!drops()) {
      return Gate.OPEN;
    }
    INDArray factors = program.like(x);
    draw(factors, site);
    return scale(x, factors);
  }

  Gate relu(INDArray x) {
    if (!training) {
      program.run(new RectifiedLinear(x, x));
      return Gate.OPEN;
    }
    INDArray factors = program.like(x);
    program.run(new Step(x, factors, 0));
    return scale(x, factors);
  }

  /** ReLU and then dropout, as one factor. The scratch array has the shape of the values. */
  Gate reluAndDropout(INDArray x, int site, INDArray scratch) {
    if (!drops()) {
      return relu(x);
    }
    INDArray factors = program.like(x);
    draw(factors, site);
    program.run(new Step(x, scratch, 0));
    program.multiply(factors, factors, scratch);
    return scale(x, factors);
  }

  private Gate scale(INDArray x, INDArray factors) {
    program.multiply(x, x, factors);
    return gradient -> program.multiply(gradient, gradient, factors);
  }
}
