package org.mezrab.dsp;

import java.util.Arrays;

/** Small sums and searches over arrays. */
public final class Vectors {
  private Vectors() {}

  /** The root of the mean square; 0 for no values. */
  public static double rms(float[] values) {
    double sum = 0;
    for (float value : values) {
      sum += (double) value * value;
    }
    return Math.sqrt(sum / Math.max(1, values.length));
  }

  /** The largest magnitude. */
  public static float peak(float[] values) {
    float peak = 0;
    for (float value : values) {
      peak = Math.max(peak, Math.abs(value));
    }
    return peak;
  }

  /** Multiplies in place. */
  public static void scale(float[] values, double factor) {
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) (values[i] * factor);
    }
  }

  /** Adds a multiple of the source to the target, as far as both reach. */
  public static void add(float[] target, float[] source, double factor) {
    for (int i = 0; i < Math.min(target.length, source.length); i++) {
      target[i] += (float) (source[i] * factor);
    }
  }

  /** The index of the first largest of {@code count} values, counted from {@code from}. */
  public static int argmax(float[] values, int from, int count) {
    int best = 0;
    for (int i = 1; i < count; i++) {
      best = values[from + i] > values[from + best] ? i : best;
    }
    return best;
  }

  /** The index of the first largest value. */
  public static int argmax(double[] values) {
    int best = 0;
    for (int i = 1; i < values.length; i++) {
      best = values[i] > values[best] ? i : best;
    }
    return best;
  }

  /** The value below which the given share lies, interpolated; 0 for no values. */
  public static double quantile(double[] values, double share) {
    if (values.length == 0) {
      return 0;
    }
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    double place = share * (sorted.length - 1);
    int below = (int) place;
    return sorted[below]
        + (place - below) * (sorted[Math.min(below + 1, sorted.length - 1)] - sorted[below]);
  }

  /** Where the parabola through a peak and its two neighbours has its top, from -0.5 to 0.5. */
  public static double parabolicOffset(double before, double peak, double after) {
    double curvature = 2 * peak - before - after;
    return curvature > 0 ? Math.max(-0.5, Math.min(0.5, 0.5 * (after - before) / curvature)) : 0;
  }

  /** Whether a value is the first largest of those within {@code reach} places of it. */
  public static boolean isLocalMaximum(float[] values, int index, int reach) {
    int from = Math.max(0, index - reach);
    int to = Math.min(values.length, index + reach + 1);
    return from + argmax(values, from, to - from) == index;
  }

  /** Probabilities in proportion to the exponentials of some values. */
  public static double[] softmax(double[] values) {
    double largest = values[argmax(values)];
    double[] weights = Arrays.stream(values).map(value -> Math.exp(value - largest)).toArray();
    double total = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / total).toArray();
  }
}
