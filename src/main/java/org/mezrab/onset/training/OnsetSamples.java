package org.mezrab.onset.training;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.mezrab.audio.Audio;
import org.mezrab.dsp.Biquad;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.dsp.Windows;
import org.mezrab.io.Matrix;
import org.mezrab.io.Npy;
import org.mezrab.onset.features.OnsetFeatures;
import org.mezrab.train.data.Example;
import org.mezrab.train.data.Samples;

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
  record Recording(Example example, Path features, Path targets, int frames) {}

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
  public Sample sample(long index, SeededRandom random) {
    Windows.Window window = windows.jittered(index, random);
    Recording recording = recordings.get(window.recording());
    boolean noise = random.chance(ONLY_NOISE);
    float[] features =
        noise
            ? noise(random)
            : Arrays.copyOf(
                Npy.read(recording.features, window.start(), window.length()).values(),
                WINDOW * OnsetFeatures.SIZE);
    float[] targets =
        noise
            ? new float[WINDOW]
            : Arrays.copyOf(
                Npy.read(recording.targets, window.start(), window.length()).values(), WINDOW);
    float[] gains = augment.gains(random);
    for (int i = 0; i < features.length; i++) {
      features[i] = OnsetFeatures.compress(features[i] * gains[i % OnsetFeatures.SIZE / 2]);
    }

    return new Sample(
        new Matrix(WINDOW, OnsetFeatures.SIZE, features),
        new Matrix(WINDOW, 1, targets),
        window.length());
  }

  private static float[] noise(SeededRandom random) {
    float[] samples = new float[(int) ((WINDOW + 1) * OnsetFeatures.STEP * OnsetFeatures.RATE)];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = random.noise();
    }
    Biquad.lowPass(random.logUniform(0.01, 0.48)).apply(samples);
    return OnsetFeatures.of(new Audio(samples, OnsetFeatures.RATE)).slice(0, WINDOW).values();
  }
}
