package org.mezrab.io;

import java.util.Arrays;

/** A growing list of floats, for streams of unknown length. */
public final class FloatList {
  private float[] values = new float[1024];
  private int size;

  /** Appends the first {@code count} values of a block. */
  public void add(float[] block, int count) {
    if (size + count > values.length) {
      values = Arrays.copyOf(values, Math.max(Math.addExact(size, count), size + size / 2));
    }
    System.arraycopy(block, 0, values, size, count);
    size += count;
  }

  /** A copy of everything added. */
  public float[] toArray() {
    return Arrays.copyOf(values, size);
  }

  /** A copy of everything added, cut into rows. */
  public Matrix toMatrix(int columns) {
    return new Matrix(size / columns, columns, toArray());
  }
}
