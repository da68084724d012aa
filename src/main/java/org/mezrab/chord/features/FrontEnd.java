package org.mezrab.chord.features;

import org.mezrab.dsp.Vectors;
import org.mezrab.io.Matrix;

/**
 * Turns a spectrogram into the network's input, a window at a time. Training and inference both use
 * it.
 *
 * @param mean of the training features, for global scaling
 * @param deviation likewise
 */
public record FrontEnd(FeatureConfig features, double mean, double deviation) {
  /** Level scaling is log(1 + GAIN × magnitude / reference). */
  public static final float GAIN = 5;

  /**
   * A window's reference is its RMS, but no less than this share of the recording's, so pauses stay
   * quiet.
   */
  public static final float QUIETEST = 0.05f;

  /** Peaks below this bin, A2, are too slow and too muddy to tell the tuning. */
  public static final int FIRST_TUNING_BIN = 42;

  private static final int BINS = Spectrogram.CQT.bins();

  /**
   * What holds for a whole recording.
   *
   * @param level the RMS of its magnitudes
   * @param tuning in bins above A = 440 Hz, from -1 to 1
   */
  public record Summary(double level, double tuning) {}

  /**
   * Measures the level, and the tuning as the circular mean of the spectral peaks' places within a
   * semitone.
   */
  public Summary summarise(Matrix spectrogram) {
    float[] x = spectrogram.values();
    double power = 0;
    double sine = 0;
    double cosine = 0;
    for (int i = 0; i < x.length; i++) {
      double magnitude = Math.exp(x[i]);
      power += magnitude * magnitude;
      int bin = i % BINS;
      if (bin >= FIRST_TUNING_BIN && bin < BINS - 1 && x[i] > x[i - 1] && x[i] > x[i + 1]) {
        double angle = Math.PI * (bin + Vectors.parabolicOffset(x[i - 1], x[i], x[i + 1]));
        sine += magnitude * Math.sin(angle);
        cosine += magnitude * Math.cos(angle);
      }
    }
    return new Summary(
        Math.sqrt(power / x.length), features.tuning() ? Math.atan2(sine, cosine) / Math.PI : 0);
  }

  /**
   * A full window of magnitudes, [window, 144], from some frames, moved up by a number of bins;
   * what is missing is silent.
   */
  public float[] magnitudes(Matrix frames, double bins) {
    float[] result = new float[features.window() * BINS];
    int whole = (int) Math.floor(-bins);
    float fraction = (float) (-bins - whole);
    float[] row = new float[3 * BINS];
    for (int frame = 0; frame < frames.rows(); frame++) {
      for (int bin = 0; bin < BINS; bin++) {
        row[BINS + bin] = Math.max(0, (float) Math.exp(frames.get(frame, bin)) - Spectrogram.FLOOR);
      }
      for (int bin = 0; bin < BINS; bin++) {
        result[frame * BINS + bin] =
            (1 - fraction) * row[BINS + bin + whole] + fraction * row[BINS + bin + whole + 1];
      }
    }
    return result;
  }

  /** Scales a window of magnitudes in place; {@code length} of its frames are not padding. */
  public float[] scale(float[] magnitudes, int length, double level) {
    if (features.scaling() == FeatureConfig.Scaling.GLOBAL) {
      for (int i = 0; i < magnitudes.length; i++) {
        magnitudes[i] = (float) ((Math.log(magnitudes[i] + Spectrogram.FLOOR) - mean) / deviation);
      }
      return magnitudes;
    }
    double rms = Vectors.rms(magnitudes) * Math.sqrt((double) features.window() / length);
    double gain = GAIN / (Math.max(rms, QUIETEST * level) + Spectrogram.FLOOR);
    for (int i = 0; i < magnitudes.length; i++) {
      magnitudes[i] = (float) Math.log(1 + gain * magnitudes[i]);
    }
    return magnitudes;
  }
}
