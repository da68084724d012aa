package org.mezrab.nn.simd;

import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** Kernels that treat each element alone. */
public final class Elementwise {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Integer> INTS = SPECIES.withLanes(int.class);
  private static final int LANES = SPECIES.length();
  private static final int STEP = 0x9E3779B1;
  private static final int SCATTER = 0x85EBCA6B;
  private static final int[] LANE_STEPS =
      IntStream.range(0, LANES).map(lane -> lane * STEP).toArray();

  private Elementwise() {}

  /** Adds {@code count} values of the source to the target. */
  public static void add(float[] source, int from, float[] target, int to, int count) {
    int i = 0;
    for (; i <= count - LANES; i += LANES) {
      FloatVector.fromArray(SPECIES, source, from + i)
          .add(FloatVector.fromArray(SPECIES, target, to + i))
          .intoArray(target, to + i);
    }
    for (; i < count; i++) {
      target[to + i] += source[from + i];
    }
  }

  /** The same with the source times a factor, which costs nothing if it is zero. */
  public static void addScaled(
      float[] source, int from, float factor, float[] target, int to, int count) {
    if (factor == 0) {
      return;
    }
    FloatVector factors = FloatVector.broadcast(SPECIES, factor);
    int i = 0;
    for (; i <= count - LANES; i += LANES) {
      FloatVector.fromArray(SPECIES, source, from + i)
          .fma(factors, FloatVector.fromArray(SPECIES, target, to + i))
          .intoArray(target, to + i);
    }
    for (; i < count; i++) {
      target[to + i] += factor * source[from + i];
    }
  }

  /** Adds each of so many rows, which lie one after another, to the one row of the target. */
  public static void addRows(
      float[] source, int from, int rows, float[] target, int to, int width) {
    int column = 0;
    for (; column <= width - LANES; column += LANES) {
      FloatVector sum = FloatVector.fromArray(SPECIES, target, to + column);
      for (int row = 0; row < rows; row++) {
        sum = sum.add(FloatVector.fromArray(SPECIES, source, from + row * width + column));
      }
      sum.intoArray(target, to + column);
    }
    for (; column < width; column++) {
      for (int row = 0; row < rows; row++) {
        target[to + column] += source[from + row * width + column];
      }
    }
  }

  /** Replaces negative values by zero, and lets NaN through. */
  public static void relu(float[] values, int from, int count) {
    FloatVector zero = FloatVector.zero(SPECIES);
    int i = from;
    for (; i <= from + count - LANES; i += LANES) {
      FloatVector x = FloatVector.fromArray(SPECIES, values, i);
      x.blend(zero, x.lt(zero)).intoArray(values, i);
    }
    for (; i < from + count; i++) {
      values[i] = Math.max(0, values[i]);
    }
  }

  /** Scales the gradient where the output was positive, and clears it elsewhere. */
  public static void gate(
      float[] output, int from, float[] gradient, int to, int count, float scale) {
    FloatVector zero = FloatVector.zero(SPECIES);
    int i = 0;
    for (; i <= count - LANES; i += LANES) {
      FloatVector scaled = FloatVector.fromArray(SPECIES, gradient, to + i).mul(scale);
      zero.blend(scaled, zero.lt(FloatVector.fromArray(SPECIES, output, from + i)))
          .intoArray(gradient, to + i);
    }
    for (; i < count; i++) {
      gradient[to + i] = output[from + i] > 0 ? gradient[to + i] * scale : 0;
    }
  }

  /**
   * Inverted dropout. Whether a value stays depends only on the key and its counter, which starts
   * at {@code counter}, so the backward pass needs no stored mask.
   */
  public static void dropout(
      float[] values, int from, int count, int key, int counter, float rate) {
    int whole = SPECIES.loopBound(count);
    dropVectors(new Rows(values, from, LANES), whole / LANES, key, counter, LANES, rate);
    for (int i = whole; i < count; i++) {
      values[from + i] = keeps(key, counter + i, rate) ? values[from + i] / (1 - rate) : 0;
    }
  }

  /**
   * Dropout on the first vector of so many rows, whose counters start {@code counterStep} apart.
   */
  public static void dropVectors(
      Rows matrix, int rows, int key, int counter, int counterStep, float rate) {
    float[] values = matrix.values;
    FloatVector scale = FloatVector.broadcast(SPECIES, 1 / (1 - rate));
    IntVector limit = IntVector.broadcast(INTS, threshold(rate));
    IntVector keys = IntVector.broadcast(INTS, key);
    IntVector zero = IntVector.zero(INTS);
    IntVector lanes = IntVector.fromArray(INTS, LANE_STEPS, 0);
    for (int row = 0; row < rows; row++) {
      int at = matrix.start + row * matrix.stride;
      IntVector h =
          lanes
              .add(IntVector.broadcast(INTS, (counter + row * counterStep) * STEP))
              .lanewise(VectorOperators.XOR, keys);
      h =
          h.lanewise(VectorOperators.XOR, h.lanewise(VectorOperators.LSHR, 16))
              .mul(IntVector.broadcast(INTS, SCATTER));
      FloatVector scaled = FloatVector.fromArray(SPECIES, values, at).mul(scale);
      zero.blend(scaled.reinterpretAsInts(), h.lt(limit))
          .reinterpretAsFloats()
          .intoArray(values, at);
    }
  }

  /** Whether {@link #dropout} keeps the value with this counter. */
  public static boolean keeps(int key, int counter, float rate) {
    int h = (counter * STEP) ^ key;
    return (h ^ (h >>> 16)) * SCATTER < threshold(rate);
  }

  private static int threshold(float rate) {
    return (int) ((1 - 2.0 * rate) * Integer.MAX_VALUE);
  }
}
