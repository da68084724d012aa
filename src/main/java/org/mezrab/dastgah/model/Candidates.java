package org.mezrab.dastgah.model;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.mezrab.dastgah.melody.Circle;
import org.mezrab.dastgah.melody.Tone;
import org.mezrab.dsp.Keys;
import org.mezrab.dsp.PitchTrack;
import org.mezrab.dsp.Vectors;
import org.mezrab.io.Matrix;

/**
 * A melody as seen from each of 24 candidate tonics, a quarter tone apart. The first is the pitch
 * that is heard longest, so nothing depends on absolute pitch.
 *
 * <p>A candidate's row holds profiles round the octave above it, each scaled to a peak of 1 and
 * square-rooted: time, count and bare presence at 25-cent steps; then, at quarter tones, long
 * tones, phrase ends, the close, the opening, melodic tops and bottoms, register, and the moves
 * that leave each pitch, by size and direction.
 */
public final class Candidates {
  /** The number of candidates. */
  public static final int COUNT = 24;

  /** The version of the features below, which a bundle records. */
  public static final int VERSION = 1;

  private static final int FINE = 48;

  /** The upper bounds, in semitones, of the sizes of a move. */
  private static final double[] MOVES = {1.25, 1.75, 2.25, 2.75, 4.4, 6.1};

  /** The length of a candidate's row. */
  public static final int FEATURES = 3 * FINE + (7 + 2 * MOVES.length) * COUNT;

  private static final double FINE_CENTS = 18;
  private static final double COARSE_CENTS = 28;
  private static final double BREATH = 0.25;

  private final List<Tone> tones;
  private final double origin;
  private final Circle time;

  /** Finds a melody's tones and its candidates. */
  public Candidates(PitchTrack track) {
    tones = Tone.of(track);
    double start = tones.isEmpty() ? 60 : tones.get(0).key();
    origin = Circle.of(track, start).smooth(FINE_CENTS).peaks(1).stream().findFirst().orElse(start);
    time = Circle.of(track, origin).smooth(FINE_CENTS);
  }

  public List<Tone> tones() {
    return tones;
  }

  /** The time spent on each pitch class. */
  public Circle time() {
    return time;
  }

  /** A candidate's pitch class, as a key. */
  public double key(int candidate) {
    return origin + candidate / 2.0;
  }

  /** The network's input, candidates by features. */
  public Matrix features() {
    Circle count = tally(i -> 1).smooth(FINE_CENTS);
    double[] keys = tones.stream().mapToDouble(Tone::key).toArray();
    double middle = Vectors.quantile(keys, 0.5);
    double span = Math.max(2, 0.06 * tones.size());
    List<float[]> fine =
        List.of(
            root(time),
            root(count),
            sample(
                step -> Math.log1p(100 * time.at(step) / (time.highest() + 1e-9)) / Math.log(101)));
    List<float[]> coarse = new ArrayList<>();
    Stream.<IntToDoubleFunction>of(
            i -> Math.pow(Math.min(1.5, tones.get(i).duration()), 2),
            i ->
                i + 1 == tones.size() || tones.get(i + 1).start() - tones.get(i).end() > BREATH
                    ? Math.min(1, tones.get(i).duration())
                    : 0,
            i -> Math.min(1, tones.get(i).duration()) * Math.exp((i + 1 - tones.size()) / span),
            i -> Math.min(1, tones.get(i).duration()) * Math.exp(-i / span),
            i -> move(i - 1) > 0 && move(i) < 0 ? 1 : 0,
            i -> move(i - 1) < 0 && move(i) > 0 ? 1 : 0)
        .forEach(weight -> coarse.add(root(tally(weight).smooth(COARSE_CENTS))));
    Circle height = tally(i -> Math.tanh((keys[i] - middle) / 4)).smooth(COARSE_CENTS);
    Circle present = tally(i -> 1).smooth(COARSE_CENTS);
    coarse.add(
        sample(step -> height.at(step) / (present.at(step) + 0.1 * present.highest() + 1e-9)));
    coarse.addAll(moves());
    return rotate(fine, coarse);
  }

  /**
   * The interval from tone i to the next, within half an octave; 0 across a breath or between equal
   * pitches.
   */
  private double move(int i) {
    if (i < 0
        || i + 1 >= tones.size()
        || tones.get(i + 1).start() - tones.get(i).end() > 2 * BREATH) {
      return 0;
    }
    double interval = Keys.fold(tones.get(i + 1).key() - tones.get(i).key());
    return Math.abs(interval) < 0.6 ? 0 : interval;
  }

  private List<float[]> moves() {
    List<Circle> circles =
        Stream.generate(() -> new Circle(origin)).limit(2L * MOVES.length).toList();
    for (int i = 0; i < tones.size(); i++) {
      double move = move(i);
      if (move != 0) {
        int size = -Arrays.binarySearch(MOVES, Math.abs(move) + 1e-9) - 1;
        circles.get(2 * Math.max(0, size) + (move > 0 ? 0 : 1)).add(tones.get(i).key(), 1);
      }
    }
    List<Circle> smooth = circles.stream().map(circle -> circle.smooth(COARSE_CENTS)).toList();
    double highest = smooth.stream().mapToDouble(Circle::highest).max().orElseThrow() + 1e-9;
    return smooth.stream()
        .map(circle -> sample(step -> Math.sqrt(circle.at(step) / highest)))
        .toList();
  }

  private Circle tally(IntToDoubleFunction weight) {
    Circle circle = new Circle(origin);
    for (int i = 0; i < tones.size(); i++) {
      circle.add(tones.get(i).key(), weight.applyAsDouble(i));
    }
    return circle;
  }

  private static float[] root(Circle circle) {
    double highest = circle.highest() + 1e-9;
    return sample(step -> Math.sqrt(circle.at(step) / highest));
  }

  /** A profile at 25-cent steps; the odd ones fall between two of a circle's. */
  private static float[] sample(IntToDoubleFunction profile) {
    float[] values = new float[FINE];
    for (int i = 0; i < FINE; i++) {
      int step = i * Circle.SIZE / FINE;
      values[i] =
          (float)
              (i % 2 == 0
                  ? profile.applyAsDouble(step)
                  : (profile.applyAsDouble(step) + profile.applyAsDouble(step + 1)) / 2);
    }
    return values;
  }

  private static Matrix rotate(List<float[]> fine, List<float[]> coarse) {
    FloatBuffer rows = FloatBuffer.allocate(COUNT * FEATURES);
    for (int from = 0; from < FINE; from += 2) {
      for (float[] profile : fine) {
        rows.put(profile, from, FINE - from).put(profile, 0, from);
      }
      for (float[] profile : coarse) {
        for (int i = 0; i < FINE; i += 2) {
          rows.put(profile[(from + i) % FINE]);
        }
      }
    }
    return new Matrix(COUNT, FEATURES, rows.array());
  }
}
