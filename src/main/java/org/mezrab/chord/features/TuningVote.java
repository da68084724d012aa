package org.mezrab.chord.features;

import java.util.List;
import java.util.stream.IntStream;
import org.mezrab.dsp.Vectors;
import org.mezrab.io.Matrix;

/**
 * What some spectral peaks say of the tuning. A semitone, which is two bins, is one turn of a
 * circle. Each peak is a vector that points to its place on that circle, and is as long as its
 * magnitude.
 *
 * @param cosine one component of the vectors' sum
 * @param sine the other
 * @param weight the sum of their lengths
 */
public record TuningVote(double cosine, double sine, double weight) {
  /** Peaks below this bin, A2, are too slow and too muddy to tell the tuning. */
  public static final int FIRST_BIN = 42;

  private static final TuningVote NONE = new TuningVote(0, 0, 0);

  /** The vote of each frame of a spectrogram. */
  static List<TuningVote> ofFrames(Matrix spectrogram) {
    return IntStream.range(0, spectrogram.rows()).mapToObj(row -> of(spectrogram, row)).toList();
  }

  private static TuningVote of(Matrix spectrogram, int frame) {
    TuningVote vote = NONE;
    for (int bin = FIRST_BIN; bin < spectrogram.columns() - 1; bin++) {
      float below = spectrogram.get(frame, bin - 1);
      float here = spectrogram.get(frame, bin);
      float above = spectrogram.get(frame, bin + 1);
      if (here > below && here > above) {
        double angle = Math.PI * (bin + Vectors.parabolicOffset(below, here, above));
        double magnitude = Math.exp(here);
        vote =
            vote.plus(
                new TuningVote(
                    magnitude * Math.cos(angle), magnitude * Math.sin(angle), magnitude));
      }
    }
    return vote;
  }

  static TuningVote sum(List<TuningVote> votes) {
    return votes.stream().reduce(NONE, TuningVote::plus);
  }

  private TuningVote plus(TuningVote other) {
    return new TuningVote(cosine + other.cosine, sine + other.sine, weight + other.weight);
  }

  /** The tuning that it points to, in bins from -1 to 1. */
  double bins() {
    return Math.atan2(sine, cosine) / Math.PI;
  }

  /** How far it points towards a tuning in bins: its whole weight at most. */
  double supportFor(double bins) {
    return cosine * Math.cos(Math.PI * bins) + sine * Math.sin(Math.PI * bins);
  }
}
