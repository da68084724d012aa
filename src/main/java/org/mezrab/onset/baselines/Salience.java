package org.mezrab.onset.baselines;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mezrab.dsp.CqtSpec;
import org.mezrab.dsp.Vectors;

/**
 * The published detector's pitch salience, "Const": loudness summed over harmonics, smoothed,
 * scaled to 0…1 in each frame, and cubed.
 */
final class Salience {
  /**
   * Frames, and bins, in the smoothing mean. A frame's salience is ready {@code SPAN / 2} frames
   * after it.
   */
  static final int SPAN = 5;

  private static final double LEVEL_DB = 70;
  private static final float DB_PER_NEPER = (float) (20 / Math.log(10));

  /** The 70-phon contour of ISO 226:2003, as pairs of Hz and dB. */
  private static final double[][] CONTOUR = {
    {20, 114.3},
    {40, 100.5},
    {63, 92.2},
    {100, 85.6},
    {160, 80.0},
    {250, 75.9},
    {400, 72.6},
    {630, 70.5},
    {1000, 70.0},
    {1250, 72.3},
    {1600, 73.5},
    {2000, 70.3},
    {3150, 66.8},
    {4000, 68.0},
    {5000, 71.3},
    {6300, 76.6},
    {8000, 81.5},
    {10_000, 82.5},
    {12_500, 77.0}
  };

  private final float[] offsets;
  private final int[] shifts;
  private final float[] weights;
  private final float[] loudness;
  private final float[][] recent;
  private final float[] summed;
  private final float[] result;
  private int frames;

  /** For the magnitudes of a sound with the given RMS, which is taken to be 70 dB. */
  Salience(CqtSpec cqt, int harmonics, double lastWeight, double rms) {
    offsets = new float[cqt.bins()];
    for (int bin = 0; bin < offsets.length; bin++) {
      offsets[bin] =
          (float)
              (2 * LEVEL_DB
                  - contour(cqt.frequency(bin))
                  - 20 * Math.log10(rms * Math.sqrt(cqt.filterLength(bin) / 2)));
    }
    shifts =
        IntStream.rangeClosed(1, harmonics)
            .map(m -> (int) Math.round(cqt.binsPerOctave() * Math.log(m) / Math.log(2)))
            .toArray();
    weights = new float[harmonics];
    for (int m = 0; m < harmonics; m++) {
      weights[m] = (float) (1 - (1 - lastWeight) * m / Math.max(1, harmonics - 1));
    }
    loudness = new float[cqt.bins()];
    recent = new float[SPAN][cqt.bins()];
    summed = new float[cqt.bins() + SPAN];
    result = new float[cqt.bins()];
  }

  private static double contour(double hz) {
    int i = 1;
    while (i < CONTOUR.length - 1 && CONTOUR[i][0] < hz) {
      i++;
    }
    double share =
        Math.min(1, Math.log(hz / CONTOUR[i - 1][0]) / Math.log(CONTOUR[i][0] / CONTOUR[i - 1][0]));
    return CONTOUR[i - 1][1] + share * (CONTOUR[i][1] - CONTOUR[i - 1][1]);
  }

  /**
   * Takes a frame of magnitudes, and gives the salience of the frame in the middle of the last
   * five. The array is reused.
   */
  float[] next(float[] magnitudes) {
    for (int bin = 0; bin < loudness.length; bin++) {
      loudness[bin] =
          Math.max(0, DB_PER_NEPER * (float) Math.log(magnitudes[bin] + 1e-20) + offsets[bin]);
    }
    float[] grouped = recent[frames++ % SPAN];
    Arrays.fill(grouped, 0);
    for (int m = 0; m < shifts.length; m++) {
      for (int bin = 0; bin < grouped.length - shifts[m]; bin++) {
        grouped[bin] += weights[m] * loudness[bin + shifts[m]];
      }
    }
    Arrays.fill(summed, 0);
    for (float[] frame : recent) {
      for (int bin = 0; bin < frame.length; bin++) {
        summed[bin + SPAN / 2] += frame[bin];
      }
    }
    float least = Float.MAX_VALUE;
    for (int bin = 0; bin < result.length; bin++) {
      result[bin] =
          summed[bin] + summed[bin + 1] + summed[bin + 2] + summed[bin + 3] + summed[bin + 4];
      least = Math.min(least, result[bin]);
    }
    float range = Vectors.peak(result) - least + 1e-9f;
    for (int bin = 0; bin < result.length; bin++) {
      float unit = (result[bin] - least) / range;
      result[bin] = unit * unit * unit;
    }
    return result;
  }
}
