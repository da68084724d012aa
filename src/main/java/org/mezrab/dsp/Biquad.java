package org.mezrab.dsp;

/**
 * A second-order filter, with coefficients from Bristow-Johnson's cookbook. Frequencies are shares
 * of the sample rate.
 */
public final class Biquad {
  private final double b0;
  private final double b1;
  private final double b2;
  private final double a1;
  private final double a2;
  private double first;
  private double second;

  private Biquad(double frequency, double poleWidth, double b0, double b1, double b2) {
    double a0 = 1 + poleWidth;
    this.b0 = b0 / a0;
    this.b1 = b1 / a0;
    this.b2 = b2 / a0;
    a1 = -2 * cos(frequency) / a0;
    a2 = (1 - poleWidth) / a0;
  }

  /** Passes what lies below the frequency. */
  public static Biquad lowPass(double frequency) {
    double b = (1 - cos(frequency)) / 2;
    return new Biquad(frequency, width(frequency, Math.sqrt(0.5)), b, 2 * b, b);
  }

  /** Passes what lies above the frequency. */
  public static Biquad highPass(double frequency) {
    double b = (1 + cos(frequency)) / 2;
    return new Biquad(frequency, width(frequency, Math.sqrt(0.5)), b, -2 * b, b);
  }

  /** Passes a band, with a gain of 1 at its centre. */
  public static Biquad bandPass(double frequency, double q) {
    double width = width(frequency, q);
    return new Biquad(frequency, width, width, 0, -width);
  }

  /** Multiplies a band by the gain. */
  public static Biquad peak(double frequency, double q, double gain) {
    double width = width(frequency, q);
    double root = Math.sqrt(gain);
    return new Biquad(
        frequency, width / root, 1 + width * root, -2 * cos(frequency), 1 - width * root);
  }

  private static double cos(double frequency) {
    return Math.cos(2 * Math.PI * Math.min(frequency, 0.48));
  }

  private static double width(double frequency, double q) {
    return Math.sin(2 * Math.PI * Math.min(frequency, 0.48)) / (2 * q);
  }

  /** Filters one sample. The tiny offset keeps the state out of the slow subnormal range. */
  public double next(double input) {
    double output = b0 * input + first + 1e-25;
    first = b1 * input - a1 * output + second;
    second = b2 * input - a2 * output;
    return output;
  }

  /** Filters samples in place. */
  public void apply(float[] samples) {
    for (int i = 0; i < samples.length; i++) {
      samples[i] = (float) next(samples[i]);
    }
  }
}
