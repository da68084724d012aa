package org.mezrab.melody.features;

import org.mezrab.dsp.MidiPitch;
import org.mezrab.dsp.SampleQueue;
import org.mezrab.dsp.Stft;

/** A spectrum's power on an axis of pitch, with five bins to a semitone. It serves one thread. */
public final class LogSpectrum {
  /** Bins to a semitone. */
  public static final int BINS_PER_KEY = 5;

  /** Bins in all, from 48 Hz to 7.6 kHz. */
  public static final int BINS = 440;

  /** The MIDI key of the first bin. Every semitone is then the middle one of five bins. */
  public static final double LOWEST_KEY = 30.6;

  private final Stft stft;
  private final int[] firsts = new int[BINS];
  private final float[][] weights = new float[BINS][];

  /** A window of {@code length} samples, padded to {@code size} for its Fourier transform. */
  public record Window(int length, int size) {
    /**
     * A bin of pitch sums the Fourier bins under a triangle, which reaches this many of them to
     * each side: to the next bin of whichever axis is the coarser there.
     */
    public double reach(int bin) {
      return Math.max(1, centre(bin + 1) - centre(bin));
    }

    /** The place of that triangle's top among the Fourier bins. */
    public double centre(int bin) {
      return MidiPitch.hz(LOWEST_KEY + (double) bin / BINS_PER_KEY) * size / MelodyFeatures.RATE;
    }
  }

  LogSpectrum(Window window) {
    stft = new Stft(window.length, window.size);
    for (int bin = 0; bin < BINS; bin++) {
      double centre = window.centre(bin);
      double reach = window.reach(bin);
      firsts[bin] = (int) Math.ceil(centre - reach);
      weights[bin] = new float[(int) (centre + reach) + 1 - firsts[bin]];
      for (int i = 0; i < weights[bin].length; i++) {
        weights[bin][i] = (float) Math.max(0, 1 - Math.abs(firsts[bin] + i - centre) / reach);
      }
    }
  }

  /** Fills in the power of each bin, for the window that is centred on a position. */
  void at(SampleQueue samples, long position, float[] powers) {
    float[] magnitudes = stft.at(samples, position);
    for (int bin = 0; bin < BINS; bin++) {
      float[] triangle = weights[bin];
      float sum = 0;
      for (int i = 0; i < triangle.length; i++) {
        float magnitude = magnitudes[firsts[bin] + i];
        sum += triangle[i] * magnitude * magnitude;
      }
      powers[bin] = sum;
    }
  }
}
