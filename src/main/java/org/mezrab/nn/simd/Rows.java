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

  /** The part that begins at a row and a column. */
  Rows from(int row, int column) {
    return new Rows(values, start + row * stride + column, stride);
  }

  /** Sets so many rows and columns to those of another matrix. */
  public void copy(Rows source, int rows, int columns) {
    if (columns >= LANES) {
      // Two vectors at a time; the last ones overlap those before, so as to end with the row.
      for (int column = 0; column < columns; column += 2 * LANES) {
        copyVectors(
            source,
            rows,
            Math.min(column, columns - LANES),
            Math.min(column + LANES, columns - LANES));
      }
    } else {
      for (int row = 0; row < rows; row++) {
        System.arraycopy(
            source.values,
            source.start + row * source.stride,
            values,
            start + row * stride,
            columns);
      }
    }
  }

  private void copyVectors(Rows source, int rows, int first, int second) {
    float[] from = source.values;
    float[] to = values;
    for (int row = 0; row < rows; row++) {
      int read = source.start + row * source.stride;
      int write = start + row * stride;
      FloatVector.fromArray(SPECIES, from, read + first).intoArray(to, write + first);
      FloatVector.fromArray(SPECIES, from, read + second).intoArray(to, write + second);
    }
  }
}
