package org.mezrab.synth;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.mezrab.dsp.SeededRandom;

/** The gain of a body or a vocal tract at each frequency, as a table. */
final class SpectralEnvelope {
  private static final double STEP_HZ = 10;
  private static final int SIZE = 1200;

  private final double[] gains = new double[SIZE];

  private SpectralEnvelope(DoubleUnaryOperator gain) {
    Arrays.setAll(gains, i -> gain.applyAsDouble((i + 0.5) * STEP_HZ));
  }

  /** A body with random resonances and dips, which radiates little below a frequency. */
  static SpectralEnvelope body(SeededRandom random, double lowestHz) {
    int count = random.between(6, 24);
    double depth = random.uniform(3, 13);
    double[] centres = new double[count];
    double[] widths = new double[count];
    double[] levels = new double[count];
    for (int i = 0; i < count; i++) {
      centres[i] = random.logUniform(150, 6000);
      widths[i] = centres[i] / random.logUniform(3, 25);
      levels[i] = random.uniform(-depth, depth);
    }
    return new SpectralEnvelope(
        hz -> {
          double decibels = 0;
          for (int i = 0; i < count; i++) {
            decibels += levels[i] / (1 + Math.pow((hz - centres[i]) / widths[i], 2));
          }
          return Math.pow(10, decibels / 20) / Math.hypot(1, Math.pow(lowestHz / hz, 2));
        });
  }

  /** A vocal tract, as resonators in a chain at some formants in Hz. */
  static SpectralEnvelope vowel(double[] formants, double bandwidth) {
    return new SpectralEnvelope(
        hz -> {
          double gain = 1;
          for (double formant : formants) {
            double width = bandwidth + 0.04 * formant;
            gain *= formant * formant / Math.hypot(formant * formant - hz * hz, width * hz);
          }
          return gain;
        });
  }

  double at(double hz) {
    return gains[Math.min(SIZE - 1, (int) (hz / STEP_HZ))];
  }
}
