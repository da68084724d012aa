package org.mezrab.chord.training;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.mezrab.chord.features.FrontEnd;
import org.mezrab.chord.features.Spectrogram;
import org.mezrab.chord.model.ChordSettings;
import org.mezrab.chord.model.Vocabulary;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.dsp.Vectors;
import org.mezrab.dsp.Windows;
import org.mezrab.io.Matrix;
import org.mezrab.io.Npy;
import org.mezrab.train.data.Samples;

/** Windows of cached features and targets, read from disk and augmented as they are asked for. */
final class ChordSamples implements Samples {
  /** The share of the noisy windows that hold nothing else, and are taught as N. */
  private static final double ONLY_NOISE = 0.015;

  private final List<Recording> recordings;
  private final Vocabulary vocabulary;
  private final FrontEnd frontEnd;
  private final boolean bass;
  private final Augmentation augment;
  private final Windows windows;

  /**
   * One prepared recording.
   *
   * @param features one file; or, for shifts of the waveform, one for each shift from the lowest
   */
  record Recording(List<Path> features, Path targets, int frames, FrontEnd.Summary summary) {}

  ChordSamples(
      List<Recording> recordings,
      Vocabulary vocabulary,
      ChordSettings settings,
      Augmentation augment) {
    this.recordings = recordings;
    this.vocabulary = vocabulary;
    frontEnd = settings.frontEnd();
    bass = settings.bass();
    this.augment = augment;
    windows =
        new Windows(
            recordings.stream().mapToInt(Recording::frames).toArray(),
            frontEnd.features().window());
  }

  @Override
  public long size() {
    return windows.count();
  }

  @Override
  public int frames() {
    return frontEnd.features().window();
  }

  @Override
  public Sample sample(long index, SeededRandom random) {
    Windows.Window window = augment.jitter() ? windows.jittered(index, random) : windows.get(index);
    Recording recording = recordings.get(window.recording());
    int shift = random.between(-augment.shiftDown(), augment.shiftUp());
    double speed =
        augment.speedUp() > 1 && random.chance(0.5) ? random.logUniform(1, augment.speedUp()) : 1;
    int length = (int) Math.min(frames(), Math.ceil((recording.frames - window.start()) / speed));
    float[] magnitudes = magnitudes(window, length, speed, shift, random);
    Matrix targets = rows(recording.targets, window.start(), length, speed);
    if (augment.eqDb() > 0) {
      augment.equalise(magnitudes, random);
    }
    double level = Vectors.rms(magnitudes);
    if (random.chance(augment.mix())) {
      Windows.Window other = windows.get(random.below(size()));
      Augmentation.mixIn(
          magnitudes,
          length,
          magnitudes(
              other,
              other.length(),
              1,
              random.between(-augment.shiftDown(), augment.shiftUp()),
              random),
          level * random.decibels(-22, -8));
    }
    if (random.chance(augment.noise())) {
      if (random.chance(ONLY_NOISE)) {
        Arrays.fill(magnitudes, 0);
        targets = FrameTargets.none(length, vocabulary);
      }
      Augmentation.addNoise(
          magnitudes, length, level * random.decibels(-40, -10), random.uniform(0, 1), random);
    }
    Matrix features =
        new Matrix(
            frames(),
            Spectrogram.CQT.bins(),
            frontEnd.scale(magnitudes, length, recording.summary.level()));
    return new Sample(
        features, FrameTargets.labels(targets, frames(), shift, vocabulary, bass), length);
  }

  /** Rows of a stored array, of which some are skipped at a speed above 1. */
  private static Matrix rows(Path file, int start, int count, double speed) {
    Matrix stored = Npy.read(file, start, (int) ((count - 1) * speed) + 1);
    for (int row = 0; row < count; row++) {
      System.arraycopy(
          stored.values(),
          Math.min(stored.rows() - 1, (int) (row * speed)) * stored.columns(),
          stored.values(),
          row * stored.columns(),
          stored.columns());
    }
    return stored.slice(0, count);
  }

  private float[] magnitudes(
      Windows.Window window, int length, double speed, int shift, SeededRandom random) {
    Recording recording = recordings.get(window.recording());
    boolean stored = augment.shiftOn() == Augmentation.Domain.WAVEFORM;
    Matrix frames =
        rows(
            recording.features.get(stored ? shift + augment.shiftDown() : 0),
            window.start(),
            length,
            speed);
    return frontEnd.magnitudes(
        frames,
        (stored ? 0 : 2 * shift)
            - recording.summary.tuning()
            + random.uniform(-1, 1) * augment.detuneCents() / 50);
  }
}
