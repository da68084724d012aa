package org.mezrab.onset.recipe;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.mezrab.audio.Audio;
import org.mezrab.dsp.Biquad;
import org.mezrab.dsp.Dice;
import org.mezrab.io.Checks;
import org.mezrab.io.Matrix;
import org.mezrab.io.Npy;
import org.mezrab.onset.detect.OnsetFeatures;
import org.mezrab.train.data.Samples;
import org.mezrab.train.data.Windows;

/** Windows of cached features, with a peak in the target at each stroke. */
final class OnsetSamples implements Samples {
  private static final int WINDOW = 160;

  /** A target falls to zero this many frames from its stroke. */
  private static final double WIDTH = 2;

  /** The share of windows that hold only steady noise, and no stroke. */
  private static final double ONLY_NOISE = 0.02;

  private final List<Recording> recordings;
  private final Augmentation augment;
  private final Windows windows;

  /** The cached features, and the cached targets with one column. */
  record Recording(Path features, Path targets, int frames) {}

  /** The {@code augment} section of a config. */
  record Augmentation(double gainDb, double eqDb, double lowPass) {
    Augmentation {
      Checks.range("gain_db", gainDb, 0, 60);
      Checks.range("eq_db", eqDb, 0, 40);
      Checks.range("low_pass", lowPass, 0, 1);
    }
  }

  OnsetSamples(List<Recording> recordings, Augmentation augment) {
    this.recordings = recordings;
    this.augment = augment;
    windows = new Windows(recordings.stream().mapToInt(Recording::frames).toArray(), WINDOW);
  }

  static Matrix targets(double[] times, int frames) {
    Matrix targets = new Matrix(frames, 1);
    for (double time : times) {
      double place = time / OnsetFeatures.STEP;
      for (int n = (int) Math.max(0, place - WIDTH); n <= place + WIDTH && n < frames; n++) {
        targets.values()[n] =
            (float)
                Math.max(
                    targets.values()[n], Math.min(1, 1.25 * (1 - Math.abs(n - place) / WIDTH)));
      }
    }
    return targets;
  }

  @Override
  public long size() {
    return windows.count();
  }

  @Override
  public int frames() {
    return WINDOW;
  }

  @Override
  public Sample sample(long index, Dice dice) {
    Windows.Window window = windows.jittered(index, dice);
    Recording recording = recordings.get(window.recording());
    boolean noise = dice.chance(ONLY_NOISE);
    float[] features =
        noise
            ? noise(dice)
            : Arrays.copyOf(
                Npy.read(recording.features, window.start(), window.length()).values(),
                WINDOW * OnsetFeatures.SIZE);
    float[] targets =
        noise
            ? new float[WINDOW]
            : Arrays.copyOf(
                Npy.read(recording.targets, window.start(), window.length()).values(), WINDOW);
    float[] gains = gains(dice);
    for (int i = 0; i < features.length; i++) {
      features[i] = OnsetFeatures.compress(features[i] * gains[i % OnsetFeatures.SIZE / 2]);
    }

    return new Sample(
        new Matrix(WINDOW, OnsetFeatures.SIZE, features),
        new Matrix(WINDOW, 1, targets),
        window.length());
  }

  private static float[] noise(Dice dice) {
    float[] samples = new float[(int) ((WINDOW + 1) * OnsetFeatures.STEP * OnsetFeatures.RATE)];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = dice.noise();
    }
    Biquad.lowPass(dice.logUniform(0.01, 0.48)).apply(samples);
    return OnsetFeatures.of(new Audio(samples, OnsetFeatures.RATE)).slice(0, WINDOW).values();
  }

  /**
   * A level, a tilt, a ripple, and sometimes the loss of the top, as a low sample rate or bit rate
   * gives.
   */
  private float[] gains(Dice dice) {
    double level = dice.uniform(-augment.gainDb, augment.gainDb / 2);
    double tilt = dice.uniform(-augment.eqDb, augment.eqDb);
    double ripple = dice.uniform(0, augment.eqDb / 2);
    double phase = dice.uniform(0, 2 * Math.PI);
    int cutoff =
        dice.chance(augment.lowPass)
            ? dice.between(OnsetFeatures.BANDS * 5 / 8, OnsetFeatures.BANDS)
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
