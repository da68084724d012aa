package org.mezrab.chord.features;

import java.util.Comparator;
import java.util.List;
import org.mezrab.dsp.Viterbi;
import org.mezrab.io.Matrix;

/**
 * The tuning of a recording as it goes on, in bins of 50 cents above A = 440 Hz, from -1 to 1. A
 * song has one tuning as a rule, while a medley, an album or a concert may have one for each song.
 *
 * <p>A Viterbi pass over a few candidate tunings cuts the recording into stretches. The tuning of a
 * stretch is then the circular mean of its spectral peaks' places within a semitone.
 *
 * @param stretches in order of time, without gaps
 */
public record TuningTrack(List<Stretch> stretches) {
  /** A = 440 Hz throughout. */
  public static final TuningTrack STANDARD =
      new TuningTrack(List.of(new Stretch(0, Integer.MAX_VALUE, 0)));

  /** The candidates lie evenly round the semitone, five cents apart. */
  public static final int CANDIDATES = 20;

  /** What a change of tuning costs while music sounds. A frame gives a candidate 1 at most. */
  public static final double CHANGE_COST = 50;

  /** What it costs in silence, where one song ends and another begins. */
  public static final double PAUSE_COST = 10;

  /** A frame whose peaks have this share of the mean weight is half way to silence. */
  public static final double QUIET = 0.01;

  /**
   * If every stretch lies within this many bins of the whole recording's tuning, that one holds
   * throughout. Otherwise a song that drifts from 48 to 52 cents sharp would jump by a semitone.
   */
  public static final double DRIFT = 0.15;

  /** The frames from one up to, but not including, another, and their tuning. */
  public record Stretch(int from, int to, double bins) {}

  /** Copies the list. */
  public TuningTrack {
    stretches = List.copyOf(stretches);
  }

  /** Follows the tuning through a spectrogram. */
  public static TuningTrack of(Matrix spectrogram) {
    List<TuningVote> votes = TuningVote.ofFrames(spectrogram);
    TuningVote whole = TuningVote.sum(votes);
    double quiet = QUIET * whole.weight() / votes.size() + Spectrogram.FLOOR;
    Viterbi.StateScorer agreement =
        (frame, candidate) -> {
          TuningVote vote = votes.get(frame);
          return vote.supportFor(candidateBins(candidate)) / (vote.weight() + quiet);
        };
    List<Viterbi.Stretch> path =
        Viterbi.path(
            0,
            votes.size(),
            CANDIDATES,
            frame -> changeCost(votes.get(frame), quiet),
            Viterbi.byState(agreement));
    List<Stretch> stretches = path.stream().map(part -> measure(part, votes)).toList();
    boolean onlyDrifts = stretches.stream().allMatch(each -> isNear(each.bins(), whole.bins()));
    return new TuningTrack(
        onlyDrifts ? List.of(new Stretch(0, votes.size(), whole.bins())) : stretches);
  }

  /** The tuning of one of the candidates, from 0 to 2 bins. */
  public static double candidateBins(int candidate) {
    return 2.0 * candidate / CANDIDATES;
  }

  private static double changeCost(TuningVote vote, double quiet) {
    double sounding = vote.weight() / (vote.weight() + quiet);
    return PAUSE_COST + sounding * (CHANGE_COST - PAUSE_COST);
  }

  private static Stretch measure(Viterbi.Stretch part, List<TuningVote> votes) {
    TuningVote own = TuningVote.sum(votes.subList(part.from(), part.to()));
    return new Stretch(part.from(), part.to(), own.bins());
  }

  /** Distances go round the semitone, so 49 cents sharp is near 49 cents flat. */
  private static boolean isNear(double bins, double other) {
    return Math.abs(Math.IEEEremainder(bins - other, 2)) < DRIFT;
  }

  /** The tuning at a frame; beyond the end, the last one. */
  public double at(int frame) {
    for (Stretch stretch : stretches) {
      if (frame < stretch.to()) {
        return stretch.bins();
      }
    }
    return stretches.get(stretches.size() - 1).bins();
  }

  /** The tuning of the longest stretch. */
  public double prevailing() {
    return stretches.stream()
        .max(Comparator.comparingInt(stretch -> stretch.to() - stretch.from()))
        .orElseThrow()
        .bins();
  }
}
