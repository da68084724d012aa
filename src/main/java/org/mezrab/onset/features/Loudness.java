package org.mezrab.onset.features;

import org.mezrab.audio.AudioSource;

/** A sound's RMS and its length in seconds. */
public record Loudness(double rms, double seconds) {
  /** Below this RMS, −90 dB, there is nothing but dither. */
  public static final double SILENCE = 3e-5;

  /** Measures a sound at the given rate. */
  public static Loudness of(AudioSource audio, int rate) {
    double[] sums = new double[2];
    long samples =
        audio.stream(
            rate,
            (block, count) -> {
              for (int i = 0; i < count; i++) {
                sums[0] += block[i];
                sums[1] += (double) block[i] * block[i];
              }
            });
    double mean = sums[0] / samples;
    return new Loudness(
        Math.sqrt(Math.max(0, sums[1] / samples - mean * mean)), (double) samples / rate);
  }

  public boolean isSilent() {
    return rms < SILENCE;
  }
}
