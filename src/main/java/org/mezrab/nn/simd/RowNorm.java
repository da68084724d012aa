package org.mezrab.nn.simd;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The kernels of layer normalisation, each on one row. An instance serves one thread. */
public final class RowNorm {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  private final int width;
  private final int whole;
  private final float[] lanes = new float[LANES];
  private final float[] ones;

  /** Kernels for rows of this many values. */
  public RowNorm(int width) {
    this.width = width;
    whole = SPECIES.loopBound(width);
    ones = new float[width];
    Arrays.fill(ones, 1);
  }

  /** The sum of a row. */
  public float sum(float[] x, int at) {
    return dot(x, at, ones, 0);
  }

  /**
   * The dot product of two rows. Lanes are summed by hand, since the JDK leaves their order open.
   */
  public float dot(float[] x, int xAt, float[] y, int yAt) {
    FloatVector sum = FloatVector.zero(SPECIES);
    for (int i = 0; i < whole; i += LANES) {
      sum =
          FloatVector.fromArray(SPECIES, x, xAt + i)
              .fma(FloatVector.fromArray(SPECIES, y, yAt + i), sum);
    }
    sum.intoArray(lanes, 0);
    float total = 0;
    for (int i = 0; i < LANES; i += 2) {
      total += lanes[i] + lanes[i + 1];
    }
    for (int i = whole; i < width; i++) {
      total += x[xAt + i] * y[yAt + i];
    }
    return total;
  }

  /** y = factor · x + shift. */
  public void scale(float[] x, int xAt, float factor, float shift, float[] y, int yAt) {
    for (int i = 0; i < whole; i += LANES) {
      FloatVector.fromArray(SPECIES, x, xAt + i).fma(factor, shift).intoArray(y, yAt + i);
    }
    for (int i = whole; i < width; i++) {
      y[yAt + i] = x[xAt + i] * factor + shift;
    }
  }

  /** y = gain · x + bias, where the bias follows the gain in the weights. */
  public void affine(float[] x, int xAt, float[] weights, int gain, float[] y, int yAt) {
    for (int i = 0; i < whole; i += LANES) {
      FloatVector.fromArray(SPECIES, x, xAt + i)
          .fma(
              FloatVector.fromArray(SPECIES, weights, gain + i),
              FloatVector.fromArray(SPECIES, weights, gain + width + i))
          .intoArray(y, yAt + i);
    }
    for (int i = whole; i < width; i++) {
      y[yAt + i] = x[xAt + i] * weights[gain + i] + weights[gain + width + i];
    }
  }

  /** Adds to the gradients of gain and bias, and turns dy into the gradient of x. */
  public void affineBackward(
      float[] x, int xAt, float[] weights, float[] gradients, int gain, float[] dy, int dyAt) {
    Elementwise.add(dy, dyAt, gradients, gain + width, width);
    for (int i = 0; i < whole; i += LANES) {
      FloatVector d = FloatVector.fromArray(SPECIES, dy, dyAt + i);
      d.fma(
              FloatVector.fromArray(SPECIES, x, xAt + i),
              FloatVector.fromArray(SPECIES, gradients, gain + i))
          .intoArray(gradients, gain + i);
      d.mul(FloatVector.fromArray(SPECIES, weights, gain + i)).intoArray(dy, dyAt + i);
    }
    for (int i = whole; i < width; i++) {
      gradients[gain + i] += dy[dyAt + i] * x[xAt + i];
      dy[dyAt + i] *= weights[gain + i];
    }
  }

  /** y += factor · x + shift. */
  public void addScaled(float[] x, int xAt, float factor, float shift, float[] y, int yAt) {
    for (int i = 0; i < whole; i += LANES) {
      FloatVector.fromArray(SPECIES, x, xAt + i)
          .fma(factor, shift)
          .add(FloatVector.fromArray(SPECIES, y, yAt + i))
          .intoArray(y, yAt + i);
    }
    for (int i = whole; i < width; i++) {
      y[yAt + i] += x[xAt + i] * factor + shift;
    }
  }
}
