package org.mezrab.nn.simd;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * Softmax down the columns of a tile whose width is a multiple of the vector length. With keys as
 * rows and queries as columns, attention needs no sum across lanes.
 */
public final class ColumnSoftmax {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  /** Adding this rounds to a whole number, which lands in the low bits of the sum. */
  private static final float ROUNDER = 12582912f;

  /** Lower arguments are raised to this, which keeps later products out of the subnormal range. */
  private static final float LOWEST = -40f;

  private ColumnSoftmax() {}

  /** Replaces each column by its softmax. */
  public static void forward(float[] tile, int rows, int width) {
    int end = rows * width;
    for (int column = 0; column < width; column += LANES) {
      subtractLargest(tile, column, end, width);
    }
    exp(tile, end);
    for (int column = 0; column < width; column += LANES) {
      divideBySum(tile, column, end, width);
    }
  }

  private static void subtractLargest(float[] tile, int column, int end, int width) {
    FloatVector largest = FloatVector.fromArray(SPECIES, tile, column);
    for (int i = column; i < end; i += width) {
      FloatVector x = FloatVector.fromArray(SPECIES, tile, i);
      largest = largest.blend(x, largest.lt(x));
    }
    FloatVector lowest = FloatVector.broadcast(SPECIES, LOWEST);
    for (int i = column; i < end; i += width) {
      FloatVector x = FloatVector.fromArray(SPECIES, tile, i).sub(largest);
      x.blend(lowest, x.lt(lowest)).intoArray(tile, i);
    }
  }

  /**
   * The exponential as 2^n times a polynomial, good to 3e-7. The JDK's own gives other last bits
   * before and after compilation, which would stop a seed from repeating a run.
   */
  private static void exp(float[] tile, int end) {
    for (int i = 0; i < end; i += LANES) {
      FloatVector x = FloatVector.fromArray(SPECIES, tile, i).mul(1.442695f);
      FloatVector rounded = x.add(ROUNDER);
      FloatVector f = x.sub(rounded.sub(ROUNDER));
      FloatVector p = f.fma(0.0013400431f, 0.009676036f);
      p = p.fma(f, FloatVector.broadcast(SPECIES, 0.05550327f));
      p = p.fma(f, FloatVector.broadcast(SPECIES, 0.24022107f));
      p = p.fma(f, FloatVector.broadcast(SPECIES, 0.6931472f));
      p = p.fma(f, FloatVector.broadcast(SPECIES, 1.0000001f));
      p.mul(
              rounded
                  .reinterpretAsInts()
                  .add(127)
                  .lanewise(VectorOperators.LSHL, 23)
                  .reinterpretAsFloats())
          .intoArray(tile, i);
    }
  }

  private static void divideBySum(float[] tile, int column, int end, int width) {
    FloatVector sum = FloatVector.zero(SPECIES);
    for (int i = column; i < end; i += width) {
      sum = sum.add(FloatVector.fromArray(SPECIES, tile, i));
    }
    FloatVector inverse = FloatVector.broadcast(SPECIES, 1f).div(sum);
    for (int i = column; i < end; i += width) {
      FloatVector.fromArray(SPECIES, tile, i).mul(inverse).intoArray(tile, i);
    }
  }

  /** Turns the gradient of the probabilities into that of the scores, times {@code scale}. */
  public static void backward(
      float[] probabilities, float[] gradient, int rows, int width, float scale) {
    int end = rows * width;
    for (int column = 0; column < width; column += LANES) {
      FloatVector dot = FloatVector.zero(SPECIES);
      for (int i = column; i < end; i += width) {
        dot =
            FloatVector.fromArray(SPECIES, probabilities, i)
                .fma(FloatVector.fromArray(SPECIES, gradient, i), dot);
      }
      for (int i = column; i < end; i += width) {
        FloatVector.fromArray(SPECIES, gradient, i)
            .sub(dot)
            .mul(FloatVector.fromArray(SPECIES, probabilities, i))
            .mul(scale)
            .intoArray(gradient, i);
      }
    }
  }
}
