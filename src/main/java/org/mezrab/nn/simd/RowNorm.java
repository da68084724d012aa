package org.mezrab.nn.simd;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * Layer normalisation of all the rows of a sequence, which lie one after another. Each pass runs
 * down one vector's worth of columns, and each row's sums are kept as a whole vector. Columns past
 * the last whole vector go one by one. An instance serves one thread.
 */
public final class RowNorm {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  // Each swaps lanes that are so far apart.
  private static final VectorShuffle<Float> SWAP_1 = swap(1);
  private static final VectorShuffle<Float> SWAP_2 = swap(2);
  private static final VectorShuffle<Float> SWAP_4 = swap(4);
  private static final VectorShuffle<Float> SWAP_8 = swap(8);
  private static final VectorShuffle<Float> SWAP_16 = swap(16);

  private final int rows;
  private final int width;
  private final int whole;
  private final float epsilon;

  // Each is [rows, LANES].
  private final float[] sums;
  private final float[] products;
  private final float[] factors;

  /** Kernels for so many rows of so many values, with what is added to each deviation. */
  public RowNorm(int rows, int width, float epsilon) {
    this.rows = rows;
    this.width = width;
    this.epsilon = epsilon;
    whole = SPECIES.loopBound(width);
    sums = new float[rows * LANES];
    products = new float[rows * LANES];
    factors = new float[rows * LANES];
  }

  private static VectorShuffle<Float> swap(int distance) {
    return VectorShuffle.fromOp(SPECIES, lane -> (lane ^ distance) % LANES);
  }

  /** Writes each row of x, less its mean and over its deviation, to unit; and its deviation. */
  public void normalize(float[] x, int at, float[] unit, float[] deviations) {
    Arrays.fill(sums, 0);
    Arrays.fill(products, 0);
    for (int column = 0; column < whole; column += LANES) {
      sum(x, at + column);
    }
    for (int column = whole; column < width; column++) {
      for (int row = 0; row < rows; row++) {
        sums[row * LANES] += x[at + row * width + column];
      }
    }
    acrossLanes(sums, 1f / width);
    for (int column = 0; column < whole; column += LANES) {
      centre(x, at + column, unit, column);
    }
    for (int column = whole; column < width; column++) {
      for (int row = 0; row < rows; row++) {
        float centred = x[at + row * width + column] - sums[row * LANES];
        unit[row * width + column] = centred;
        products[row * LANES] += centred * centred;
      }
    }
    acrossLanes(products, 1f / (width - 1));
    for (int row = 0; row < rows; row++) {
      deviations[row] = (float) Math.sqrt(products[row * LANES]);
      factors[row] = 1 / (deviations[row] + epsilon);
    }
    for (int column = 0; column < whole; column += LANES) {
      scale(unit, column);
    }
    for (int column = whole; column < width; column++) {
      for (int row = 0; row < rows; row++) {
        unit[row * width + column] *= factors[row];
      }
    }
  }

  private void sum(float[] x, int at) {
    for (int row = 0; row < rows; row++) {
      FloatVector.fromArray(SPECIES, x, at + row * width)
          .add(FloatVector.fromArray(SPECIES, sums, row * LANES))
          .intoArray(sums, row * LANES);
    }
  }

  private void centre(float[] x, int at, float[] unit, int column) {
    for (int row = 0; row < rows; row++) {
      FloatVector centred =
          FloatVector.fromArray(SPECIES, x, at + row * width)
              .sub(FloatVector.fromArray(SPECIES, sums, row * LANES));
      centred.intoArray(unit, column + row * width);
      centred
          .fma(centred, FloatVector.fromArray(SPECIES, products, row * LANES))
          .intoArray(products, row * LANES);
    }
  }

  private void scale(float[] unit, int column) {
    for (int row = 0; row < rows; row++) {
      int at = column + row * width;
      FloatVector.fromArray(SPECIES, unit, at).mul(factors[row]).intoArray(unit, at);
    }
  }

  /**
   * Puts each vector's sum, times a factor, in all its lanes. The JDK's sum leaves the order open.
   */
  private static void acrossLanes(float[] vectors, float factor) {
    for (int at = 0; at < vectors.length; at += LANES) {
      FloatVector x = FloatVector.fromArray(SPECIES, vectors, at);
      x = x.add(x.rearrange(SWAP_1));
      x = LANES > 2 ? x.add(x.rearrange(SWAP_2)) : x;
      x = LANES > 4 ? x.add(x.rearrange(SWAP_4)) : x;
      x = LANES > 8 ? x.add(x.rearrange(SWAP_8)) : x;
      x = LANES > 16 ? x.add(x.rearrange(SWAP_16)) : x;
      x.mul(factor).intoArray(vectors, at);
    }
  }

