package org.mezrab.nn.simd;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Matrix products. A panel of the right factor, two vectors wide, is packed so that it stays in the
 * first-level cache while six rows of the left factor at a time stream past it. An instance owns
 * its scratch space, so each thread needs its own.
 */
public final class Gemm {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;

  /** Floats in a vector. */
  public static final int LANES = SPECIES.length();

  private static final int ROWS = 6;
  private static final int WIDTH = 2 * LANES;
  private static final int DEPTH = 256;

  /** Rows of a transposed left factor that are copied at a time. */
  private static final int STRIP = 16 * ROWS;

  private final float[] panel = new float[DEPTH * WIDTH];
  private final float[] sums = new float[ROWS * WIDTH];
  private final float[] strip = new float[DEPTH * STRIP];
  private int last;
  private float[] a = panel;
  private int aStart;
  private int aRow;
  private int aColumn;
  private float[] b = panel;
  private int bStart;
  private int bRow;

  /**
   * Sets the left factor, whose element (i, p) is at {@code start + i * row + p * column}; one of
   * the strides is 1.
   */
  public Gemm left(float[] values, int start, int row, int column) {
    a = values;
    aStart = start;
    aRow = row;
    aColumn = column;
    return this;
  }

  /** Sets the right factor, whose element (p, j) is at {@code start + p * row + j}. */
  public Gemm right(float[] values, int start, int row) {
    b = values;
    bStart = start;
    bRow = row;
    return this;
  }

  /**
   * Adds the product of the m × k and k × n factors to c, whose element (i, j) is at {@code start +
   * i * row + j}.
   */
  public void addTo(float[] c, int start, int row, int m, int n, int k) {
    int blocks = (k + DEPTH - 1) / DEPTH;
    int height = aColumn == 1 ? m : STRIP;
    for (int block = 0; block < blocks; block++) {
      int p = block * k / blocks;
      int depth = (block + 1) * k / blocks - p;
      for (int i = 0; i < m; i += height) {
        int rows = Math.min(height, m - i);
        int from = aStart + i * aRow + p * aColumn;
        if (aColumn != 1) {
          copyStrip(from, rows, depth);
        }
        for (int j = 0; j < n; j += WIDTH) {
          int width = Math.min(WIDTH, n - j);
          pack(bStart + p * bRow + j, depth, width);
          sweep(from, rows, depth, width, c, start + i * row + j, row);
        }
      }
    }
  }

  /** Takes rows of the left factor, six at a time, past the packed panel. */
  private void sweep(int from, int rows, int depth, int width, float[] c, int at, int row) {
    for (int i = 0; i < rows; i += ROWS) {
      last = Math.min(ROWS, rows - i) - 1;
      if (aColumn == 1) {
        alongRows(from + i * aRow, depth);
      } else {
        alongColumns(i, depth);
      }
      addSums(width, c, at + i * row, row);
    }
  }

  private void copyStrip(int from, int rows, int depth) {
    for (int p = 0; p < depth; p++) {
      System.arraycopy(a, from + p * aColumn, strip, p * STRIP, rows);
    }
  }

  private void pack(int from, int depth, int width) {
    if (width % LANES != 0) {
      for (int p = 0; p < depth; p++) {
        System.arraycopy(b, from + p * bRow, panel, p * WIDTH, width);
      }
      return;
    }
    int second = width - LANES;
    for (int p = 0; p < depth; p++) {
      FloatVector.fromArray(SPECIES, b, from + p * bRow).intoArray(panel, p * WIDTH);
      FloatVector.fromArray(SPECIES, b, from + p * bRow + second)
          .intoArray(panel, p * WIDTH + second);
    }
  }

  /** Adds the tile's sums to c, leaving out the spare rows and columns. */
  private void addSums(int width, float[] c, int at, int row) {
    if (width % LANES != 0) {
      for (int r = 0; r <= last; r++) {
        Elementwise.add(sums, r * WIDTH, c, at + r * row, width);
      }
      return;
    }
    for (int r = 0; r <= last; r++) {
      int from = r * WIDTH;
      int to = at + r * row;
      FloatVector.fromArray(SPECIES, sums, from)
          .add(FloatVector.fromArray(SPECIES, c, to))
          .intoArray(c, to);
      if (width > LANES) {
        FloatVector.fromArray(SPECIES, sums, from + LANES)
            .add(FloatVector.fromArray(SPECIES, c, to + LANES))
            .intoArray(c, to + LANES);
      }
    }
  }

