package org.mezrab.nn.simd;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The largest value in each column of a matrix whose rows lie one after another. */
public final class MaxPool {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  private MaxPool() {}

  /** Sets the one row of the maxima. */
  public static void forward(Rows matrix, int rows, Rows maxima) {
    float[] values = matrix.values;
    int width = matrix.stride;
    int column = 0;
    for (; column <= width - LANES; column += LANES) {
      FloatVector largest = FloatVector.fromArray(SPECIES, values, matrix.start + column);
      for (int row = 1; row < rows; row++) {
        FloatVector x = FloatVector.fromArray(SPECIES, values, matrix.start + row * width + column);
        largest = largest.blend(x, largest.lt(x));
      }
      largest.intoArray(maxima.values, maxima.start + column);
    }
    for (; column < width; column++) {
      float largest = values[matrix.start + column];
      for (int row = 1; row < rows; row++) {
        float x = values[matrix.start + row * width + column];
        if (x > largest) {
          largest = x;
        }
      }
      maxima.values[maxima.start + column] = largest;
    }
  }

  /** Adds each maximum's gradient to that of the values which reach it, in equal shares. */
  public static void backward(
      Rows matrix, int rows, Rows maxima, Rows maximaGradient, Rows gradient) {
    float[] values = matrix.values;
    float[] sums = gradient.values;
    int width = matrix.stride;
    FloatVector zero = FloatVector.zero(SPECIES);
    FloatVector one = FloatVector.broadcast(SPECIES, 1);
    int column = 0;
    for (; column <= width - LANES; column += LANES) {
      FloatVector largest = FloatVector.fromArray(SPECIES, maxima.values, maxima.start + column);
      FloatVector ties = FloatVector.zero(SPECIES);
      for (int row = 0; row < rows; row++) {
        FloatVector x = FloatVector.fromArray(SPECIES, values, matrix.start + row * width + column);
        ties = ties.add(one.blend(zero, x.lt(largest)));
      }
      FloatVector share =
          FloatVector.fromArray(SPECIES, maximaGradient.values, maximaGradient.start + column)
              .div(ties);
      for (int row = 0; row < rows; row++) {
        int at = row * width + column;
        FloatVector x = FloatVector.fromArray(SPECIES, values, matrix.start + at);
        FloatVector.fromArray(SPECIES, sums, gradient.start + at)
            .add(share.blend(zero, x.lt(largest)))
            .intoArray(sums, gradient.start + at);
      }
    }
    for (; column < width; column++) {
      float largest = maxima.values[maxima.start + column];
      int ties = 0;
      for (int at = column; at < rows * width; at += width) {
        ties += values[matrix.start + at] < largest ? 0 : 1;
      }
      float share = maximaGradient.values[maximaGradient.start + column] / ties;
      for (int at = column; at < rows * width; at += width) {
        sums[gradient.start + at] += values[matrix.start + at] < largest ? 0 : share;
      }
    }
  }
}
