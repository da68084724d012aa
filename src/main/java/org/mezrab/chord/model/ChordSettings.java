package org.mezrab.chord.model;

import org.mezrab.dsp.CqtSpec;
import org.mezrab.io.Checks;

/**
 * What a chord bundle stores beside its network and labels.
 *
 * @param mean of the training features, for global scaling
 * @param deviation of the training features, for global scaling
 * @param qualities how many of the labels there are for each of the 12 roots
 * @param bass whether the outputs go on, after the labels, with 13 bass notes and 12 pitch classes
 */
public record ChordSettings(
    CqtSpec cqt,
    Features features,
    double mean,
    double deviation,
    int qualities,
    boolean bass,
    Decoding decoding) {
  /** The bass notes from C, and no bass. */
  public static final int BASS_CLASSES = 13;

  /** Checks the values. */
  public ChordSettings {
    Checks.that(Spectrogram.CQT.equals(cqt), "this version computes only the standard chord CQT");
    Checks.that(features != null && decoding != null, "a part is missing");
    Checks.that(Double.isFinite(mean) && deviation > 0, "the normalisation is unusable");
    Checks.range("qualities", qualities, 0, 1024);
  }

  /** How a window is scaled for the network. */
  public enum Scaling {
    LEVEL,
    GLOBAL
  }

  /** The {@code features} section of a config. */
  public record Features(Scaling scaling, boolean tuning, int window) {
    /** Checks the values. */
    public Features {
      Checks.that(scaling != null, "scaling is missing");
      Checks.range("window", window, 4, 2048);
      Checks.that(window % 2 == 0, "window should be even");
    }
  }

  /** The {@code decoding} section of a config, in nats. */
  public record Decoding(
      double changeCost,
      double noneCost,
      double rareCost,
      double extensionCost,
      double inversionCost) {
    /** Checks the values. */
    public Decoding {
      Checks.range("change_cost", changeCost, 0, 1000);
      Checks.range("none_cost", noneCost, -20, 20);
      Checks.range("rare_cost", rareCost, -20, 20);
      Checks.range("extension_cost", extensionCost, -20, 20);
      Checks.range("inversion_cost", inversionCost, -20, 20);
    }
  }
}
