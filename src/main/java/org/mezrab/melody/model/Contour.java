package org.mezrab.melody.model;

import java.util.stream.IntStream;
import org.mezrab.dsp.PitchTrack;
import org.mezrab.io.Matrix;
import org.mezrab.melody.features.MelodyFeatures;

/** What the network heard in each frame of {@link MelodyFeatures#STEP} seconds. */
public final class Contour {
  /** Between frames further apart than this many semitones, the pitch leaps and does not glide. */
  public static final double WIDEST_GLIDE = 1;

  /** The columns: the likeliest key, and then the probability of each question's "yes". */
  static final int COLUMNS = 1 + Outputs.Question.values().length;

  private final Matrix values;
  private final double seconds;

  Contour(Matrix values, double seconds) {
    this.values = values;
    this.seconds = seconds;
  }

  /** The length of the sound, in seconds. */
  public double seconds() {
    return seconds;
  }

  int frames() {
    return values.rows();
  }

  /** The likeliest key of a frame, whether the melody sounds there or not. */
  float key(int frame) {
    return values.get(frame, 0);
  }

  float probability(Outputs.Question question, int frame) {
    return values.get(frame, 1 + question.index());
  }

  /** The probability that the melody sounds, at a frame of a {@link PitchTrack}. */
  double voicing(int trackFrame) {
    return (probability(Outputs.Question.VOICED, trackFrame / 2)
            + probability(Outputs.Question.VOICED, later(trackFrame)))
        / 2;
  }

  /** A pitch track has twice as many frames: every other one lies between two of these. */
  private int later(int trackFrame) {
    return Math.min(frames() - 1, (trackFrame + 1) / 2);
  }

  /** The pitch track, voiced from the given probability. */
  public PitchTrack track(double threshold) {
    float[] keys = new float[2 * frames()];
    for (int i = 0; i < keys.length; i++) {
      float before = key(i / 2);
      float after = key(later(i));
      float key = Math.abs(after - before) < WIDEST_GLIDE ? (before + after) / 2 : before;
      keys[i] = voicing(i) >= threshold ? key : 0;
    }
    return PitchTrack.withBandShare(keys, bandShare());
  }

  private double bandShare() {
    return IntStream.range(0, frames())
        .mapToDouble(frame -> probability(Outputs.Question.BAND, frame))
        .average()
        .orElse(0);
  }
}
