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

  private final float[] panel = new float[DEPTH * WIDTH];
  private final float[] edge = new float[ROWS * WIDTH];
  private float[] a = panel;
  private int aStart;
  private int aRow;
  private int aColumn;
  private float[] b = panel;
  private int bStart;
  private int bRow;

  /** Sets the left factor, whose element (i, p) is at {@code start + i * row + p * column}. */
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
    for (int block = 0; block < blocks; block++) {
      int p = block * k / blocks;
      int depth = (block + 1) * k / blocks - p;
      for (int j = 0; j < n; j += WIDTH) {
        int width = Math.min(WIDTH, n - j);
        pack(bStart + p * bRow + j, depth, width);
        for (int i = 0; i < m; i += ROWS) {
          tile(
              aStart + i * aRow + p * aColumn,
              Math.min(ROWS, m - i),
              depth,
              width,
              c,
              start + i * row + j,
              row);
        }
      }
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

  /**
   * A tile narrower than its vectors is computed in a copy, whose spare columns are thrown away.
   */
  private void tile(int from, int rows, int depth, int width, float[] c, int at, int row) {
    boolean ragged = width % LANES != 0;
    for (int r = 0; ragged && r < rows; r++) {
      System.arraycopy(c, at + r * row, edge, r * WIDTH, width);
    }
    if (width > LANES) {
      wide(from, rows - 1, depth, ragged ? edge : c, ragged ? 0 : at, ragged ? WIDTH : row);
    } else {
      narrow(from, rows - 1, depth, ragged ? edge : c, ragged ? 0 : at, ragged ? WIDTH : row);
    }
    for (int r = 0; ragged && r < rows; r++) {
      System.arraycopy(edge, r * WIDTH, c, at + r * row, width);
    }
  }

  /**
   * Six rows by two vectors, in registers. Rows past {@code last} repeat it, and store equal
   * values.
   */
  private void wide(int from, int last, int depth, float[] c, int at, int row) {
    float[] left = a;
    float[] right = panel;
    int step = aColumn;
    int r1 = Math.min(1, last);
    int r2 = Math.min(2, last);
    int r3 = Math.min(3, last);
    int r4 = Math.min(4, last);
    int r5 = Math.min(5, last);
    int a1 = r1 * aRow;
    int a2 = r2 * aRow;
    int a3 = r3 * aRow;
    int a4 = r4 * aRow;
    int a5 = r5 * aRow;

    FloatVector u0 = FloatVector.fromArray(SPECIES, c, at);
    FloatVector v0 = FloatVector.fromArray(SPECIES, c, at + LANES);
    FloatVector u1 = FloatVector.fromArray(SPECIES, c, at + r1 * row);
    FloatVector v1 = FloatVector.fromArray(SPECIES, c, at + r1 * row + LANES);
    FloatVector u2 = FloatVector.fromArray(SPECIES, c, at + r2 * row);
    FloatVector v2 = FloatVector.fromArray(SPECIES, c, at + r2 * row + LANES);
    FloatVector u3 = FloatVector.fromArray(SPECIES, c, at + r3 * row);
    FloatVector v3 = FloatVector.fromArray(SPECIES, c, at + r3 * row + LANES);
    FloatVector u4 = FloatVector.fromArray(SPECIES, c, at + r4 * row);
    FloatVector v4 = FloatVector.fromArray(SPECIES, c, at + r4 * row + LANES);
    FloatVector u5 = FloatVector.fromArray(SPECIES, c, at + r5 * row);
    FloatVector v5 = FloatVector.fromArray(SPECIES, c, at + r5 * row + LANES);

    for (int p = 0, i = from; p < depth * WIDTH; p += WIDTH, i += step) {
      FloatVector u = FloatVector.fromArray(SPECIES, right, p);
      FloatVector v = FloatVector.fromArray(SPECIES, right, p + LANES);
      FloatVector x = FloatVector.broadcast(SPECIES, left[i]);
      u0 = u.fma(x, u0);
      v0 = v.fma(x, v0);
      x = FloatVector.broadcast(SPECIES, left[i + a1]);
      u1 = u.fma(x, u1);
      v1 = v.fma(x, v1);
      x = FloatVector.broadcast(SPECIES, left[i + a2]);
      u2 = u.fma(x, u2);
      v2 = v.fma(x, v2);
      x = FloatVector.broadcast(SPECIES, left[i + a3]);
      u3 = u.fma(x, u3);
      v3 = v.fma(x, v3);
      x = FloatVector.broadcast(SPECIES, left[i + a4]);
      u4 = u.fma(x, u4);
      v4 = v.fma(x, v4);
      x = FloatVector.broadcast(SPECIES, left[i + a5]);
      u5 = u.fma(x, u5);
      v5 = v.fma(x, v5);
    }
    u0.intoArray(c, at);
    v0.intoArray(c, at + LANES);
    u1.intoArray(c, at + r1 * row);
    v1.intoArray(c, at + r1 * row + LANES);
    u2.intoArray(c, at + r2 * row);
    v2.intoArray(c, at + r2 * row + LANES);
    u3.intoArray(c, at + r3 * row);
    v3.intoArray(c, at + r3 * row + LANES);
    u4.intoArray(c, at + r4 * row);
    v4.intoArray(c, at + r4 * row + LANES);
    u5.intoArray(c, at + r5 * row);
    v5.intoArray(c, at + r5 * row + LANES);
  }

  /** Six rows by one vector. */
  private void narrow(int from, int last, int depth, float[] c, int at, int row) {
    float[] left = a;
    float[] right = panel;
    int step = aColumn;
    int r1 = Math.min(1, last);
    int r2 = Math.min(2, last);
    int r3 = Math.min(3, last);
    int r4 = Math.min(4, last);
    int r5 = Math.min(5, last);
    int a1 = r1 * aRow;
    int a2 = r2 * aRow;
    int a3 = r3 * aRow;
    int a4 = r4 * aRow;
    int a5 = r5 * aRow;

    FloatVector u0 = FloatVector.fromArray(SPECIES, c, at);
    FloatVector u1 = FloatVector.fromArray(SPECIES, c, at + r1 * row);
    FloatVector u2 = FloatVector.fromArray(SPECIES, c, at + r2 * row);
    FloatVector u3 = FloatVector.fromArray(SPECIES, c, at + r3 * row);
    FloatVector u4 = FloatVector.fromArray(SPECIES, c, at + r4 * row);
    FloatVector u5 = FloatVector.fromArray(SPECIES, c, at + r5 * row);

    for (int p = 0, i = from; p < depth * WIDTH; p += WIDTH, i += step) {
      FloatVector u = FloatVector.fromArray(SPECIES, right, p);
      u0 = u.fma(FloatVector.broadcast(SPECIES, left[i]), u0);
      u1 = u.fma(FloatVector.broadcast(SPECIES, left[i + a1]), u1);
      u2 = u.fma(FloatVector.broadcast(SPECIES, left[i + a2]), u2);
      u3 = u.fma(FloatVector.broadcast(SPECIES, left[i + a3]), u3);
      u4 = u.fma(FloatVector.broadcast(SPECIES, left[i + a4]), u4);
      u5 = u.fma(FloatVector.broadcast(SPECIES, left[i + a5]), u5);
    }
    u0.intoArray(c, at);
    u1.intoArray(c, at + r1 * row);
    u2.intoArray(c, at + r2 * row);
    u3.intoArray(c, at + r3 * row);
    u4.intoArray(c, at + r4 * row);
    u5.intoArray(c, at + r5 * row);
  }
}
