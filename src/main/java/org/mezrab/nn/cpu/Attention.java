package org.mezrab.nn.cpu;

import java.util.Arrays;
import org.mezrab.nn.simd.ColumnSoftmax;
import org.mezrab.nn.simd.Elementwise;
import org.mezrab.nn.simd.Gemm;
import org.mezrab.nn.simd.Rows;
import org.mezrab.nn.spec.BtcSpec;

/**
 * Masked multi-head attention for one thread. Queries go a tile at a time against only the keys
 * that they may see. The probabilities are never stored: the backward pass computes them again.
 */
final class Attention {
  private static final int TILE = 2 * Gemm.LANES;
  private static final int STRIDE = ColumnSoftmax.STRIDE;
  private static final float MASKED = -1e30f;

  private final Gemm gemm;
  private final ColumnSoftmax softmax = new ColumnSoftmax();
  private final int frames;
  private final int width;
  private final int size;
  private final float scale;

  /** The tile's queries, transposed: [size, TILE]. */
  private final float[] columns;

  // Each is [keys, queries], with its rows STRIDE apart.
  private final float[] probabilities;
  private final float[] gradient;

  // The tile in hand: its head's first channel, its queries and its keys.
  private int channel;
  private int query;
  private int queries;
  private int firstKey;
  private int keys;

  Attention(Gemm gemm, BtcSpec spec, int frames) {
    this.gemm = gemm;
    this.frames = frames;
    width = spec.width();
    size = width / spec.heads();
    scale = (float) spec.queryScale();
    columns = new float[size * TILE];
    probabilities = new float[frames * STRIDE];
    gradient = new float[probabilities.length];
  }

  /** From queries, keys and values side by side, to the heads' outputs side by side. */
  void forward(Frames qkv, Frames context, boolean past, int key, float rate) {
    for (channel = 0; channel < width; channel += size) {
      for (int done = 0; done < frames; done += TILE) {
        score(qkv, past, done);
        dropout(probabilities, key, rate);
        toQueries(probabilities, qkv, 2 * width, context);
      }
    }
  }

  void backward(Frames qkv, Frames dContext, Frames dQkv, boolean past, int key, float rate) {
    for (channel = 0; channel < width; channel += size) {
      for (int done = 0; done < frames; done += TILE) {
        score(qkv, past, done);
        compare(qkv, 2 * width, dContext, 1, gradient);
        dropout(gradient, key, rate);
        ColumnSoftmax.backward(probabilities, gradient, keys, queries, scale);
        toKeys(gradient, qkv, dQkv, width);
        toQueries(gradient, qkv, width, dQkv);
        dropout(probabilities, key, rate);
        toKeys(probabilities, dContext, dQkv, 2 * width);
      }
    }
  }

  /** The first tile sees all the keys, and the last, which may be short, the fewest. */
  private void score(Frames qkv, boolean past, int done) {
    keys = frames - done;
    queries = Math.min(TILE, keys);
    query = past ? keys - queries : done;
    firstKey = past ? 0 : done;
    compare(qkv, width, qkv, scale, probabilities);
    for (int i = 0; i < queries; i++) {
      int row = (query + i - firstKey) * STRIDE;
      Arrays.fill(probabilities, past ? row : row + i + 1, past ? row + i : row + queries, MASKED);
    }
    softmax.forward(probabilities, keys, queries);
  }

  /**
   * tile[key, query] = factor × the dot product of a key's row, at an offset, and a query's row.
   */
  private void compare(Frames keyRows, int offset, Frames queryRows, float factor, float[] tile) {
    if (queries < TILE) {
      Arrays.fill(columns, 0);
    }
    for (int i = 0; i < queries; i++) {
      transpose(queryRows.values, queryRows.row(query + i) + channel, factor, i);
    }
    gemm.multiply(
        keyRows.from(firstKey, offset + channel),
        new Rows(columns, 0, TILE),
        new Gemm.Size(keys, size, TILE),
        null,
        new Rows(tile, 0, STRIDE));
  }

  private void transpose(float[] values, int row, float factor, int column) {
    for (int c = 0; c < size; c++) {
      columns[c * TILE + column] = factor * values[row + c];
    }
  }

  /** Sets each query's row to the keys' rows, at an offset, weighted by the tile. */
  private void toQueries(float[] tile, Frames keyRows, int offset, Frames target) {
    gemm.multiplyTransposed(
        new Rows(tile, 0, STRIDE),
        keyRows.from(firstKey, offset + channel),
        new Gemm.Size(queries, keys, size),
        null,
        target.from(query, channel));
  }

  /**
   * Adds to each key's row, at an offset, the queries' rows weighted by the tile. The first sets
   * it.
   */
  private void toKeys(float[] tile, Frames queryRows, Frames target, int offset) {
    Rows sums = target.from(firstKey, offset + channel);
    gemm.multiply(
        new Rows(tile, 0, STRIDE),
        queryRows.from(query, channel),
        new Gemm.Size(keys, queries, size),
        keys == frames ? null : sums,
        sums);
  }

  /** The counters run over [head, key, query], whatever the vector width. */
  private void dropout(float[] tile, int key, float rate) {
    int counter = (channel / size * frames + firstKey) * frames + query;
    for (int column = 0; rate > 0 && column < queries; column += Gemm.LANES) {
      Elementwise.dropVectors(
          new Rows(tile, column, STRIDE), keys, key, counter + column, frames, rate);
    }
  }
}