  /** y = gain · unit + bias, where the bias follows the gain in the weights. */
  public void affine(float[] unit, float[] weights, int gain, float[] y, int at) {
    for (int column = 0; column < whole; column += LANES) {
      FloatVector factor = FloatVector.fromArray(SPECIES, weights, gain + column);
      FloatVector bias = FloatVector.fromArray(SPECIES, weights, gain + width + column);
      for (int row = 0; row < rows; row++) {
        int i = column + row * width;
        FloatVector.fromArray(SPECIES, unit, i).fma(factor, bias).intoArray(y, at + i);
      }
    }
    for (int column = whole; column < width; column++) {
      for (int i = column; i < rows * width; i += width) {
        y[at + i] = unit[i] * weights[gain + column] + weights[gain + width + column];
      }
    }
  }

  /** Adds to the gradients of gain and bias, and turns dy into the gradient of the unit rows. */
  public void affineBackward(
      float[] unit, float[] weights, float[] gradients, int gain, float[] dy, int at) {
    for (int column = 0; column < whole; column += LANES) {
      FloatVector factor = FloatVector.fromArray(SPECIES, weights, gain + column);
      FloatVector dGain = FloatVector.fromArray(SPECIES, gradients, gain + column);
      FloatVector dBias = FloatVector.fromArray(SPECIES, gradients, gain + width + column);
      for (int row = 0; row < rows; row++) {
        int i = column + row * width;
        FloatVector d = FloatVector.fromArray(SPECIES, dy, at + i);
        dGain = d.fma(FloatVector.fromArray(SPECIES, unit, i), dGain);
        dBias = dBias.add(d);
        d.mul(factor).intoArray(dy, at + i);
      }
      dGain.intoArray(gradients, gain + column);
      dBias.intoArray(gradients, gain + width + column);
    }
    for (int column = whole; column < width; column++) {
      for (int i = column; i < rows * width; i += width) {
        gradients[gain + column] += dy[at + i] * unit[i];
        gradients[gain + width + column] += dy[at + i];
        dy[at + i] *= weights[gain + column];
      }
    }
  }

  /** From the gradient of the unit rows, adds to that of the rows that were normalised. */
  public void backward(
      float[] unit, float[] deviations, float[] dUnit, int from, float[] dx, int to) {
    Arrays.fill(sums, 0);
    Arrays.fill(products, 0);
    for (int column = 0; column < whole; column += LANES) {
      sum(dUnit, from + column);
      dot(dUnit, from + column, unit, column);
    }
    for (int column = whole; column < width; column++) {
      for (int row = 0; row < rows; row++) {
        sums[row * LANES] += dUnit[from + row * width + column];
        products[row * LANES] += dUnit[from + row * width + column] * unit[row * width + column];
      }
    }
    acrossLanes(sums, 1f / width);
    acrossLanes(products, -1f / (width - 1));
    for (int row = 0; row < rows; row++) {
      factors[row] = 1 / (deviations[row] + epsilon);
      products[row * LANES] /= Math.max(deviations[row], 1e-20f);
    }
    for (int column = 0; column < whole; column += LANES) {
      addGradient(unit, column, dUnit, from, dx, to);
    }
    for (int column = whole; column < width; column++) {
      for (int row = 0; row < rows; row++) {
        int i = row * width + column;
        dx[to + i] +=
            (dUnit[from + i] - sums[row * LANES]) * factors[row] + unit[i] * products[row * LANES];
      }
    }
  }

  private void dot(float[] x, int at, float[] unit, int column) {
    for (int row = 0; row < rows; row++) {
      FloatVector.fromArray(SPECIES, x, at + row * width)
          .fma(
              FloatVector.fromArray(SPECIES, unit, column + row * width),
              FloatVector.fromArray(SPECIES, products, row * LANES))
          .intoArray(products, row * LANES);
    }
  }

  private void addGradient(float[] unit, int column, float[] dUnit, int from, float[] dx, int to) {
    for (int row = 0; row < rows; row++) {
      int i = column + row * width;
      FloatVector centred = FloatVector.fromArray(SPECIES, dUnit, from + i).sub(sums[row * LANES]);
      FloatVector along = FloatVector.fromArray(SPECIES, unit, i).mul(products[row * LANES]);
      centred
          .mul(factors[row])
          .add(along)
          .add(FloatVector.fromArray(SPECIES, dx, to + i))
          .intoArray(dx, to + i);
    }
  }
}
