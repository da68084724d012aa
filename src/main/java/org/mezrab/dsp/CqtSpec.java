package org.mezrab.dsp;

import org.mezrab.io.Checks;

/**
 * The geometry of a constant-Q transform.
 *
 * @param sampleRate of the input, in Hz
 * @param lowestHz the centre of bin 0
 * @param bins the number of bins
 * @param binsPerOctave sets Q = 1 / (2^(1 / binsPerOctave) - 1)
 * @param hop samples from one frame to the next, not necessarily whole; frame i is at i × hop
 * @param window the taper of each filter
 * @param longestSeconds a cap on the length of a filter, which widens the low bins; 0 for none
 * @param anchor the share of each filter that lies before its frame's time: 0.5 centres it, 1 ends
 *     it there
 */
public record CqtSpec(
    int sampleRate,
    double lowestHz,
    int bins,
    int binsPerOctave,
    double hop,
    Window window,
    double longestSeconds,
    double anchor) {
  /** A raised-cosine taper. */
  public enum Window {
    HANN(0.5),
    HAMMING(25.0 / 46);

    private final double alpha;

    Window(double alpha) {
      this.alpha = alpha;
    }

    /** The weight at a position from 0 to 1. */
    public double at(double position) {
      return alpha - (1 - alpha) * Math.cos(2 * Math.PI * position);
    }
  }

  /** Checks that the geometry can be computed. */
  public CqtSpec {
    Checks.range("sample_rate", sampleRate, 1000, 192_000);
    Checks.range("lowest_hz", lowestHz, 8, sampleRate / 2.0);
    Checks.range("bins", bins, 1, 4096);
    Checks.range("bins_per_octave", binsPerOctave, 6, 480);
    Checks.range("hop", hop, 16, 1 << 20);
    Checks.range("anchor", anchor, 0, 1);
    Checks.that(window != null, "window is missing");
    Checks.that(
        longestSeconds == 0 || longestSeconds >= 0.002,
        "longest_seconds should be 0, or at least 0.002");
    Checks.that(
        lowestHz * Math.pow(2, (bins - 1.0) / binsPerOctave) < sampleRate / 2.0,
        "the highest bin lies above half the sample rate");
  }

  /** A true constant Q with centred frames. */
  public static CqtSpec centred(
      int sampleRate, double lowestHz, int bins, int binsPerOctave, double hop, Window window) {
    return new CqtSpec(sampleRate, lowestHz, bins, binsPerOctave, hop, window, 0, 0.5);
  }

  /** The centre of a bin, in Hz. */
  public double frequency(double bin) {
    return lowestHz * Math.pow(2, bin / binsPerOctave);
  }

  /** The length of a bin's filter, in samples at the input rate. */
  public double filterLength(int bin) {
    double length = sampleRate / frequency(bin) / (Math.pow(2, 1.0 / binsPerOctave) - 1);
    return longestSeconds > 0 ? Math.min(length, longestSeconds * sampleRate) : length;
  }

  /** Seconds from one frame to the next. */
  public double frameSeconds() {
    return hop / sampleRate;
  }

  /** The number of frames in a signal of this many samples. */
  public int frames(long samples) {
    return 1 + (int) (samples / hop);
  }
}
