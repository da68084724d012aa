package org.mezrab.onset.training;

import org.mezrab.dsp.SeededRandom;
import org.mezrab.io.Checks;
import org.mezrab.onset.features.OnsetFeatures;

/** The {@code augment} section of a config. */
public record Augmentation(double gainDb, double eqDb, double lowPass) {
  /** Checks the values. */
  public Augmentation {
    Checks.range("gain_db", gainDb, 0, 60);
    Checks.range("eq_db", eqDb, 0, 40);
    Checks.range("low_pass", lowPass, 0, 1);
  }

  /**
   * Gains by band: a level, a tilt, a ripple, and sometimes the loss of the top, as a low sample
   * rate or bit rate gives.
   */
  float[] gains(SeededRandom random) {
    double level = random.uniform(-gainDb, gainDb / 2);
    double tilt = random.uniform(-eqDb, eqDb);
    double ripple = random.uniform(0, eqDb / 2);
    double phase = random.uniform(0, 2 * Math.PI);
    int cutoff =
        random.chance(lowPass)
            ? random.between(OnsetFeatures.BANDS * 5 / 8, OnsetFeatures.BANDS)
            : OnsetFeatures.BANDS;
    float[] gains = new float[OnsetFeatures.BANDS];
    for (int band = 0; band < cutoff; band++) {
      double place = 2.0 * band / OnsetFeatures.BANDS - 1;
      gains[band] =
          (float) Math.pow(10, (level + tilt * place + ripple * Math.cos(5 * place + phase)) / 20);
    }
    return gains;
  }
}
