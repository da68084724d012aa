package org.mezrab.nn.cpu;

import java.util.Arrays;
import org.mezrab.nn.simd.ColumnSoftmax;
import org.mezrab.nn.simd.Elementwise;
import org.mezrab.nn.simd.Gemm;
import org.mezrab.nn.spec.BtcSpec;

/**
 * Masked multi-head attention for one thread. Queries go a tile at a time against only the keys
 * that they may see. The probabilities are never stored: the backward pass computes them again.
 */
final class Attention {
  private static final int TILE = 2 * Gemm.LANES;
  private static final float MASKED = -1e30f;

  private final Gemm gemm;
  private final int frames;
  private final int width;
  private final int size;
  private final float scale;
  private final float[] columns;
  private final float[] probabilities;
  private final float[] dropped;
  private final float[] gradient;

  // The tile in hand: its head's first channel, its queries, its keys, and its padded width.
  private int channel;
  private int query;
  private int queries;
  private int firstKey;
  private int keys;
  private int stride;

  Attention(Gemm gemm, BtcSpec spec, int frames) {
    this.gemm = gemm;
    this.frames = frames;
    width = spec.width();
    size = width / spec.heads();
    scale = (float) spec.queryScale();
    columns = new float[size * TILE];
    probabilities = new float[frames * TILE];
    dropped = new float[frames * TILE];
    gradient = new float[frames * TILE];
  }

  /** From queries, keys and values side by side, to the heads' outputs side by side. */
  void forward(Frames qkv, Frames context, boolean past, int key, float rate) {
    context.clear();
    for (channel = 0; channel < width; channel += size) {
      for (query = 0; query < frames; query += TILE) {
        score(qkv, past);
        dropout(probabilities, key, rate);
        toQueries(probabilities, qkv, 2 * width, context);
      }
    }
  }

  void backward(Frames qkv, Frames dContext, Frames dQkv, boolean past, int key, float rate) {
    dQkv.clear();
    for (channel = 0; channel < width; channel += size) {
      for (query = 0; query < frames; query += TILE) {
        score(qkv, past);
        System.arraycopy(probabilities, 0, dropped, 0, keys * stride);
        dropout(dropped, key, rate);
        toKeys(dropped, dContext, dQkv, 2 * width);
        compare(qkv, 2 * width, dContext, 1, gradient);
        dropout(gradient, key, rate);
        ColumnSoftmax.backward(probabilities, gradient, keys, stride, scale);
        toKeys(gradient, qkv, dQkv, width);
        toQueries(gradient, qkv, width, dQkv);
      }
    }
  }

  private void score(Frames qkv, boolean past) {
    queries = Math.min(TILE, frames - query);
    stride = queries > Gemm.LANES ? TILE : Gemm.LANES;
    firstKey = past ? 0 : query;
    keys = past ? query + queries : frames - query;
    compare(qkv, width, qkv, scale, probabilities);
    for (int i = 0; i < queries; i++) {
      int row = (query + i - firstKey) * stride;
      Arrays.fill(probabilities, past ? row : row + i + 1, past ? row + i : row + queries, MASKED);
    }
    ColumnSoftmax.forward(probabilities, keys, stride);
  }

  /**
   * tile[key, query] = factor × the dot product of a key's row, at an offset, and a query's row.
   */
  private void compare(Frames keyRows, int offset, Frames queryRows, float factor, float[] tile) {
    Arrays.fill(columns, 0);
    for (int i = 0; i < queries; i++) {
      int row = queryRows.row(query + i) + channel;
      for (int c = 0; c < size; c++) {
        columns[c * stride + i] = factor * queryRows.values[row + c];
      }
    }
    Arrays.fill(tile, 0, keys * stride, 0);
    gemm.left(keyRows.values, keyRows.row(firstKey) + offset + channel, keyRows.width, 1)
        .right(columns, 0, stride)
        .addTo(tile, 0, stride, keys, stride, size);
  }

  /** Adds to each query's row the keys' rows, at an offset, weighted by the tile. */
  private void toQueries(float[] tile, Frames keyRows, int offset, Frames target) {
    gemm.left(tile, 0, 1, stride)
        .right(keyRows.values, keyRows.row(firstKey) + offset + channel, keyRows.width)
        .addTo(target.values, target.row(query) + channel, target.width, queries, size, keys);
  }

  /** Adds to each key's row, at an offset, the queries' rows weighted by the tile. */
  private void toKeys(float[] tile, Frames queryRows, Frames target, int offset) {
    gemm.left(tile, 0, stride, 1)
        .right(queryRows.values, queryRows.row(query) + channel, queryRows.width)
        .addTo(
            target.values,
            target.row(firstKey) + offset + channel,
            target.width,
            keys,
            size,
            queries);
  }

  /** The counters run over [head, key, query], whatever the vector width. */
  private void dropout(float[] tile, int key, float rate) {
    for (int k = 0; rate > 0 && k < keys; k++) {
      Elementwise.dropout(
          tile,
          k * stride,
          stride,
          key,
          (channel / size * frames + firstKey + k) * frames + query,
          rate);
    }
  }
}
