package org.mezrab.chord.features;

import org.mezrab.io.Checks;

/**
 * The {@code features} section of a config.
 *
 * @param tuning whether each recording is moved to A = 440 Hz
 * @param window frames in one input of the network
 * @param frames how they are taken from audio
 */
public record FeatureConfig(
    Scaling scaling, boolean tuning, int window, Spectrogram.Frames frames) {
  /** How a window is scaled for the network. */
  public enum Scaling {
    /** By a level that follows the music through the window. */
    FOLLOWING,
    /** By the window's level. */
    LEVEL,
    /** By the training set's mean and deviation. */
    GLOBAL
  }

  /** Checks the values. */
  public FeatureConfig {
    Checks.that(scaling != null, "scaling is missing");
    Checks.that(frames != null, "frames is missing");
    Checks.range("window", window, 4, 2048);
    Checks.that(window % 2 == 0, "window should be even");
  }

  /** The same, with recordings left as they are tuned. */
  public FeatureConfig withoutTuning() {
    return new FeatureConfig(scaling, false, window, frames);
  }
}
