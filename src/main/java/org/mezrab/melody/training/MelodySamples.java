package org.mezrab.melody.training;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.dsp.Windows;
import org.mezrab.io.Matrix;
import org.mezrab.io.Npy;
import org.mezrab.melody.features.LogSpectrum;
import org.mezrab.melody.features.MelodyFeatures;
import org.mezrab.train.data.Example;
import org.mezrab.train.data.Samples;

/** Windows of cached features, transposed and filtered, with their {@link FrameTruth}. */
final class MelodySamples implements Samples {
  private static final int WINDOW = 128;

  private final List<Recording> recordings;
  private final Augmentation augment;
  private final LossWeights weights;
  private final Windows windows;

  /** The cached features and truth of a recording. */
  record Recording(Example example, Path features, Path truth, int frames) {}

  MelodySamples(List<Recording> recordings, MelodyConfig sections) {
    this.recordings = recordings;
    augment = sections.augment();
    weights = sections.loss();
    windows = new Windows(recordings.stream().mapToInt(Recording::frames).toArray(), WINDOW);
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
    float[] stored = Npy.read(recording.features, window.start(), window.length()).values();
    int shift = augment.shift(random);
    float[] gains = augment.gains(random);
    float[] features = new float[WINDOW * MelodyFeatures.SIZE];
    Arrays.fill(features, MelodyFeatures.centred(0));
    for (int start = 0; start < stored.length; start += MelodyFeatures.SIZE) {
      for (int bin = 0; bin < LogSpectrum.BINS; bin++) {
        int source = Math.max(0, Math.min(LogSpectrum.BINS - 1, bin - shift));
        for (int channel = 0; channel < MelodyFeatures.CHANNELS; channel++) {
          features[start + bin * MelodyFeatures.CHANNELS + channel] =
              MelodyFeatures.centred(
                  gains[bin] * stored[start + source * MelodyFeatures.CHANNELS + channel]);
        }
      }
    }
    Matrix truth = Npy.read(recording.truth, window.start(), window.length());
    return new Sample(
        new Matrix(WINDOW, MelodyFeatures.SIZE, features),
        FrameTruth.labels(truth, WINDOW, shift, weights),
        window.length());
  }
}
