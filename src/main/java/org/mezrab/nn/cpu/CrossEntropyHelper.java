package org.mezrab.nn.cpu;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.mezrab.nn.simd.ColumnSoftmax;
import org.mezrab.nn.simd.Gemm;
import org.mezrab.nn.spec.CrossEntropySpec;

/**
 * The cross-entropy layer on the CPU. Frames go a tile at a time, each as one column, so that a
 * softmax needs no sum across lanes.
 */
public final class CrossEntropyHelper {
  private static final int TILE = 2 * Gemm.LANES;
  private static final int STRIDE = ColumnSoftmax.STRIDE;

  private final CrossEntropySpec spec;
  private final int width;
  private final List<Lane> lanes = new ArrayList<>();

  /** A helper for one layer. It is not thread-safe. */
  public CrossEntropyHelper(CrossEntropySpec spec) {
    this.spec = spec;
    width = spec.inputs();
    IntStream.range(0, Workers.COUNT).forEach(i -> lanes.add(new Lane()));
  }

  /** From so many frames of logits to their probabilities; the two buffers may be one. */
  public void activate(FloatBuffer logits, FloatBuffer probabilities, int frames) {
    byTiles(
        frames,
        (lane, first, count) -> {
          lane.activate(logits, first, count);
          probabilities.put(first * width, lane.probabilities, 0, count * width);
        });
  }

  /**
   * The frames' weighted losses, and the gradient of their sum.
   *
   * @param weights one for each frame
   */
  public double[] losses(
      FloatBuffer logits, FloatBuffer labels, float[] weights, FloatBuffer gradient) {
    double[] losses = new double[weights.length];
    byTiles(
        weights.length,
        (lane, first, count) -> {
          lane.activate(logits, first, count);
          labels.get(first * width, lane.labels, 0, count * width);
          for (int frame = 0; frame < count; frame++) {
            losses[first + frame] = lane.differentiate(frame, weights[first + frame]);
          }
          gradient.put(first * width, lane.probabilities, 0, count * width);
        });
    return losses;
  }

  private interface TileWork {
    void run(Lane lane, int first, int count);
  }

  private void byTiles(int frames, TileWork work) {
    int shards = Math.min(lanes.size(), 1 + frames / (8 * TILE));
    Workers.run(
        shards,
        shard -> {
          for (int first = shard * TILE; first < frames; first += shards * TILE) {
            work.run(lanes.get(shard), first, Math.min(TILE, frames - first));
          }
        });
  }

  /** One thread's tile. */
  private final class Lane {
    final ColumnSoftmax softmax = new ColumnSoftmax();
    final float[] columns = new float[width * STRIDE];

    // Each is [TILE, width].
    final float[] logits = new float[TILE * width];
    final float[] labels = new float[TILE * width];
    final float[] probabilities = new float[TILE * width];

    /** For each group and frame, the log of the sum of the logits' exponentials. */
    final double[][] logSums = new double[spec.groups().size()][TILE];

    void activate(FloatBuffer source, int first, int count) {
      source.get(first * width, logits, 0, count * width);
      int from = 0;
      for (int group = 0; group < logSums.length; group++) {
        int size = spec.groups().get(group);
        for (int frame = 0; frame < count; frame++) {
          for (int i = 0; i < size; i++) {
            columns[i * STRIDE + frame] = logits[frame * width + from + i];
          }
        }
        softmax.forward(columns, size, count);
        for (int frame = 0; frame < count; frame++) {
          logSums[group][frame] = softmax.largest(frame) + softmax.logSum(frame);
          for (int i = 0; i < size; i++) {
            probabilities[frame * width + from + i] = columns[i * STRIDE + frame];
          }
        }
        from += size;
      }
      for (int frame = 0; frame < count; frame++) {
        for (int i = frame * width + from; i < (frame + 1) * width; i++) {
          probabilities[i] = (float) (1 / (1 + Math.exp(-logits[i])));
        }
      }
    }

    /** Turns a frame's probabilities into its gradient, and returns its loss; both are weighted. */
    double differentiate(int frame, float weight) {
      double loss = 0;
      int at = frame * width;
      for (int group = 0; group < logSums.length; group++) {
        int end = at + spec.groups().get(group);
        float total = 0;
        for (int i = at; i < end; i++) {
          if (labels[i] != 0) {
            total += labels[i];
            loss -= labels[i] * logits[i];
          }
        }
        loss += total * logSums[group][frame];
        for (; at < end; at++) {
          probabilities[at] = (probabilities[at] * total - labels[at]) * weight;
        }
      }
      for (; at < (frame + 1) * width; at++) {
        float x = logits[at];
        double softPlus =
            Math.max(x, 0) - Math.log(x > 0 ? probabilities[at] : 1 - probabilities[at]);
        loss += spec.weight() * (softPlus - x * labels[at]);
        probabilities[at] = (float) ((probabilities[at] - labels[at]) * spec.weight() * weight);
      }
      return loss * weight;
    }
  }
}
