package org.mezrab.dsp;

import java.util.function.IntToDoubleFunction;

/** Triangular filters, evenly spaced in mels, each of which averages the magnitudes under it. */
public final class MelBank {
  private final int[] firsts;
  private final float[][] weights;

  /**
   * Filters from {@code lowHz} to {@code highHz} over a spectrum whose bins are {@code binHz}
   * apart.
   */
  public MelBank(int bands, double lowHz, double highHz, double binHz) {
    firsts = new int[bands];
    weights = new float[bands][];
    double ratio = (700 + highHz) / (700 + lowHz);
    IntToDoubleFunction edge =
        i -> ((700 + lowHz) * Math.pow(ratio, i / (bands + 1.0)) - 700) / binHz;
    for (int band = 0; band < bands; band++) {
      double centre = edge.applyAsDouble(band + 1);
      double reach = Math.max(1, centre - edge.applyAsDouble(band));
      firsts[band] = (int) Math.max(0, Math.ceil(centre - reach));
      weights[band] = new float[(int) (centre + reach) - firsts[band] + 1];
      for (int i = 0; i < weights[band].length; i++) {
        weights[band][i] = (float) ((1 - Math.abs(firsts[band] + i - centre) / reach) / reach);
      }
    }
  }

  /** One band's magnitude. */
  public float band(float[] spectrum, int band) {
    float sum = 0;
    for (int i = 0; i < weights[band].length; i++) {
      sum += weights[band][i] * spectrum[firsts[band] + i];
    }
    return sum;
  }
}
