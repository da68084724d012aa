package org.mezrab.onset.baselines;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.mezrab.dsp.Vectors;
import org.mezrab.io.Checks;

/**
 * The adaptive peak picker of the published detector (after Dixon 2006). Lengths are in frames.
 *
 * @param smoothing the length of the mean that the curve passes through first
 * @param reach a peak is the largest value within this many frames on each side
 * @param before the local mean starts this far before a peak
 * @param after and ends this far after it
 * @param delta by how much a peak must exceed the local mean, with the curve scaled to a maximum of
 *     1
 * @param alpha the memory of the decaying threshold
 */
public record PeakPicker(
    int smoothing, int reach, int before, int after, double delta, double alpha) {
  /** Checks the values. */
  public PeakPicker {
    IntStream.of(smoothing, reach, before, after)
        .forEach(frames -> Checks.range("a length in frames", frames, 1, 1000));
    Checks.range("delta", delta, 0, 1);
    Checks.range("alpha", alpha, 0, 1);
  }

  PeakPicker withDelta(double other) {
    return new PeakPicker(smoothing, reach, before, after, other, alpha);
  }

  /** A peak's frame and its height from 0 to 1. */
  record Peak(int frame, double height) {}

  List<Peak> pick(float[] raw) {
    float[] curve = new float[raw.length];
    for (int n = 0; n < raw.length; n++) {
      curve[n] = (float) mean(raw, n - smoothing / 2, n + (smoothing - 1) / 2);
    }
    Vectors.scale(curve, 1 / (Vectors.peak(curve) + 1e-30));
    List<Peak> peaks = new ArrayList<>();
    double threshold = 0;
    for (int n = 0; n < curve.length; n++) {
      if (Vectors.isLocalMaximum(curve, n, reach)
          && curve[n] >= mean(curve, n - before, n + after) + delta
          && curve[n] >= threshold) {
        peaks.add(new Peak(n, curve[n]));
      }
      threshold = Math.max(curve[n], alpha * threshold + (1 - alpha) * curve[n]);
    }
    return peaks;
  }

  /** Beyond its ends the curve is zero. */
  private static double mean(float[] curve, int first, int last) {
    double sum = 0;
    for (int n = Math.max(0, first); n <= last && n < curve.length; n++) {
      sum += curve[n];
    }
    return sum / (last - first + 1);
  }
}
