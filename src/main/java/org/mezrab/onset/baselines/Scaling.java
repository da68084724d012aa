package org.mezrab.onset.baselines;

import org.mezrab.dsp.CqtSpec;

/** The values of {@code detector.scaling}: how the CQT's bins are weighed against one another. */
public enum Scaling {
  /** Each bin is divided by its window's length, so equal tones count equally at any pitch. */
  PAPER,
  /** Each is divided by the square root of that length, which favours the low, slow bins. */
  LIBROSA;

  /**
   * The factor for each bin that takes a {@link org.mezrab.dsp.Cqt}'s magnitudes to this scaling.
   */
  float[] gains(CqtSpec cqt) {
    float[] gains = new float[cqt.bins()];
    for (int bin = 0; bin < gains.length; bin++) {
      gains[bin] = this == PAPER ? (float) (1 / Math.sqrt(cqt.filterLength(bin))) : 1;
    }
    return gains;
  }
}
