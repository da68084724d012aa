package org.mezrab.nn.simd;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * A matrix inside an array: element (i, j) is at {@code start + i * stride + j}. With a stride of 0
 * all its rows are one.
 */
public final class Rows {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  final float[] values;
  final int start;
  final int stride;

  /** A view of the array, which is not copied. */
  public Rows(float[] values, int start, int stride) {
    this.values = values;
    this.start = start;
    this.stride = stride;
  }

  /** Sets so many rows and columns to those of another matrix. */
  public void copy(Rows source, int rows, int columns) {
    float[] from = source.values;
    float[] to = values;
    if (columns == 2 * LANES) {
      for (int row = 0; row < rows; row++) {
        int at = source.start + row * source.stride;
        FloatVector.fromArray(SPECIES, from, at).intoArray(to, start + row * stride);
        FloatVector.fromArray(SPECIES, from, at + LANES)
            .intoArray(to, start + row * stride + LANES);
      }
    } else {
      for (int row = 0; row < rows; row++) {
        System.arraycopy(
            from, source.start + row * source.stride, to, start + row * stride, columns);
      }
    }
  }
}
