package org.mezrab.nn.cpu;

import java.nio.FloatBuffer;
import java.util.Arrays;
import org.mezrab.nn.simd.Elementwise;
import org.mezrab.nn.simd.Gemm;
import org.mezrab.nn.simd.Rows;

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
    // Winograd's transforms reach up to a vector past the padding.
    values = new float[size + 2 * start + Gemm.LANES];
  }

  int row(int frame) {
    return start + frame * width;
  }

  /** As a matrix that begins at a frame and a channel. */
  Rows from(int frame, int channel) {
    return new Rows(values, row(frame) + channel, width);
  }

  void clear() {
    Arrays.fill(values, 0);
  }

  /** Restores the zeros after the last frame. */
  void clearAfterEnd() {
    Arrays.fill(values, start + size, values.length, 0);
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
   * A buffer of one example stands for whichever example is asked for.
   */
  void load(FloatBuffer batch, int index, int streams) {
    int first = place(batch, index, streams);
    int run = streams == 1 ? count : 1;
    for (int frame = 0; frame < count; frame += run) {
      batch.get(first + frame * streams * width, values, row(frame), run * width);
    }
  }

  void store(FloatBuffer batch, int index, int streams) {
    int first = place(batch, index, streams);
    int run = streams == 1 ? count : 1;
    for (int frame = 0; frame < count; frame += run) {
      batch.put(first + frame * streams * width, values, row(frame), run * width);
    }
  }

  private int place(FloatBuffer batch, int index, int streams) {
    return exampleStart(batch, index / streams, streams * size) + index % streams * width;
  }

  /** Where an example of the given size starts in a batch, or in a buffer of that one example. */
  static int exampleStart(FloatBuffer batch, int example, int size) {
    return batch.limit() == size ? 0 : example * size;
  }
}
