package org.mezrab.nn.cpu;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mezrab.nn.simd.Elementwise;
import org.mezrab.nn.simd.Gemm;
import org.mezrab.nn.simd.Panels;
import org.mezrab.nn.simd.Rows;

/**
 * A linear map over {@code kernel} neighbouring frames. Those lie one after another in memory, so a
 * convolution is one matrix product with overlapping rows.
 */
final class Linear {
  private static final int TILE = 16;

  private final int at;
  private final int inputs;
  private final int outputs;
  private final int kernel;
  private final Panels map;
  private @Nullable Rows bias;
  private @Nullable Panels transposed;

  /**
   * A map without bias.
   *
   * @param at where the map, [kernel × inputs, outputs], starts in the weights
   * @param pattern which of its entries may be other than zero
   */
  Linear(int at, int inputs, int outputs, int kernel, Panels.Pattern pattern) {
    this.at = at;
    this.inputs = inputs;
    this.outputs = outputs;
    this.kernel = kernel;
    map = new Panels(kernel * inputs, outputs, pattern);
  }

  /** A map without bias, all of whose entries count. */
  Linear(int at, int inputs, int outputs, int kernel) {
    this(at, inputs, outputs, kernel, Panels.Pattern.DENSE);
  }

  /** Gives it the bias that follows the map in the weights. */
  Linear withBias(float[] weights) {
    bias = new Rows(weights, biasAt(), 0);
    return this;
  }

  /** Packs the map for {@link #forward} and {@link #addTo}. */
  void load(float[] weights) {
    map.fill(weights, at);
  }

  /** y = x · map + bias. */
  void forward(Gemm gemm, Frames x, Frames y) {
    gemm.multiply(x.from(-(kernel / 2), 0), x.count, map, bias, y.from(0, 0));
  }

  /** y = x · map + base; the base may be y. */
  void addTo(Gemm gemm, Frames x, Frames base, Frames y) {
    gemm.multiply(x.from(-(kernel / 2), 0), x.count, map, base.from(0, 0), y.from(0, 0));
  }

  /** The same for a map of one frame, on so many rows that lie anywhere. */
  void addTo(Gemm gemm, Rows x, int rows, Rows base, Rows y) {
    gemm.multiply(x, rows, map, base, y);
  }

  /** For a map of one frame, adds to the gradient of its input, after {@link #prepareBackward}. */
  void addBackward(Gemm gemm, Rows dy, int rows, Rows dx) {
    gemm.multiply(dy, rows, Objects.requireNonNull(transposed), dx, dx);
  }

  /** Adds to the gradients of the map and the bias. */
  void accumulateGradients(Gemm gemm, float[] gradients, Frames x, Frames dy) {
    Rows sums = new Rows(gradients, at, outputs);
    Gemm.Size size = new Gemm.Size(kernel * inputs, x.count, outputs);
    gemm.multiplyTransposed(x.from(-(kernel / 2), 0), dy.from(0, 0), size, sums, sums);
    if (bias != null) {
      Elementwise.addRows(dy.values, dy.start, dy.count, gradients, biasAt(), outputs);
    }
  }

  /** Sets the gradient of the input, after {@link #prepareBackward}. */
  void backward(Gemm gemm, Frames dy, Frames dx) {
    gemm.multiply(
        dy.from(-(kernel / 2), 0),
        dy.count,
        Objects.requireNonNull(transposed),
        null,
        dx.from(0, 0));
  }

  /**
   * Packs the map for {@link #backward}.
   *
   * @param scratch of at least the map's size
   */
  void prepareBackward(float[] weights, float[] scratch) {
    transpose(weights, at, inputs, outputs, kernel, scratch);
    if (transposed == null) {
      transposed = new Panels(kernel * outputs, inputs, Panels.Pattern.DENSE);
    }
    transposed.fill(scratch, 0);
  }

  /** Writes each tap of the map at {@code at} transposed, and the taps in reverse order. */
  static void transpose(
      float[] weights, int at, int inputs, int outputs, int kernel, float[] target) {
    for (int tap = 0; tap < kernel; tap++) {
      int from = at + tap * inputs * outputs;
      int to = (kernel - 1 - tap) * inputs * outputs;
      for (int first = 0; first < inputs; first += TILE) {
        int last = Math.min(inputs, first + TILE);
        for (int out = 0; out < outputs; out++) {
          for (int in = first; in < last; in++) {
            target[to + out * inputs + in] = weights[from + in * outputs + out];
          }
        }
      }
    }
  }

  private int biasAt() {
    return at + kernel * inputs * outputs;
  }
}
