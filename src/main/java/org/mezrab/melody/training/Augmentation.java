package org.mezrab.melody.training;

import org.mezrab.dsp.SeededRandom;
import org.mezrab.io.Checks;
import org.mezrab.melody.features.LogSpectrum;

/** The {@code augment} section of a config. */
public record Augmentation(double semitones, double gainDb, double eqDb, double lowPass) {
  /** Features are eighth roots of power, so a gain of this many decibels multiplies them by ten. */
  private static final double DECIBELS_PER_DECADE = 80;

  /** Checks the values. */
  public Augmentation {
    Checks.range("semitones", semitones, 0, 12);
    Checks.range("gain_db", gainDb, 0, 60);
    Checks.range("eq_db", eqDb, 0, 40);
    Checks.range("low_pass", lowPass, 0, 1);
  }

  /** The bins by which to transpose a window. */
  int shift(SeededRandom random) {
    int most = (int) (semitones * LogSpectrum.BINS_PER_KEY);
    return random.between(-most, most);
  }

  /** Factors by bin: a level, a tilt, two ripples, and sometimes the loss of the top. */
  float[] gains(SeededRandom random) {
    double level = random.uniform(-gainDb, gainDb / 2);
    double tilt = random.uniform(-eqDb, eqDb);
    double broad = random.uniform(0, eqDb / 2);
    double narrow = random.uniform(0, eqDb / 3);
    double broadPhase = random.uniform(0, 2 * Math.PI);
    double narrowPhase = random.uniform(0, 2 * Math.PI);
    double cutoff = random.chance(lowPass) ? random.uniform(0.55, 1) : 1;
    float[] gains = new float[LogSpectrum.BINS];
    for (int bin = 0; bin < gains.length; bin++) {
      double place = 2.0 * bin / gains.length - 1;
      double decibels =
          level
              + tilt * place
              + broad * Math.cos(7 * place + broadPhase)
              + narrow * Math.cos(31 * place + narrowPhase)
              - 600 * Math.max(0, place - cutoff);
      gains[bin] = (float) Math.pow(10, decibels / DECIBELS_PER_DECADE);
    }
    return gains;
  }
}
