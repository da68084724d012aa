package org.mezrab.nn.simd;

import jdk.incubator.vector.FloatVector;

/**
 * The tile for CPUs with 32 vector registers. The JIT loads all of a step's operands before it uses
 * any, so six rows need 20 of them.
 */
final class SixRowKernel extends MicroKernel {
  /** How many times as wide as a panel a strip is. */
  private static final int SPREAD = STRIP / WIDTH;

  @Override
  void alongRows(float[] left, int from, int row, int last, int depth) {
    float[] right = panel;
    int first = panelAt & INDEX_BITS;
    int steps = depth & DEPTH_BITS;
    int r1 = Math.min(1, last);
    int r2 = Math.min(2, last);
    int r3 = Math.min(3, last);
    int r4 = Math.min(4, last);
    int r5 = Math.min(5, last);
    FloatVector u0 = FloatVector.fromArray(SPECIES, base, baseAt);
    FloatVector v0 = FloatVector.fromArray(SPECIES, base, baseAt + LANES);
    FloatVector u1 = FloatVector.fromArray(SPECIES, base, baseAt + r1 * baseRow);
    FloatVector v1 = FloatVector.fromArray(SPECIES, base, baseAt + r1 * baseRow + LANES);
    FloatVector u2 = FloatVector.fromArray(SPECIES, base, baseAt + r2 * baseRow);
    FloatVector v2 = FloatVector.fromArray(SPECIES, base, baseAt + r2 * baseRow + LANES);
    FloatVector u3 = FloatVector.fromArray(SPECIES, base, baseAt + r3 * baseRow);
    FloatVector v3 = FloatVector.fromArray(SPECIES, base, baseAt + r3 * baseRow + LANES);
    FloatVector u4 = FloatVector.fromArray(SPECIES, base, baseAt + r4 * baseRow);
    FloatVector v4 = FloatVector.fromArray(SPECIES, base, baseAt + r4 * baseRow + LANES);
    FloatVector u5 = FloatVector.fromArray(SPECIES, base, baseAt + r5 * baseRow);
    FloatVector v5 = FloatVector.fromArray(SPECIES, base, baseAt + r5 * baseRow + LANES);
    for (int p = 0; p < steps; p += 2) {
      FloatVector u = FloatVector.fromArray(SPECIES, right, first + p * WIDTH);
      FloatVector v = FloatVector.fromArray(SPECIES, right, first + p * WIDTH + LANES);
      FloatVector x = FloatVector.broadcast(SPECIES, left[from + p]);
      u0 = u.fma(x, u0);
      v0 = v.fma(x, v0);
      x = FloatVector.broadcast(SPECIES, left[from + r1 * row + p]);
      u1 = u.fma(x, u1);
      v1 = v.fma(x, v1);
      x = FloatVector.broadcast(SPECIES, left[from + r2 * row + p]);
      u2 = u.fma(x, u2);
      v2 = v.fma(x, v2);
      x = FloatVector.broadcast(SPECIES, left[from + r3 * row + p]);
      u3 = u.fma(x, u3);
      v3 = v.fma(x, v3);
      x = FloatVector.broadcast(SPECIES, left[from + r4 * row + p]);
      u4 = u.fma(x, u4);
      v4 = v.fma(x, v4);
      x = FloatVector.broadcast(SPECIES, left[from + r5 * row + p]);
      u5 = u.fma(x, u5);
      v5 = v.fma(x, v5);
      if (p == steps - 1) {
        break;
      }
      u = FloatVector.fromArray(SPECIES, right, first + p * WIDTH + WIDTH);
      v = FloatVector.fromArray(SPECIES, right, first + p * WIDTH + WIDTH + LANES);
      x = FloatVector.broadcast(SPECIES, left[from + p + 1]);
      u0 = u.fma(x, u0);
      v0 = v.fma(x, v0);
      x = FloatVector.broadcast(SPECIES, left[from + r1 * row + p + 1]);
      u1 = u.fma(x, u1);
      v1 = v.fma(x, v1);
      x = FloatVector.broadcast(SPECIES, left[from + r2 * row + p + 1]);
      u2 = u.fma(x, u2);
      v2 = v.fma(x, v2);
      x = FloatVector.broadcast(SPECIES, left[from + r3 * row + p + 1]);
      u3 = u.fma(x, u3);
      v3 = v.fma(x, v3);
      x = FloatVector.broadcast(SPECIES, left[from + r4 * row + p + 1]);
      u4 = u.fma(x, u4);
      v4 = v.fma(x, v4);
      x = FloatVector.broadcast(SPECIES, left[from + r5 * row + p + 1]);
      u5 = u.fma(x, u5);
      v5 = v.fma(x, v5);
    }
    u0.intoArray(sums, sumsAt);
    v0.intoArray(sums, sumsAt + LANES);
    u1.intoArray(sums, sumsAt + r1 * sumsRow);
    v1.intoArray(sums, sumsAt + r1 * sumsRow + LANES);
    u2.intoArray(sums, sumsAt + r2 * sumsRow);
    v2.intoArray(sums, sumsAt + r2 * sumsRow + LANES);
    u3.intoArray(sums, sumsAt + r3 * sumsRow);
    v3.intoArray(sums, sumsAt + r3 * sumsRow + LANES);
    u4.intoArray(sums, sumsAt + r4 * sumsRow);
    v4.intoArray(sums, sumsAt + r4 * sumsRow + LANES);
    u5.intoArray(sums, sumsAt + r5 * sumsRow);
    v5.intoArray(sums, sumsAt + r5 * sumsRow + LANES);
  }

