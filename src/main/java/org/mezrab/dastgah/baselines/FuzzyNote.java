package org.mezrab.dastgah.baselines;

import org.mezrab.dsp.MidiPitch;

/** A note as a Gaussian interval type-2 fuzzy set, sampled round the octave. */
final class FuzzyNote {
  /** Cents from one sample to the next. */
  static final int GRID = 5;

  /** Samples in the octave. */
  static final int POINTS = 1200 / GRID;

  private final double[] upper = new double[POINTS];
  private final double[] lower = new double[POINTS];

  /** A Gaussian whose mean lies anywhere within {@code doubt} of the centre; all in cents. */
  FuzzyNote(double centre, double doubt, double deviation) {
    for (int point = 0; point < POINTS; point++) {
      double distance = distance(point * GRID, centre);
      upper[point] = gauss(Math.max(0, distance - doubt) / deviation);
      lower[point] = gauss((distance + doubt) / deviation);
    }
  }

  private static double gauss(double deviations) {
    return deviations > 5 ? 0 : Math.exp(-0.5 * deviations * deviations);
  }

  /** The shorter way round the octave between two pitches, in cents. */
  static double distance(double a, double b) {
    return Math.abs(offset(a, b));
  }

  /** The same with its sign: positive if the first is the higher. */
  static double offset(double a, double b) {
    return 100 * MidiPitch.fold((a - b) / 100);
  }

  /** The Jaccard similarity of two such sets, from 0 to 1. */
  double similarity(FuzzyNote other) {
    double shared = 0;
    double either = 0;
    for (int i = 0; i < POINTS; i++) {
      shared += Math.min(upper[i], other.upper[i]) + Math.min(lower[i], other.lower[i]);
      either += Math.max(upper[i], other.upper[i]) + Math.max(lower[i], other.lower[i]);
    }
    return shared / either;
  }
}