  /**
   * Six rows by two vectors, in registers, where each row is contiguous; rows past the last repeat
   * it. Every index has a constant stride, so the JIT lifts all bounds checks out of the loop. With
   * a check left inside, it often keeps the sums on the stack, at a quarter of the speed.
   */
  private void alongRows(int from, int depth) {
    float[] left = a;
    float[] right = panel;
    int a1 = from + Math.min(1, last) * aRow;
    int a2 = from + Math.min(2, last) * aRow;
    int a3 = from + Math.min(3, last) * aRow;
    int a4 = from + Math.min(4, last) * aRow;
    int a5 = from + Math.min(5, last) * aRow;
    FloatVector u0 = FloatVector.zero(SPECIES);
    FloatVector v0 = FloatVector.zero(SPECIES);
    FloatVector u1 = FloatVector.zero(SPECIES);
    FloatVector v1 = FloatVector.zero(SPECIES);
    FloatVector u2 = FloatVector.zero(SPECIES);
    FloatVector v2 = FloatVector.zero(SPECIES);
    FloatVector u3 = FloatVector.zero(SPECIES);
    FloatVector v3 = FloatVector.zero(SPECIES);
    FloatVector u4 = FloatVector.zero(SPECIES);
    FloatVector v4 = FloatVector.zero(SPECIES);
    FloatVector u5 = FloatVector.zero(SPECIES);
    FloatVector v5 = FloatVector.zero(SPECIES);
    for (int p = 0; p < depth; p++) {
      FloatVector u = FloatVector.fromArray(SPECIES, right, p * WIDTH);
      FloatVector v = FloatVector.fromArray(SPECIES, right, p * WIDTH + LANES);
      FloatVector x = FloatVector.broadcast(SPECIES, left[from + p]);
      u0 = u.fma(x, u0);
      v0 = v.fma(x, v0);
      x = FloatVector.broadcast(SPECIES, left[a1 + p]);
      u1 = u.fma(x, u1);
      v1 = v.fma(x, v1);
      x = FloatVector.broadcast(SPECIES, left[a2 + p]);
      u2 = u.fma(x, u2);
      v2 = v.fma(x, v2);
      x = FloatVector.broadcast(SPECIES, left[a3 + p]);
      u3 = u.fma(x, u3);
      v3 = v.fma(x, v3);
      x = FloatVector.broadcast(SPECIES, left[a4 + p]);
      u4 = u.fma(x, u4);
      v4 = v.fma(x, v4);
      x = FloatVector.broadcast(SPECIES, left[a5 + p]);
      u5 = u.fma(x, u5);
      v5 = v.fma(x, v5);
    }
    u0.intoArray(sums, 0);
    v0.intoArray(sums, LANES);
    u1.intoArray(sums, WIDTH);
    v1.intoArray(sums, WIDTH + LANES);
    u2.intoArray(sums, 2 * WIDTH);
    v2.intoArray(sums, 2 * WIDTH + LANES);
    u3.intoArray(sums, 3 * WIDTH);
    v3.intoArray(sums, 3 * WIDTH + LANES);
    u4.intoArray(sums, 4 * WIDTH);
    v4.intoArray(sums, 4 * WIDTH + LANES);
    u5.intoArray(sums, 5 * WIDTH);
    v5.intoArray(sums, 5 * WIDTH + LANES);
  }

  /** The same, from the copied strip. */
  private void alongColumns(int from, int depth) {
    float[] left = strip;
    float[] right = panel;
    FloatVector u0 = FloatVector.zero(SPECIES);
    FloatVector v0 = FloatVector.zero(SPECIES);
    FloatVector u1 = FloatVector.zero(SPECIES);
    FloatVector v1 = FloatVector.zero(SPECIES);
    FloatVector u2 = FloatVector.zero(SPECIES);
    FloatVector v2 = FloatVector.zero(SPECIES);
    FloatVector u3 = FloatVector.zero(SPECIES);
    FloatVector v3 = FloatVector.zero(SPECIES);
    FloatVector u4 = FloatVector.zero(SPECIES);
    FloatVector v4 = FloatVector.zero(SPECIES);
    FloatVector u5 = FloatVector.zero(SPECIES);
    FloatVector v5 = FloatVector.zero(SPECIES);
    for (int p = 0; p < depth; p++) {
      int i = from + p * STRIP;
      FloatVector u = FloatVector.fromArray(SPECIES, right, p * WIDTH);
      FloatVector v = FloatVector.fromArray(SPECIES, right, p * WIDTH + LANES);
      FloatVector x = FloatVector.broadcast(SPECIES, left[i]);
      u0 = u.fma(x, u0);
      v0 = v.fma(x, v0);
      x = FloatVector.broadcast(SPECIES, left[i + 1]);
      u1 = u.fma(x, u1);
      v1 = v.fma(x, v1);
      x = FloatVector.broadcast(SPECIES, left[i + 2]);
      u2 = u.fma(x, u2);
      v2 = v.fma(x, v2);
      x = FloatVector.broadcast(SPECIES, left[i + 3]);
      u3 = u.fma(x, u3);
      v3 = v.fma(x, v3);
      x = FloatVector.broadcast(SPECIES, left[i + 4]);
      u4 = u.fma(x, u4);
      v4 = v.fma(x, v4);
      x = FloatVector.broadcast(SPECIES, left[i + 5]);
      u5 = u.fma(x, u5);
      v5 = v.fma(x, v5);
    }
    u0.intoArray(sums, 0);
    v0.intoArray(sums, LANES);
    u1.intoArray(sums, WIDTH);
    v1.intoArray(sums, WIDTH + LANES);
    u2.intoArray(sums, 2 * WIDTH);
    v2.intoArray(sums, 2 * WIDTH + LANES);
    u3.intoArray(sums, 3 * WIDTH);
    v3.intoArray(sums, 3 * WIDTH + LANES);
    u4.intoArray(sums, 4 * WIDTH);
    v4.intoArray(sums, 4 * WIDTH + LANES);
    u5.intoArray(sums, 5 * WIDTH);
    v5.intoArray(sums, 5 * WIDTH + LANES);
  }
}