  @Override
  void alongColumns(float[] left, int from, int depth) {
    float[] right = panel;
    int first = panelAt & INDEX_BITS;
    int end = (depth & DEPTH_BITS) * WIDTH;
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
    for (int at = 0; at < end; at += 2 * WIDTH) {
      FloatVector u = FloatVector.fromArray(SPECIES, right, first + at);
      FloatVector v = FloatVector.fromArray(SPECIES, right, first + at + LANES);
      FloatVector x = FloatVector.broadcast(SPECIES, left[from + at * SPREAD]);
      u0 = u.fma(x, u0);
      v0 = v.fma(x, v0);
      x = FloatVector.broadcast(SPECIES, left[from + at * SPREAD + 1]);
      u1 = u.fma(x, u1);
      v1 = v.fma(x, v1);
      x = FloatVector.broadcast(SPECIES, left[from + at * SPREAD + 2]);
      u2 = u.fma(x, u2);
      v2 = v.fma(x, v2);
      x = FloatVector.broadcast(SPECIES, left[from + at * SPREAD + 3]);
      u3 = u.fma(x, u3);
      v3 = v.fma(x, v3);
      x = FloatVector.broadcast(SPECIES, left[from + at * SPREAD + 4]);
      u4 = u.fma(x, u4);
      v4 = v.fma(x, v4);
      x = FloatVector.broadcast(SPECIES, left[from + at * SPREAD + 5]);
      u5 = u.fma(x, u5);
      v5 = v.fma(x, v5);
      if (at == end - WIDTH) {
        break;
      }
      u = FloatVector.fromArray(SPECIES, right, first + at + WIDTH);
      v = FloatVector.fromArray(SPECIES, right, first + at + WIDTH + LANES);
      x = FloatVector.broadcast(SPECIES, left[from + at * SPREAD + STRIP]);
      u0 = u.fma(x, u0);
      v0 = v.fma(x, v0);
      x = FloatVector.broadcast(SPECIES, left[from + at * SPREAD + STRIP + 1]);
      u1 = u.fma(x, u1);
      v1 = v.fma(x, v1);
      x = FloatVector.broadcast(SPECIES, left[from + at * SPREAD + STRIP + 2]);
      u2 = u.fma(x, u2);
      v2 = v.fma(x, v2);
      x = FloatVector.broadcast(SPECIES, left[from + at * SPREAD + STRIP + 3]);
      u3 = u.fma(x, u3);
      v3 = v.fma(x, v3);
      x = FloatVector.broadcast(SPECIES, left[from + at * SPREAD + STRIP + 4]);
      u4 = u.fma(x, u4);
      v4 = v.fma(x, v4);
      x = FloatVector.broadcast(SPECIES, left[from + at * SPREAD + STRIP + 5]);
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
