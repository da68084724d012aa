package org.mezrab.io;

import java.util.Arrays;

/** A row-major matrix of floats, such as frames by bins. Its values are shared, not copied. */
public final class Matrix {
  private final int rows;
  private final int columns;
  private final float[] values;

  /** A matrix of zeros. */
  public Matrix(int rows, int columns) {
    this(rows, columns, new float[Math.multiplyExact(rows, columns)]);
  }

  /** Wraps values that lie row after row. */
  public Matrix(int rows, int columns, float[] values) {
    Checks.that((long) rows * columns == values.length, "the values do not fill the matrix");
    this.rows = rows;
    this.columns = columns;
    this.values = values;
  }

  public int rows() {
    return rows;
  }

  public int columns() {
    return columns;
  }

  public float[] values() {
    return values;
  }

  public float get(int row, int column) {
    return values[row * columns + column];
  }

  /** A copy of {@code count} rows. */
  public Matrix slice(int from, int count) {
    return new Matrix(
        count, columns, Arrays.copyOfRange(values, from * columns, (from + count) * columns));
  }
}
