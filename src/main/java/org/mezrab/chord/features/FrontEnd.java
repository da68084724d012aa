package org.mezrab.chord.features;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.mezrab.dsp.QuickMath;
import org.mezrab.dsp.Vectors;
import org.mezrab.dsp.Windows;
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

  /** A following level looks so many frames back and ahead, which bridges a rest of 1.5 s. */
  public static final int REACH = 16;

  /** How far the reference follows that level. The rest is the window's, so quiet stays quieter. */
  public static final float FOLLOWING = 0.7f;

  /** The least following level, as a share of the recording's. */
  public static final float FAINTEST = 0.01f;

  private static final int BINS = Spectrogram.CQT.bins();

  /**
   * What is measured over a whole recording.
   *
   * @param level the RMS of its magnitudes
   */
  public record Summary(double level, TuningTrack tuning) {}

  /** Measures the level, and follows the tuning if the features are to be tuned. */
  public Summary summarise(Matrix spectrogram) {
    double power = 0;
    for (float value : spectrogram.values()) {
      double magnitude = QuickMath.exp(value);
      power += magnitude * magnitude;
    }
    return new Summary(
        Math.sqrt(power / spectrogram.values().length),
        features.tuning() ? TuningTrack.of(spectrogram) : TuningTrack.STANDARD);
  }

  /**
   * A full window of magnitudes, [window, 144], from some frames; what is missing is silent.
   *
   * @param shifts by how many bins each of the frames is moved up
   */
  public float[] magnitudes(Matrix frames, IntToDoubleFunction shifts) {
    float[] result = new float[features.window() * BINS];
    float[] row = new float[3 * BINS];
    for (int frame = 0; frame < frames.rows(); frame++) {
      double source = -shifts.applyAsDouble(frame);
      int whole = (int) Math.floor(source);
      float fraction = (float) (source - whole);
      for (int bin = 0; bin < BINS; bin++) {
        row[BINS + bin] =
            Math.max(0, (float) QuickMath.exp(frames.get(frame, bin)) - Spectrogram.FLOOR);
      }
      for (int bin = 0; bin < BINS; bin++) {
        result[frame * BINS + bin] =
            (1 - fraction) * row[BINS + bin + whole] + fraction * row[BINS + bin + whole + 1];
      }
    }
    return result;
  }

  /** The network's input for one window of a recording, [window, 144]. */
  public float[] input(Matrix spectrogram, Windows.Window window, Summary summary) {
    float[] tuned =
        magnitudes(
            spectrogram.slice(window.start(), window.length()),
            frame -> -summary.tuning().at(window.start() + frame));
    return scale(tuned, window.length(), summary.level());
  }

  /** Scales a window of magnitudes in place; {@code length} of its frames are not padding. */
  public float[] scale(float[] magnitudes, int length, double level) {
    if (features.scaling() == FeatureConfig.Scaling.GLOBAL) {
      for (int i = 0; i < magnitudes.length; i++) {
        magnitudes[i] =
            (float) ((QuickMath.log(magnitudes[i] + Spectrogram.FLOOR) - mean) / deviation);
      }
      return magnitudes;
    }
    double rms = Vectors.rms(magnitudes) * Math.sqrt((double) features.window() / length);
    double reference = Math.max(rms, QUIETEST * level) + Spectrogram.FLOOR;
    double[] references = new double[features.window()];
    Arrays.fill(references, reference);
    if (features.scaling() == FeatureConfig.Scaling.FOLLOWING) {
      double[] local = followingLevels(magnitudes);
      for (int frame = 0; frame < references.length; frame++) {
        double own = Math.max(local[frame], FAINTEST * level) + Spectrogram.FLOOR;
        references[frame] *= Math.pow(own / reference, FOLLOWING);
      }
    }
    for (int frame = 0; frame < references.length; frame++) {
      double gain = GAIN / references[frame];
      for (int i = frame * BINS; i < (frame + 1) * BINS; i++) {
        magnitudes[i] = (float) QuickMath.log(1 + gain * magnitudes[i]);
      }
    }
    return magnitudes;
  }

  /**
   * For each frame, the lesser of the loudest RMS just before it and the loudest just after. That
   * keeps a short rest quiet, and yet follows a sudden rise or drop at once.
   */
  private double[] followingLevels(float[] magnitudes) {
    int frames = features.window();
    double[] rms = new double[frames];
    Arrays.setAll(
        rms,
        frame -> Vectors.rms(Arrays.copyOfRange(magnitudes, frame * BINS, (frame + 1) * BINS)));
    double[] levels = new double[frames];
    for (int frame = 0; frame < frames; frame++) {
      double before = 0;
      double after = 0;
      for (int distance = 0; distance <= REACH; distance++) {
        before = Math.max(before, rms[Math.max(0, frame - distance)]);
        after = Math.max(after, rms[Math.min(frames - 1, frame + distance)]);
      }
      levels[frame] = Math.min(before, after);
    }
    return levels;
  }
}
