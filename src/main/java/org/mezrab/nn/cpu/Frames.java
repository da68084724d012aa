package org.mezrab.nn.cpu;

import java.nio.FloatBuffer;
import java.util.Arrays;
import org.mezrab.nn.simd.Elementwise;

/** One sequence, frames by width, between rows of zeros that stand for a convolution's padding. */
final class Frames {
  final int count;
  final int width;
  final int start;
  final int size;
  final float[] values;

  Frames(int count, int width, int padding) {
    this.count = count;
    this.width = width;
    start = padding * width;
    size = count * width;
    values = new float[size + 2 * start];
  }

  int row(int frame) {
    return start + frame * width;
  }

  void clear() {
    Arrays.fill(values, 0);
  }

  void set(Frames other) {
    System.arraycopy(other.values, other.start, values, start, size);
  }

  void add(Frames other) {
    Elementwise.add(other.values, other.start, values, start, size);
  }

  void relu() {
    Elementwise.relu(values, start, size);
  }

  /** Takes this gradient back through the ReLU, and dropout after it, that gave the output. */
  void gate(Frames output, float rate) {
    Elementwise.gate(output.values, output.start, values, start, size, 1 / (1 - rate));
  }

  void dropout(int key, float rate) {
    if (rate > 0) {
      Elementwise.dropout(values, start, size, key, 0, rate);
    }
  }

  /**
   * Reads sequence {@code index} from a batch in which {@code streams} sequences lie side by side.
   */
  void load(FloatBuffer batch, int index, int streams) {
    for (int frame = 0; frame < count; frame++) {
      batch.get(place(index, streams, frame), values, row(frame), width);
    }
  }

  void store(FloatBuffer batch, int index, int streams) {
    for (int frame = 0; frame < count; frame++) {
      batch.put(place(index, streams, frame), values, row(frame), width);
    }
  }

  private int place(int index, int streams, int frame) {
    return ((index / streams * count + frame) * streams + index % streams) * width;
  }
}
