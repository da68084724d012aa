package org.mezrab.dastgah.features;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.mezrab.dsp.MidiPitch;
import org.mezrab.dsp.PitchTrack;
import org.mezrab.dsp.Vectors;

/** Weights over one octave of pitch, in steps of 10 cents from an origin. */
public final class PitchClassHistogram {
  /** Steps in an octave. */
  public static final int SIZE = 120;

  private final double origin;
  private final double[] values;

  /** An empty histogram whose step 0 is at the given key. */
  public PitchClassHistogram(double origin) {
    this(origin, new double[SIZE]);
  }

  private PitchClassHistogram(double origin, double[] values) {
    this.origin = origin;
    this.values = values;
  }

  /** The time spent on each pitch class, unsmoothed. */
  public static PitchClassHistogram of(PitchTrack track, double origin) {
    PitchClassHistogram histogram = new PitchClassHistogram(origin);
    for (float key : track.keys()) {
      if (key > 0) {
        histogram.add(key, PitchTrack.STEP);
      }
    }
    return histogram;
  }

  /** Adds weight at a key, shared between the two nearest steps. */
  public void add(double key, double weight) {
    double place = MidiPitch.pitchClass(key - origin) * SIZE / 12;
    int below = (int) place;
    values[below % SIZE] += weight * (1 - place + below);
    values[(below + 1) % SIZE] += weight * (place - below);
  }

  /**
   * A copy under a Gaussian of the given width whose peak is 1, so a lone weight keeps its height.
   */
  public PitchClassHistogram smooth(double cents) {
    double[] result = new double[SIZE];
    int reach = reach(cents);
    for (int d = -reach; d <= reach; d++) {
      double weight = spread(d, cents);
      int shift = Math.floorMod(d, SIZE);
      for (int i = 0; i < SIZE; i++) {
        result[i + shift < SIZE ? i + shift : i + shift - SIZE] += weight * values[i];
      }
    }
    return new PitchClassHistogram(origin, result);
  }

  /** The share of a weight that smoothing gives to the step at a distance. */
  public static double spread(int steps, double cents) {
    return Math.abs(steps) > reach(cents) ? 0 : Math.exp(-50.0 * steps * steps / (cents * cents));
  }

  private static int reach(double cents) {
    return (int) Math.ceil(cents * 0.3);
  }

  /** The weight at a step, round the octave. */
  public double at(int step) {
    return values[Math.floorMod(step, SIZE)];
  }

  /** The weight at the step nearest to a key. */
  public double atKey(double key) {
    return at((int) Math.round((key - origin) * SIZE / 12));
  }

  /** The largest weight. */
  public double highest() {
    return values[Vectors.argmax(values)];
  }

  /** The keys of the local maxima that reach a share of the highest, highest first. */
  public List<Double> peaks(double share) {
    double floor = share * highest();
    return IntStream.range(0, SIZE)
        .filter(i -> at(i) >= floor && at(i) > at(i - 1) && at(i) >= at(i + 1))
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -at(i)))
        .map(i -> origin + (i + Vectors.parabolicOffset(at(i - 1), at(i), at(i + 1))) * 12 / SIZE)
        .toList();
  }
}
