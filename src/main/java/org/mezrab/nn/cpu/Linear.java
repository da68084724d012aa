package org.mezrab.nn.cpu;

import org.mezrab.nn.simd.Elementwise;
import org.mezrab.nn.simd.Gemm;

/**
 * A linear map over {@code kernel} neighbouring frames. Those lie one after another in memory, so a
 * convolution is one matrix product with overlapping rows.
 *
 * @param at where the map, [kernel × inputs, outputs], starts in the weights
 * @param bias whether a bias follows it there
 */
record Linear(int at, int inputs, int outputs, int kernel, boolean bias) {
  private static final int TILE = 16;

  /** y = x · map + bias. */
  void forward(Gemm gemm, float[] weights, Frames x, Frames y) {
    if (bias) {
      for (int frame = 0; frame < y.count; frame++) {
        System.arraycopy(weights, biasAt(), y.values, y.row(frame), outputs);
      }
    } else {
      y.clear();
    }
    accumulate(gemm, weights, x, y);
  }

  /** y += x · map. */
  void accumulate(Gemm gemm, float[] weights, Frames x, Frames y) {
    gemm.left(x.values, x.row(-(kernel / 2)), inputs, 1)
        .right(weights, at, outputs)
        .addTo(y.values, y.start, outputs, x.count, outputs, kernel * inputs);
  }

  /** Adds to the gradients of the map and the bias. */
  void accumulateGradients(Gemm gemm, float[] gradients, Frames x, Frames dy) {
    gemm.left(x.values, x.row(-(kernel / 2)), 1, inputs)
        .right(dy.values, dy.start, outputs)
        .addTo(gradients, at, outputs, kernel * inputs, outputs, x.count);
    for (int frame = 0; bias && frame < dy.count; frame++) {
      Elementwise.add(dy.values, dy.row(frame), gradients, biasAt(), outputs);
    }
  }

  /** Sets the gradient of the input, from weights that {@link #transpose} has prepared. */
  void backward(Gemm gemm, float[] transposed, Frames dy, Frames dx) {
    dx.clear();
    gemm.left(dy.values, dy.row(-(kernel / 2)), outputs, 1)
        .right(transposed, at, inputs)
        .addTo(dx.values, dx.start, inputs, dy.count, inputs, kernel * outputs);
  }

  /** Writes each tap of the map transposed, and the taps in reverse order. */
  void transpose(float[] weights, float[] transposed) {
    for (int tap = 0; tap < kernel; tap++) {
      int from = at + tap * inputs * outputs;
      int to = at + (kernel - 1 - tap) * inputs * outputs;
      for (int first = 0; first < inputs; first += TILE) {
        int last = Math.min(inputs, first + TILE);
        for (int out = 0; out < outputs; out++) {
          for (int in = first; in < last; in++) {
            transposed[to + out * inputs + in] = weights[from + in * outputs + out];
          }
        }
      }
    }
  }

  private int biasAt() {
    return at + kernel * inputs * outputs;
  }
}
