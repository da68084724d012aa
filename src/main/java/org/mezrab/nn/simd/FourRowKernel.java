package org.mezrab.nn.simd;

import jdk.incubator.vector.FloatVector;

/**
 * The tile for CPUs with 16 vector registers, as under AVX2. With more rows, the sums would go to
 * the stack. Its strips are as wide as its panels, so one index serves both.
 */
final class FourRowKernel extends MicroKernel {
  @Override
  void alongRows(float[] left, int from, int row, int last, int depth) {
    float[] right = panel;
    int first = panelAt & INDEX_BITS;
    int steps = depth & DEPTH_BITS;
    int r1 = Math.min(1, last);
    int r2 = Math.min(2, last);
    int r3 = Math.min(3, last);
    FloatVector u0 = FloatVector.fromArray(SPECIES, base, baseAt);
    FloatVector v0 = FloatVector.fromArray(SPECIES, base, baseAt + LANES);
    FloatVector u1 = FloatVector.fromArray(SPECIES, base, baseAt + r1 * baseRow);
    FloatVector v1 = FloatVector.fromArray(SPECIES, base, baseAt + r1 * baseRow + LANES);
    FloatVector u2 = FloatVector.fromArray(SPECIES, base, baseAt + r2 * baseRow);
    FloatVector v2 = FloatVector.fromArray(SPECIES, base, baseAt + r2 * baseRow + LANES);
    FloatVector u3 = FloatVector.fromArray(SPECIES, base, baseAt + r3 * baseRow);
    FloatVector v3 = FloatVector.fromArray(SPECIES, base, baseAt + r3 * baseRow + LANES);
    for (int p = 0; p < steps; p += 4) {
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
      if (p == steps - 2) {
        break;
      }
      u = FloatVector.fromArray(SPECIES, right, first + p * WIDTH + 2 * WIDTH);
      v = FloatVector.fromArray(SPECIES, right, first + p * WIDTH + 2 * WIDTH + LANES);
      x = FloatVector.broadcast(SPECIES, left[from + p + 2]);
      u0 = u.fma(x, u0);
      v0 = v.fma(x, v0);
      x = FloatVector.broadcast(SPECIES, left[from + r1 * row + p + 2]);
      u1 = u.fma(x, u1);
      v1 = v.fma(x, v1);
      x = FloatVector.broadcast(SPECIES, left[from + r2 * row + p + 2]);
      u2 = u.fma(x, u2);
      v2 = v.fma(x, v2);
      x = FloatVector.broadcast(SPECIES, left[from + r3 * row + p + 2]);
      u3 = u.fma(x, u3);
      v3 = v.fma(x, v3);
      if (p == steps - 3) {
        break;
      }
      u = FloatVector.fromArray(SPECIES, right, first + p * WIDTH + 3 * WIDTH);
      v = FloatVector.fromArray(SPECIES, right, first + p * WIDTH + 3 * WIDTH + LANES);
      x = FloatVector.broadcast(SPECIES, left[from + p + 3]);
      u0 = u.fma(x, u0);
      v0 = v.fma(x, v0);
      x = FloatVector.broadcast(SPECIES, left[from + r1 * row + p + 3]);
      u1 = u.fma(x, u1);
      v1 = v.fma(x, v1);
      x = FloatVector.broadcast(SPECIES, left[from + r2 * row + p + 3]);
      u2 = u.fma(x, u2);
      v2 = v.fma(x, v2);
      x = FloatVector.broadcast(SPECIES, left[from + r3 * row + p + 3]);
      u3 = u.fma(x, u3);
      v3 = v.fma(x, v3);
    }
    u0.intoArray(sums, sumsAt);
    v0.intoArray(sums, sumsAt + LANES);
    u1.intoArray(sums, sumsAt + r1 * sumsRow);
    v1.intoArray(sums, sumsAt + r1 * sumsRow + LANES);
    u2.intoArray(sums, sumsAt + r2 * sumsRow);
    v2.intoArray(sums, sumsAt + r2 * sumsRow + LANES);
    u3.intoArray(sums, sumsAt + r3 * sumsRow);
    v3.intoArray(sums, sumsAt + r3 * sumsRow + LANES);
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
    for (int at = 0; at < end; at += 2 * WIDTH) {
      FloatVector u = FloatVector.fromArray(SPECIES, right, first + at);
      FloatVector v = FloatVector.fromArray(SPECIES, right, first + at + LANES);
      FloatVector x = FloatVector.broadcast(SPECIES, left[from + at]);
      u0 = u.fma(x, u0);
      v0 = v.fma(x, v0);
      x = FloatVector.broadcast(SPECIES, left[from + at + 1]);
      u1 = u.fma(x, u1);
      v1 = v.fma(x, v1);
      x = FloatVector.broadcast(SPECIES, left[from + at + 2]);
      u2 = u.fma(x, u2);
      v2 = v.fma(x, v2);
      x = FloatVector.broadcast(SPECIES, left[from + at + 3]);
      u3 = u.fma(x, u3);
      v3 = v.fma(x, v3);
      if (at == end - WIDTH) {
        break;
      }
      u = FloatVector.fromArray(SPECIES, right, first + at + WIDTH);
      v = FloatVector.fromArray(SPECIES, right, first + at + WIDTH + LANES);
      x = FloatVector.broadcast(SPECIES, left[from + at + STRIP]);
      u0 = u.fma(x, u0);
      v0 = v.fma(x, v0);
      x = FloatVector.broadcast(SPECIES, left[from + at + STRIP + 1]);
      u1 = u.fma(x, u1);
      v1 = v.fma(x, v1);
      x = FloatVector.broadcast(SPECIES, left[from + at + STRIP + 2]);
      u2 = u.fma(x, u2);
      v2 = v.fma(x, v2);
      x = FloatVector.broadcast(SPECIES, left[from + at + STRIP + 3]);
      u3 = u.fma(x, u3);
      v3 = v.fma(x, v3);
    }
    u0.intoArray(sums, sumsAt);
    v0.intoArray(sums, sumsAt + LANES);
    u1.intoArray(sums, sumsAt + sumsRow);
    v1.intoArray(sums, sumsAt + sumsRow + LANES);
    u2.intoArray(sums, sumsAt + 2 * sumsRow);
    v2.intoArray(sums, sumsAt + 2 * sumsRow + LANES);
    u3.intoArray(sums, sumsAt + 3 * sumsRow);
    v3.intoArray(sums, sumsAt + 3 * sumsRow + LANES);
  }
}
