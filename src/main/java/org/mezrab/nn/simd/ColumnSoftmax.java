package org.mezrab.nn.simd;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * Softmax down the columns of a tile. With keys as rows and queries as columns, attention needs no
 * sum across lanes. The rows are {@link #STRIDE} apart, and columns go a whole vector at a time. An
 * instance serves one thread.
 */
public final class ColumnSoftmax {
  /** The distance between a tile's rows. */
  public static final int STRIDE = MicroKernel.STRIP;

  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  /** Adding this rounds to a whole number, which lands in the low bits of the sum. */
  private static final float ROUNDER = 12582912f;

  /** Lower arguments are raised to this, which keeps later products out of the subnormal range. */
  private static final float LOWEST = -40f;

  private final float[] largest = new float[STRIDE];
  private final float[] sums = new float[STRIDE];

  /** Replaces each column by its softmax. */
  public void forward(float[] tile, int rows, int columns) {
    for (int column = 0; column < columns; column += LANES) {
      findLargest(tile, column, rows);
    }
    for (int column = 0; column < columns; column += LANES) {
      exp(tile, column, rows);
      divide(tile, column, rows);
    }
  }

  /** The largest value of a column in the last tile, before its softmax. */
  public float largest(int column) {
    return largest[column];
  }

  /** The log of the sum of that column's exponentials, less its largest value. */
  public double logSum(int column) {
    return Math.log(sums[column]);
  }

  /** Works from both ends at once, since each comparison must wait for the one before. */
  private void findLargest(float[] tile, int column, int rows) {
    int last = column + (rows - 1) * STRIDE;
    FloatVector upper = FloatVector.fromArray(SPECIES, tile, column);
    FloatVector lower = FloatVector.fromArray(SPECIES, tile, last);
    for (int row = 1; row < (rows + 1) / 2; row++) {
      FloatVector x = FloatVector.fromArray(SPECIES, tile, column + row * STRIDE);
      FloatVector y = FloatVector.fromArray(SPECIES, tile, last - row * STRIDE);
      upper = upper.blend(x, upper.lt(x));
      lower = lower.blend(y, lower.lt(y));
    }
    upper.blend(lower, upper.lt(lower)).intoArray(largest, column);
  }

  /**
   * The exponential as 2^n times a polynomial, good to 3e-7. The JDK's own gives other last bits
   * before and after compilation, which would stop a seed from repeating a run.
   */
  private void exp(float[] tile, int column, int rows) {
    FloatVector top = FloatVector.fromArray(SPECIES, largest, column);
    FloatVector lowest = FloatVector.broadcast(SPECIES, LOWEST);
    FloatVector sum = FloatVector.zero(SPECIES);
    for (int row = 0; row < rows; row++) {
      FloatVector x = FloatVector.fromArray(SPECIES, tile, column + row * STRIDE).sub(top);
      x = x.blend(lowest, x.lt(lowest)).mul(1.442695f);
      FloatVector rounded = x.add(ROUNDER);
      FloatVector f = x.sub(rounded.sub(ROUNDER));
      FloatVector p = f.fma(0.0013400431f, 0.009676036f);
      p = p.fma(f, FloatVector.broadcast(SPECIES, 0.05550327f));
      p = p.fma(f, FloatVector.broadcast(SPECIES, 0.24022107f));
      p = p.fma(f, FloatVector.broadcast(SPECIES, 0.6931472f));
      p = p.fma(f, FloatVector.broadcast(SPECIES, 1.0000001f));
      p =
          p.mul(
              rounded
                  .reinterpretAsInts()
                  .add(127)
                  .lanewise(VectorOperators.LSHL, 23)
                  .reinterpretAsFloats());
      p.intoArray(tile, column + row * STRIDE);
      sum = sum.add(p);
    }
    sum.intoArray(sums, column);
  }

  private void divide(float[] tile, int column, int rows) {
    FloatVector inverse =
        FloatVector.broadcast(SPECIES, 1f).div(FloatVector.fromArray(SPECIES, sums, column));
    for (int row = 0; row < rows; row++) {
      int at = column + row * STRIDE;
      FloatVector.fromArray(SPECIES, tile, at).mul(inverse).intoArray(tile, at);
    }
  }

  /** Turns the gradient of the probabilities into that of the scores, times {@code scale}. */
  public static void backward(
      float[] probabilities, float[] gradient, int rows, int columns, float scale) {
    for (int column = 0; column < columns; column += LANES) {
      backwardAt(probabilities, gradient, column, rows, scale);
    }
  }

  private static void backwardAt(
      float[] probabilities, float[] gradient, int column, int rows, float scale) {
    FloatVector dot = FloatVector.zero(SPECIES);
    for (int row = 0; row < rows; row++) {
      int at = column + row * STRIDE;
      dot =
          FloatVector.fromArray(SPECIES, probabilities, at)
              .fma(FloatVector.fromArray(SPECIES, gradient, at), dot);
    }
    for (int row = 0; row < rows; row++) {
      int at = column + row * STRIDE;
      FloatVector.fromArray(SPECIES, gradient, at)
          .sub(dot)
          .mul(FloatVector.fromArray(SPECIES, probabilities, at))
          .mul(scale)
          .intoArray(gradient, at);
    }
  }
}
