package org.mezrab.dsp;

/** Halves a sample rate with a linear-phase half-band filter, centred so that it adds no delay. */
public final class HalfBandDecimator {
  /** The share of the new rate that stays flat, and free of aliases to about 70 dB. */
  static final double PASS_BAND = 0.395;

  /** The taps at odd distances from the centre; those at even distances are zero. */
  private static final float[] TAPS = design(12, 7.0);

  private static final int REACH = 2 * TAPS.length - 1;
  private static final int BLOCK = 2048;

  /** This many neighbouring outputs are computed together, each by its own copy of the filter. */
  private static final int GROUP = 32;

  private static final FilterBank BANK = staggered();

  private final float[] input = new float[2 * BLOCK + 2 * REACH];
  private final float[] output = new float[BLOCK];

  HalfBandDecimator() {}

  /** The whole filter, with its centre in the middle. */
  public static float[] impulseResponse() {
    float[] response = new float[2 * REACH + 1];
    response[REACH] = 0.5f;
    for (int k = 0; k < TAPS.length; k++) {
      response[REACH - 2 * k - 1] = TAPS[k];
      response[REACH + 2 * k + 1] = TAPS[k];
    }
    return response;
  }

  private static FilterBank staggered() {
    float[] response = impulseResponse();
    float[] taps = new float[(response.length + 2 * (GROUP - 1)) * GROUP];
    for (int output = 0; output < GROUP; output++) {
      for (int i = 0; i < response.length; i++) {
        taps[(2 * output + i) * GROUP + output] = response[i];
      }
    }
    return new FilterBank(taps, GROUP);
  }

  /** The first input sample that is still needed to extend the given output. */
  static long firstNeeded(SampleQueue to) {
    return 2 * to.end() - REACH;
  }

  /** Extends the output as far as the input allows. */
  void advance(SampleQueue from, SampleQueue to) {
    int count;
    while ((count = (int) Math.min(BLOCK, (from.end() - REACH) / 2 - to.end())) > 0) {
      from.copy(firstNeeded(to), input, 2 * count + 2 * REACH);
      BANK.apply(input, 2 * GROUP, (count + GROUP - 1) / GROUP, output);
      to.add(output, count);
    }
  }

  /** A sinc under a Kaiser window. */
  private static float[] design(int count, double beta) {
    float[] taps = new float[count];
    for (int k = 0; k < count; k++) {
      double n = 2 * k + 1;
      double position = n / (2 * count);
      double window = besselI0(beta * Math.sqrt(1 - position * position)) / besselI0(beta);
      taps[k] = (float) (Math.sin(Math.PI * n / 2) / (Math.PI * n) * window);
    }
    return taps;
  }

  private static double besselI0(double x) {
    double sum = 1;
    double term = 1;
    for (int k = 1; k < 30; k++) {
      term *= x * x / (4.0 * k * k);
      sum += term;
    }
    return sum;
  }
}
