package org.mezrab.audio;

import java.util.Arrays;

/**
 * Averages channels, turning over any that is in opposite phase to the loudest, so that a wrongly
 * wired recording does not cancel itself. The polarity follows the correlation of all that has been
 * heard so far, including the block in hand.
 */
final class Downmix {
  private static final int BLOCK = 1 << 15;
  private static final double OPPOSITE = -0.6;

  private final float[][] channels;
  private final double[] energy;
  private final double[] covariance;
  private final SampleSink sink;
  private final float[] mono = new float[BLOCK];
  private int reference;
  private int filled;

  Downmix(int channelCount, SampleSink sink) {
    channels = new float[channelCount][BLOCK];
    energy = new double[channelCount];
    covariance = new double[channelCount];
    this.sink = sink;
  }

  /** Takes {@code count} samples of each channel. */
  void accept(float[][] planes, int count) {
    int at = 0;
    while (at < count) {
      int size = Math.min(count - at, BLOCK - filled);
      for (int c = 0; c < channels.length; c++) {
        System.arraycopy(planes[c], at, channels[c], filled, size);
      }
      at += size;
      filled += size;
      if (filled == BLOCK) {
        flush();
      }
    }
  }

  /** Mixes what is waiting. */
  void flush() {
    measure();
    Arrays.fill(mono, 0);
    for (int c = 0; c < channels.length; c++) {
      boolean opposite = covariance[c] < OPPOSITE * Math.sqrt(energy[c] * energy[reference]);
      float gain = (opposite ? -1f : 1f) / channels.length;
      float[] channel = channels[c];
      for (int i = 0; i < filled; i++) {
        mono[i] += gain * channel[i];
      }
    }
    sink.accept(mono, filled);
    filled = 0;
  }

  private void measure() {
    for (int c = 0; c < channels.length; c++) {
      energy[c] += dot(channels[c], channels[c]);
    }
    for (int c = 0; c < channels.length; c++) {
      if (energy[c] > 10 * energy[reference]) {
        reference = c;
        Arrays.fill(covariance, 0);
      }
    }
    for (int c = 0; c < channels.length; c++) {
      covariance[c] += dot(channels[c], channels[reference]);
    }
  }

  /** Every seventh sample is enough to tell the polarity. */
  private double dot(float[] a, float[] b) {
    double sum = 0;
    for (int i = 0; i < filled; i += 7) {
      sum += (double) a[i] * b[i];
    }
    return sum;
  }
}
