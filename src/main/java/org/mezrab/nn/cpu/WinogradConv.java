package org.mezrab.nn.cpu;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mezrab.nn.simd.Elementwise;
import org.mezrab.nn.simd.Gemm;
import org.mezrab.nn.simd.Panels;
import org.mezrab.nn.simd.Rows;
import org.mezrab.nn.simd.Winograd;

/**
 * A convolution over three frames with a bias, as one matrix product for each plane of {@link
 * Winograd}'s transform. Its frames need a tile of padding.
 */
final class WinogradConv {
  private static final int TAPS = 3;

  private final int at;
  private final int inputs;
  private final int outputs;
  private final int sumsAt;
  private final Rows bias;
  private final List<Panels> maps;
  private List<Panels> transposed = List.of();

  /** One thread's room for the planes on both sides of the products. */
  @SuppressWarnings("ArrayRecordComponent") // scratch values, which are never compared
  record Room(Gemm gemm, int tiles, float[] left, float[] right) {
    static Room of(Gemm gemm, int frames, int widest) {
      int tiles = (frames + Winograd.TILE - 1) / Winograd.TILE;
      int size = Winograd.PLANES * Winograd.plane(tiles, widest);
      return new Room(gemm, tiles, new float[size], new float[size]);
    }

    Rows plane(float[] side, int index, int width) {
      return new Rows(side, index * Winograd.plane(tiles, width), width);
    }
  }

  /**
   * Takes its places in a layer's arrays.
   *
   * @param at where the taps, [3 × inputs, outputs], start in the weights; the bias follows
   * @param sumsAt where a thread's gradients have room for those of the planes
   */
  WinogradConv(float[] weights, int at, int inputs, int outputs, int sumsAt) {
    this.at = at;
    this.inputs = inputs;
    this.outputs = outputs;
    this.sumsAt = sumsAt;
    bias = new Rows(weights, biasAt(), 0);
    maps = panels(inputs, outputs);
  }

  /** The room that the gradients of the planes take. */
  static int sums(int inputs, int outputs) {
    return Winograd.PLANES * inputs * outputs;
  }

  private static List<Panels> panels(int rows, int columns) {
    return Stream.generate(() -> new Panels(rows, columns, Panels.Pattern.DENSE))
        .limit(Winograd.PLANES)
        .toList();
  }

  private int tapSize() {
    return inputs * outputs;
  }

  private int biasAt() {
    return at + TAPS * tapSize();
  }

  /** Transforms and packs the weights; the scratch has room for one tap. */
  void load(float[] weights, float[] scratch) {
    pack(weights, at, maps, scratch, 0);
  }

  /** Does the same for the backward pass; the scratch has room for four taps. */
  void prepareBackward(float[] weights, float[] scratch) {
    if (transposed.isEmpty()) {
      transposed = panels(outputs, inputs);
    }
    Linear.transpose(weights, at, inputs, outputs, TAPS, scratch);
    pack(scratch, 0, transposed, scratch, TAPS * tapSize());
  }

  private void pack(float[] taps, int from, List<Panels> planes, float[] scratch, int free) {
    for (int plane = 0; plane < Winograd.PLANES; plane++) {
      Arrays.fill(scratch, free, free + tapSize(), 0);
      for (int tap = 0; tap < TAPS; tap++) {
        Elementwise.addScaled(
            taps, from + tap * tapSize(), Winograd.share(plane, tap), scratch, free, tapSize());
      }
      planes.get(plane).fill(scratch, free);
    }
  }

  /** y = x convolved with the taps, plus the bias. */
  void forward(Room room, Frames x, Frames y) {
    convolve(room, x, maps, bias, y);
  }

  /** Sets the gradient of the input, after {@link #prepareBackward}. */
  void backward(Room room, Frames dy, Frames dx) {
    convolve(room, dy, transposed, null, dx);
  }

  private static void convolve(
      Room room, Frames x, List<Panels> planes, @Nullable Rows bias, Frames y) {
    Winograd.fromInput(x.from(-1, 0), room.tiles, room.left);
    for (int plane = 0; plane < Winograd.PLANES; plane++) {
      room.gemm.multiply(
          room.plane(room.left, plane, x.width),
          room.tiles,
          planes.get(plane),
          plane == Winograd.BIAS_PLANE ? bias : null,
          room.plane(room.right, plane, y.width));
    }
    Winograd.toOutput(room.right, room.tiles, y.from(0, 0));
    y.clearAfterEnd();
  }

  /** Adds to the gradients of the planes and of the bias. */
  void accumulateGradients(Room room, float[] gradients, Frames x, Frames dy) {
    Winograd.fromInput(x.from(-1, 0), room.tiles, room.left);
    Winograd.fromOutputGradient(dy.from(0, 0), room.tiles, room.right);
    Gemm.Size size = new Gemm.Size(inputs, room.tiles, outputs);
    for (int plane = 0; plane < Winograd.PLANES; plane++) {
      Rows sums = new Rows(gradients, sumsAt + plane * tapSize(), outputs);
      room.gemm.multiplyTransposed(
          room.plane(room.left, plane, inputs),
          room.plane(room.right, plane, outputs),
          size,
          sums,
          sums);
    }
    Elementwise.addRows(dy.values, dy.start, dy.count, gradients, biasAt(), outputs);
  }

  /** Turns the summed gradients of the planes into those of the taps. */
  void finishGradients(float[] gradients) {
    for (int tap = 0; tap < TAPS; tap++) {
      for (int plane = 0; plane < Winograd.PLANES; plane++) {
        Elementwise.addScaled(
            gradients,
            sumsAt + plane * tapSize(),
            Winograd.share(plane, tap),
            gradients,
            at + tap * tapSize(),
            tapSize());
      }
    }
  }
}
