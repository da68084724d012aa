package org.mezrab.chord.training;

import java.util.Arrays;
import org.mezrab.chord.windows.Window;
import org.mezrab.chord.windows.WindowSet;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.dsp.Vectors;

/**
 * A config's augmentation of a window. Its steps draw in turn from one generator, so a saved run
 * resumes exactly only while its settings draw the same numbers in the same order.
 */
final class AugmentationSteps {
  /** The share of the noisy windows that hold nothing else, and are taught as N. */
  private static final double ONLY_NOISE = 0.015;

  private final Augmentation augment;
  private final WindowSet windows;

  /** Steps that mix in other windows from the given ones. */
  AugmentationSteps(Augmentation augment, WindowSet windows) {
    this.augment = augment;
    this.windows = windows;
  }

  /** A window after all the steps. */
  Window apply(Window window, SeededRandom random) {
    Window moved = transpose(jitter(window, random), random);
    Window played = detune(speedUp(moved, random), random);
    Window recorded = addInterference(equalise(played, random), random);
    return changeLevel(recorded, random);
  }

  private Window transpose(Window window, SeededRandom random) {
    return window.transposed(random.between(-augment.shiftDown(), augment.shiftUp()));
  }

  /** Moves the start by up to a quarter of the window. */
  private Window jitter(Window window, SeededRandom random) {
    if (!augment.jitter()) {
      return window;
    }
    int reach = window.size() / 4;
    int start = window.start() + random.between(-reach, reach);
    return window.startingAt(Math.max(0, Math.min(window.recording().frames() - reach, start)));
  }

  private Window speedUp(Window window, SeededRandom random) {
    return augment.speedUp() > 1 && random.chance(0.5)
        ? window.faster(random.logUniform(1, augment.speedUp()))
        : window;
  }

  private Window detune(Window window, SeededRandom random) {
    return window.detuned(random.uniform(-1, 1) * augment.detuneCents());
  }

  private Window equalise(Window window, SeededRandom random) {
    if (augment.eqDb() == 0) {
      return window;
    }
    float[] magnitudes = window.magnitudes();
    augment.equalise(magnitudes, random);
    return window.withMagnitudes(magnitudes);
  }

  /**
   * Adds another recording and noise, each by chance, and both below the level that the window had
   * before.
   */
  private Window addInterference(Window window, SeededRandom random) {
    float[] magnitudes = window.magnitudes();
    double level = Vectors.rms(magnitudes);
    if (random.chance(augment.mix())) {
      Window other = transpose(windows.get(random.below(windows.size())), random);
      float[] added = detune(other, random).magnitudes();
      Augmentation.mixIn(magnitudes, window.length(), added, level * random.decibels(-22, -8));
    }
    boolean onlyNoise = false;
    if (random.chance(augment.noise())) {
      onlyNoise = random.chance(ONLY_NOISE);
      if (onlyNoise) {
        Arrays.fill(magnitudes, 0);
      }
      Augmentation.addNoise(
          magnitudes,
          window.length(),
          level * random.decibels(-40, -10),
          random.uniform(0, 1),
          random);
    }
    return (onlyNoise ? window.withoutChords() : window).withMagnitudes(magnitudes);
  }

  private Window changeLevel(Window window, SeededRandom random) {
    if (augment.levelChange() == 0 || !random.chance(augment.levelChange())) {
      return window;
    }
    float[] magnitudes = window.magnitudes();
    Augmentation.changeLevel(magnitudes, random);
    return window.withMagnitudes(magnitudes);
  }
}
