package org.mezrab.dsp;

/**
 * The exponential and the logarithm to nine decimals, for loops over every value of a spectrogram.
 * That is more than a float holds. Each looks up a near value, and corrects it by a short series.
 */
public final class QuickMath {
  private static final int STEP_BITS = 10;

  /** The tables divide the way from one power of two to the next into so many steps. */
  private static final int STEPS = 1 << STEP_BITS;

  private static final int FRACTION_BITS = 52;
  private static final long BITS_OF_ONE = Double.doubleToRawLongBits(1);
  private static final double LN_2 = Math.log(2);

  /** Within this, an exponential is a normal double. */
  private static final double REACH = 700;

  /** Adding this rounds a small number to a whole one, which then stands in the lowest bits. */
  private static final double ROUNDER = 0x1.8p52;

  private static final double[] POWERS = new double[STEPS];
  private static final double[] LOGARITHMS = new double[STEPS];
  private static final double[] INVERSES = new double[STEPS];

  static {
    for (int step = 0; step < STEPS; step++) {
      double fraction = (double) step / STEPS;
      POWERS[step] = Math.exp(fraction * LN_2);
      LOGARITHMS[step] = Math.log(1 + fraction);
      INVERSES[step] = 1 / (1 + fraction);
    }
  }

  private QuickMath() {}

  /** As {@link Math#exp}, to within a billionth of the result. */
  public static double exp(double x) {
    if (!(Math.abs(x) < REACH)) {
      return Math.exp(x);
    }
    double rounded = x * (STEPS / LN_2) + ROUNDER;
    int steps = (int) Double.doubleToRawLongBits(rounded);
    double rest = x - (rounded - ROUNDER) * (LN_2 / STEPS);
    long twos = steps >> STEP_BITS;
    double scale = Double.longBitsToDouble(BITS_OF_ONE + (twos << FRACTION_BITS));
    return scale * POWERS[steps & (STEPS - 1)] * (1 + rest + 0.5 * rest * rest);
  }

  /** As {@link Math#log}, to within a billionth. */
  public static double log(double x) {
    if (!(x >= Double.MIN_NORMAL && x <= Double.MAX_VALUE)) {
      return Math.log(x);
    }
    long bits = Double.doubleToRawLongBits(x);
    long twos = (bits - BITS_OF_ONE) >> FRACTION_BITS;
    int step = (int) (bits >> (FRACTION_BITS - STEP_BITS)) & (STEPS - 1);
    double rest = Double.longBitsToDouble(bits - (twos << FRACTION_BITS)) * INVERSES[step] - 1;
    return twos * LN_2 + LOGARITHMS[step] + (rest - 0.5 * rest * rest);
  }
}
