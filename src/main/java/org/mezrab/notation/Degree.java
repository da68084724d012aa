package org.mezrab.notation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.mezrab.dsp.MidiPitch;
import org.mezrab.dsp.Vectors;

/**
 * A degree of the scale that was played: a pitch around which notes gather, in any octave.
 *
 * @param key its pitch in some octave, as a MIDI key
 * @param share of the whole weight of the notes, from 0 to 1
 */
record Degree(double key, double share) {
  /** Notes this many semitones apart blur into one degree; a quarter tone stays apart. */
  private static final double BLUR = 0.15;

  /** The octave is searched in this many steps, of 5 cents each. */
  private static final int BINS = 240;

  /** A fainter peak is a few stray notes, and no degree. */
  private static final double LEAST_SHARE = 0.015;

  /** The peaks of the blurred histogram of some pitches, whose weights are above zero. */
  static List<Degree> of(List<WeightedPitch> pitches) {
    if (pitches.isEmpty()) {
      return List.of();
    }
    // Counting the bins from a pitch of the melody makes them move with its tuning.
    double origin =
        Collections.max(pitches, Comparator.comparingDouble(WeightedPitch::weight)).key();
    double[] heights = histogram(pitches, origin);
    List<Degree> degrees = new ArrayList<>();
    for (int bin = 0; bin < BINS; bin++) {
      double below = heights[Math.floorMod(bin - 1, BINS)];
      double above = heights[(bin + 1) % BINS];
      if (heights[bin] > below && heights[bin] >= above && heights[bin] >= LEAST_SHARE) {
        double peak = bin + Vectors.parabolicOffset(below, heights[bin], above);
        degrees.add(new Degree(origin + peak * 12 / BINS, heights[bin]));
      }
    }
    return degrees;
  }

  private static double[] histogram(List<WeightedPitch> pitches, double origin) {
    double total = pitches.stream().mapToDouble(WeightedPitch::weight).sum();
    double[] heights = new double[BINS];
    for (WeightedPitch pitch : pitches) {
      for (int bin = 0; bin < BINS; bin++) {
        double distance = MidiPitch.fold(pitch.key() - origin - bin * 12.0 / BINS);
        heights[bin] += pitch.weight() / total * bell(distance, BLUR);
      }
    }
    return heights;
  }

  /** A Gaussian whose peak is 1. */
  static double bell(double distance, double width) {
    return Math.exp(-0.5 * distance * distance / (width * width));
  }

  /** Its say in the tuning and the spelling. The root keeps a drone from outvoting the scale. */
  double vote() {
    return Math.sqrt(share);
  }

  /** The same degree, so many semitones lower. */
  Degree lowered(double semitones) {
    return new Degree(key - semitones, share);
  }

  /** The quarter tone that it stands for, from 0 for C to 23. */
  int step() {
    return QuarterTones.nearest(key);
  }
}
