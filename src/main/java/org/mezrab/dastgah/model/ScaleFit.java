package org.mezrab.dastgah.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mezrab.dastgah.features.PitchClassHistogram;
import org.mezrab.dastgah.features.TonicCandidates;
import org.mezrab.dsp.MidiPitch;

/** How the notes that were played agree with the modes' scales, drones aside. */
public final class ScaleFit {
  /** A peak of the pitch profile is a note from this share of the highest. */
  public static final double FAINTEST = 0.01;

  private final DecodingRules.Scale settings;
  private final TonicCandidates melody;

  /** The notes' pitch classes as keys, and their shares of the time. */
  private final double[] notes;

  private final double[] shares;

  ScaleFit(TonicCandidates melody, DecodingRules.Scale settings) {
    this.settings = settings;
    this.melody = melody;
    PitchClassHistogram time = melody.melodicTime();
    notes = time.peaks(FAINTEST).stream().mapToDouble(Double::doubleValue).toArray();
    double total = Arrays.stream(notes).map(time::atKey).sum();
    shares = Arrays.stream(notes).map(note -> time.atKey(note) / total).toArray();
  }

  /**
   * The nats against each class on each candidate tonic, [24][classes], beyond those against the
   * best pair. A class that is no known mode has no scale to contradict.
   */
  double[][] costs(List<Optional<Mode>> modes) {
    double[][] costs = new double[TonicCandidates.COUNT][modes.size()];
    double least = Double.MAX_VALUE;
    for (int candidate = 0; candidate < costs.length; candidate++) {
      for (int label = 0; label < modes.size(); label++) {
        if (modes.get(label).isPresent()) {
          costs[candidate][label] = cost(candidate, modes.get(label).get());
          least = Math.min(least, costs[candidate][label]);
        }
      }
    }
    double floor = least;
    for (double[] row : costs) {
      Arrays.setAll(row, label -> modes.get(label).isPresent() ? row[label] - floor : 0);
    }
    return costs;
  }

  private double cost(int candidate, Mode mode) {
    double tonic = melody.key(candidate);
    int[] allowed = allowed(mode);
    double neutral = 0;
    double contradiction = 0;
    boolean hasNeutral = false;
    for (int degree : mode.scale()) {
      if (degree % 100 != 0) {
        double heard = share(tonic, degree);
        double rival =
            Math.max(
                foreignShare(tonic, degree - 50, allowed),
                foreignShare(tonic, degree + 50, allowed));
        hasNeutral = true;
        neutral += heard;
        contradiction = Math.max(contradiction, rival - heard);
      }
    }
    return settings.outside() * (1 - share(tonic, allowed))
        + Math.min(settings.worstContradiction(), settings.contradiction() * contradiction)
        + (hasNeutral ? settings.unheard() * Math.exp(-neutral / settings.heardShare()) : 0);
  }

  /** The nats against a mode on a candidate tonic for how little its shahed is dwelt on. */
  double shahedCost(int candidate, Mode mode) {
    double longest = Arrays.stream(shares).max().orElse(1);
    return settings.shahed()
        * Math.max(0, 1 - share(melody.key(candidate), mode.shahed()) / longest);
  }

  /** The largest share of the time that any mode's scale holds, at any tuning. */
  double best() {
    double best = 0;
    for (Mode mode : Mode.values()) {
      int[] scale = mode.scale();
      for (int step = 0; step < PitchClassHistogram.SIZE; step++) {
        best = Math.max(best, share(12.0 * step / PitchClassHistogram.SIZE, scale));
      }
    }
    return best;
  }

  /** The degrees of a mode with their variants, in cents. */
  public static int[] allowed(Mode mode) {
    return IntStream.concat(Arrays.stream(mode.scale()), Arrays.stream(mode.variants())).toArray();
  }

  private double foreignShare(double tonic, int cents, int[] allowed) {
    return Arrays.stream(allowed).anyMatch(degree -> degree == cents) ? 0 : share(tonic, cents);
  }

  /** The share of the time on any of some degrees, in cents above a tonic. */
  private double share(double tonic, int... degrees) {
    double sum = 0;
    for (int i = 0; i < notes.length; i++) {
      double nearest = Double.MAX_VALUE;
      for (int degree : degrees) {
        nearest =
            Math.min(nearest, 100 * Math.abs(MidiPitch.fold(notes[i] - tonic - degree / 100.0)));
      }
      sum += shares[i] * Math.max(0, Math.min(1, 2 - nearest / settings.inTuneCents()));
    }
    return sum;
  }
}
