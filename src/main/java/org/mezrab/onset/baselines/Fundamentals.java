package org.mezrab.onset.baselines;

import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Finds fundamentals as runs of high salience in one bin; where runs overlap in time, the one with
 * the largest sum wins.
 */
final class Fundamentals {
  private final double floor;
  private final double summit;
  private final int[] lengths;
  private final float[] sums;
  private final float[] peaks;
  private final float[] bestSums;
  private final int[] bestBins;
  private int frame;

  /** A run stays at or above the floor, and somewhere exceeds the summit. */
  Fundamentals(int bins, int frames, double floor, double summit) {
    this.floor = floor;
    this.summit = summit;
    lengths = new int[bins];
    sums = new float[bins];
    peaks = new float[bins];
    bestSums = new float[frames];
    bestBins = new int[frames];
  }

  /** Takes the next frame. A frame of zeros ends all runs. */
  void next(float[] salience) {
    for (int bin = 0; bin < salience.length; bin++) {
      if (salience[bin] >= floor) {
        lengths[bin]++;
        sums[bin] += salience[bin];
        peaks[bin] = Math.max(peaks[bin], salience[bin]);
      } else if (lengths[bin] > 0) {
        close(bin);
      }
    }
    frame++;
  }

  private void close(int bin) {
    for (int n = frame - lengths[bin]; n < frame && peaks[bin] > summit; n++) {
      if (sums[bin] > bestSums[n]) {
        bestSums[n] = sums[bin];
        bestBins[n] = bin;
      }
    }
    lengths[bin] = 0;
    sums[bin] = 0;
    peaks[bin] = 0;
  }

  /** The median fundamental's bin over some frames, if any has one. */
  OptionalInt bin(int from, int to) {
    int[] bins =
        IntStream.range(from, Math.min(to, bestBins.length))
            .filter(n -> bestSums[n] > 0)
            .map(n -> bestBins[n])
            .sorted()
            .toArray();
    return bins.length == 0 ? OptionalInt.empty() : OptionalInt.of(bins[bins.length / 2]);
  }
}
