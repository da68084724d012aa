package org.mezrab.nn.simd;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * One tile of a matrix product, six rows by two vectors, summed in registers: sums = base + left ×
 * panel. Every index in the loops has a constant stride, so the JIT lifts all bounds checks out of
 * them. With a check left inside, it often keeps the sums on the stack, at a quarter of the speed.
 */
final class MicroKernel {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;

  static final int LANES = SPECIES.length();
  static final int ROWS = 6;
  static final int WIDTH = 2 * LANES;

  /** The distance between the columns of a transposed left factor. */
  static final int STRIP = 16 * ROWS;

  /** The right factor, [depth, WIDTH]. */
  float[] panel = new float[0];

  int panelAt;

  /** What the product is added to, with the distance between its rows. */
  float[] base = panel;

  int baseAt;
  int baseRow;

  /** Where the result goes; it may be the base. */
  float[] sums = panel;

  int sumsAt;
  int sumsRow;

  /**
   * For a left factor whose rows are contiguous, {@code row} apart. Rows past the last repeat it.
   */
  void alongRows(float[] left, int from, int row, int last, int depth) {
    float[] right = panel;
    int first = panelAt;
    int a1 = from + Math.min(1, last) * row;
    int a2 = from + Math.min(2, last) * row;
    int a3 = from + Math.min(3, last) * row;
    int a4 = from + Math.min(4, last) * row;
    int a5 = from + Math.min(5, last) * row;
    FloatVector u0 = FloatVector.fromArray(SPECIES, base, baseAt);
    FloatVector v0 = FloatVector.fromArray(SPECIES, base, baseAt + LANES);
    FloatVector u1 = FloatVector.fromArray(SPECIES, base, baseAt + baseRow);
    FloatVector v1 = FloatVector.fromArray(SPECIES, base, baseAt + baseRow + LANES);
    FloatVector u2 = FloatVector.fromArray(SPECIES, base, baseAt + 2 * baseRow);
    FloatVector v2 = FloatVector.fromArray(SPECIES, base, baseAt + 2 * baseRow + LANES);
    FloatVector u3 = FloatVector.fromArray(SPECIES, base, baseAt + 3 * baseRow);
    FloatVector v3 = FloatVector.fromArray(SPECIES, base, baseAt + 3 * baseRow + LANES);
    FloatVector u4 = FloatVector.fromArray(SPECIES, base, baseAt + 4 * baseRow);
    FloatVector v4 = FloatVector.fromArray(SPECIES, base, baseAt + 4 * baseRow + LANES);
    FloatVector u5 = FloatVector.fromArray(SPECIES, base, baseAt + 5 * baseRow);
    FloatVector v5 = FloatVector.fromArray(SPECIES, base, baseAt + 5 * baseRow + LANES);
    for (int p = 0; p < depth; p++) {
      FloatVector u = FloatVector.fromArray(SPECIES, right, first + p * WIDTH);
      FloatVector v = FloatVector.fromArray(SPECIES, right, first + p * WIDTH + LANES);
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
    u0.intoArray(sums, sumsAt);
    v0.intoArray(sums, sumsAt + LANES);
    u1.intoArray(sums, sumsAt + sumsRow);
    v1.intoArray(sums, sumsAt + sumsRow + LANES);
    u2.intoArray(sums, sumsAt + 2 * sumsRow);
    v2.intoArray(sums, sumsAt + 2 * sumsRow + LANES);
    u3.intoArray(sums, sumsAt + 3 * sumsRow);
    v3.intoArray(sums, sumsAt + 3 * sumsRow + LANES);
    u4.intoArray(sums, sumsAt + 4 * sumsRow);
    v4.intoArray(sums, sumsAt + 4 * sumsRow + LANES);
    u5.intoArray(sums, sumsAt + 5 * sumsRow);
    v5.intoArray(sums, sumsAt + 5 * sumsRow + LANES);
  }

  /** For a left factor whose columns are contiguous, {@link #STRIP} apart. */
  void alongColumns(float[] left, int from, int depth) {
    float[] right = panel;
    int first = panelAt;
    FloatVector u0 = FloatVector.fromArray(SPECIES, base, baseAt);
    FloatVector v0 = FloatVector.fromArray(SPECIES, base, baseAt + LANES);
    FloatVector u1 = FloatVector.fromArray(SPECIES, base, baseAt + baseRow);
    FloatVector v1 = FloatVector.fromArray(SPECIES, base, baseAt + baseRow + LANES);
    FloatVector u2 = FloatVector.fromArray(SPECIES, base, baseAt + 2 * baseRow);
    FloatVector v2 = FloatVector.fromArray(SPECIES, base, baseAt + 2 * baseRow + LANES);
    FloatVector u3 = FloatVector.fromArray(SPECIES, base, baseAt + 3 * baseRow);
    FloatVector v3 = FloatVector.fromArray(SPECIES, base, baseAt + 3 * baseRow + LANES);
    FloatVector u4 = FloatVector.fromArray(SPECIES, base, baseAt + 4 * baseRow);
    FloatVector v4 = FloatVector.fromArray(SPECIES, base, baseAt + 4 * baseRow + LANES);
    FloatVector u5 = FloatVector.fromArray(SPECIES, base, baseAt + 5 * baseRow);
    FloatVector v5 = FloatVector.fromArray(SPECIES, base, baseAt + 5 * baseRow + LANES);
    for (int p = 0; p < depth; p++) {
      int i = from + p * STRIP;
      FloatVector u = FloatVector.fromArray(SPECIES, right, first + p * WIDTH);
      FloatVector v = FloatVector.fromArray(SPECIES, right, first + p * WIDTH + LANES);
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
    u0.intoArray(sums, sumsAt);
    v0.intoArray(sums, sumsAt + LANES);
    u1.intoArray(sums, sumsAt + sumsRow);
    v1.intoArray(sums, sumsAt + sumsRow + LANES);
    u2.intoArray(sums, sumsAt + 2 * sumsRow);
    v2.intoArray(sums, sumsAt + 2 * sumsRow + LANES);
    u3.intoArray(sums, sumsAt + 3 * sumsRow);
    v3.intoArray(sums, sumsAt + 3 * sumsRow + LANES);
    u4.intoArray(sums, sumsAt + 4 * sumsRow);
    v4.intoArray(sums, sumsAt + 4 * sumsRow + LANES);
    u5.intoArray(sums, sumsAt + 5 * sumsRow);
    v5.intoArray(sums, sumsAt + 5 * sumsRow + LANES);
  }
}
