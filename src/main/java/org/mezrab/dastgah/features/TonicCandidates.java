package org.mezrab.dastgah.features;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.mezrab.dsp.MidiPitch;
import org.mezrab.dsp.PitchTrack;
import org.mezrab.dsp.Vectors;
import org.mezrab.io.Matrix;
import org.mezrab.io.Numbers;

/**
 * A melody as seen from each of 24 candidate tonics, a quarter tone apart. The first is the pitch
 * that is heard longest, so nothing depends on absolute pitch.
 *
 * <p>A candidate's row holds profiles round the octave above it, each scaled to a peak of 1 and
 * square-rooted: time, count and bare presence at 25-cent steps; then, at quarter tones, long
 * tones, phrase ends, the close, the opening, melodic tops and bottoms, register, and the moves
 * that leave each pitch, by size and direction. Version 2 adds time without the drones, the {@link
 * OrderProfiles}, and the length of the melody.
 */
public final class TonicCandidates {
  /** The number of candidates. */
  public static final int COUNT = 24;

  /** The newest version of the features, which a bundle records. */
  public static final int VERSION = 2;

  /** The steps of a fine profile; a coarse one has half as many. */
  public static final int FINE = 48;

  /** The upper bounds, in semitones, of the sizes of a move. */
  public static final List<Double> MOVES = List.of(1.25, 1.75, 2.25, 2.75, 4.4, 6.1);

  /** How widely the fine and the coarse profiles are smoothed. */
  public static final double FINE_CENTS = 18;

  public static final double COARSE_CENTS = 28;

  /** A gap of more seconds than this ends a phrase. */
  public static final double BREATH = 0.25;

  /** The least melody that is judged. */
  public static final double LEAST_SECONDS = 2;

  public static final int LEAST_TONES = 8;
  public static final int LEAST_PITCHES = 3;

  /** The notes of a short and of a long melody; the features tell no longer ones apart. */
  public static final double SHORT_MELODY = 40;

  public static final double LONG_MELODY = 250;

  private final PitchTrack track;
  private final List<Tone> tones;
  private final MelodicLine line;
  private final double origin;
  private final PitchClassHistogram time;

  /** Finds a melody's tones and its candidates. */
  public TonicCandidates(PitchTrack track) {
    this(track, OptionalDouble.empty());
  }

  private TonicCandidates(PitchTrack track, OptionalDouble given) {
    this.track = track;
    tones = Tone.of(track);
    line = MelodicLine.of(track, tones);
    origin = given.orElseGet(() -> longestPitch(track, tones));
    time = PitchClassHistogram.of(track, origin).smooth(FINE_CENTS);
  }

  private static double longestPitch(PitchTrack track, List<Tone> tones) {
    double start = tones.isEmpty() ? 60 : tones.get(0).key();
    return PitchClassHistogram.of(track, start).smooth(FINE_CENTS).peaks(1).stream()
        .findFirst()
        .orElse(start);
  }

  /** The part between two times in seconds, with the same candidates, and its own times from 0. */
  public TonicCandidates excerpt(double from, double to) {
    return new TonicCandidates(track.excerpt(from, to), OptionalDouble.of(origin));
  }

  public PitchTrack track() {
    return track;
  }

  public MelodicLine line() {
    return line;
  }

  /** The length of a candidate's row in a version of the features. */
  public static int size(int version) {
    int first = 3 * FINE + (7 + 2 * MOVES.size()) * COUNT;
    return version == 1 ? first : first + FINE + OrderProfiles.COUNT * COUNT + 1;
  }

  public List<Tone> tones() {
    return tones;
  }

  /** The time spent on each pitch class. */
  public PitchClassHistogram time() {
    return time;
  }

  /** A candidate's pitch class, as a key. */
  public double key(int candidate) {
    return origin + candidate / 2.0;
  }

  /** Why a melody is too slight to judge, if it is. */
  public Optional<String> shortcoming() {

    double seconds = tones.stream().mapToDouble(Tone::duration).sum();
    if (tones.isEmpty()) {
      return Optional.of("no pitched sound, only silence or noise");
    }
    if (seconds < LEAST_SECONDS || tones.size() < LEAST_TONES) {
      return Optional.of(
          "too little melody: "
              + tones.size()
              + " notes in "
              + Numbers.fixed(seconds, 1)
              + " s of pitched sound");
    }
    PitchClassHistogram counts = new PitchClassHistogram(origin);
    tones.forEach(tone -> counts.add(tone.key(), 1));
    return counts.smooth(20).peaks(0.02).size() < LEAST_PITCHES
        ? Optional.of("too little melody: fewer than " + LEAST_PITCHES + " different notes")
        : Optional.empty();
  }

  /** The network's input in the given version, [24 candidates, {@link #size}]. */
  public Matrix features(int version) {
    List<float[]> fine =
        new ArrayList<>(List.of(root(time), root(tally(i -> 1).smooth(FINE_CENTS)), presence()));
    List<float[]> coarse = new ArrayList<>();
    List<IntToDoubleFunction> roles =
        List.of(
            this::length, this::phraseEnd, this::closing, this::opening, this::top, this::bottom);
    roles.forEach(weight -> coarse.add(root(tally(weight).smooth(COARSE_CENTS))));
    coarse.add(register());
    coarse.addAll(rootTogether(moves()));
    if (version == 1) {
      return rotate(fine, coarse, new float[0]);
    }

    fine.add(root(melodicTime()));
    new OrderProfiles(line, origin).groups().forEach(group -> coarse.addAll(rootTogether(group)));
    // A note that is missing says more in a long melody than in a short one.
    float amount = (float) Math.log(1 + Math.min(LONG_MELODY, line.notes().size()) / SHORT_MELODY);
    return rotate(fine, coarse, new float[] {amount});
  }

  /** Time on each pitch class, with the drones left aside. */
  public PitchClassHistogram melodicTime() {
    PitchClassHistogram histogram = new PitchClassHistogram(origin);
    line.notes()
        .forEach(note -> histogram.add(note.key(), note.seconds() * note.weight() * note.weight()));
    return histogram.smooth(FINE_CENTS);
  }

  /** Time on a logarithmic scale, on which even a passing note shows. */
  private float[] presence() {
    double highest = time.highest() + 1e-9;
    return sample(step -> Math.log1p(100 * time.at(step) / highest) / Math.log(101));
  }

  /** Favours long tones. Like the five that follow, it gives the weight of tone i. */
  private double length(int i) {
    return Math.pow(Math.min(1.5, tones.get(i).duration()), 2);
  }

  /** Counts the tones before a breath, where the ist is found. */
  private double phraseEnd(int i) {
    boolean last = i + 1 == tones.size() || tones.get(i + 1).start() - tones.get(i).end() > BREATH;
    return last ? Math.min(1, tones.get(i).duration()) : 0;
  }

  private double closing(int i) {
    return Math.min(1, tones.get(i).duration()) * Math.exp((i + 1 - tones.size()) / edgeTones());
  }

  private double opening(int i) {
    return Math.min(1, tones.get(i).duration()) * Math.exp(-i / edgeTones());
  }

  private double top(int i) {
    return move(i - 1) > 0 && move(i) < 0 ? 1 : 0;
  }

  private double bottom(int i) {
    return move(i - 1) < 0 && move(i) > 0 ? 1 : 0;
  }

  /** About how many tones make the opening, and the close. */
  private double edgeTones() {
    return Math.max(2, 0.06 * tones.size());
  }

  /** Whether each pitch class lies below (-1) or above (1) the middle of the melody. */
  private float[] register() {
    double middle = Vectors.quantile(tones.stream().mapToDouble(Tone::key).toArray(), 0.5);
    PitchClassHistogram height =
        tally(i -> Math.tanh((tones.get(i).key() - middle) / 4)).smooth(COARSE_CENTS);
    PitchClassHistogram count = tally(i -> 1).smooth(COARSE_CENTS);
    double highest = count.highest();
    return sample(step -> height.at(step) / (count.at(step) + 0.1 * highest + 1e-9));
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
    double interval = MidiPitch.fold(tones.get(i + 1).key() - tones.get(i).key());
    return Math.abs(interval) < 0.6 ? 0 : interval;
  }

  private List<PitchClassHistogram> moves() {
    List<PitchClassHistogram> histograms =
        Stream.generate(() -> new PitchClassHistogram(origin)).limit(2L * MOVES.size()).toList();
    for (int i = 0; i < tones.size(); i++) {
      double move = move(i);
      if (move != 0) {
        int size = -Collections.binarySearch(MOVES, Math.abs(move) + 1e-9) - 1;
        histograms.get(2 * Math.max(0, size) + (move > 0 ? 0 : 1)).add(tones.get(i).key(), 1);
      }
    }
    return histograms;
  }

  /** Roots several profiles against the highest value of them all. */
  private static List<float[]> rootTogether(List<PitchClassHistogram> histograms) {
    List<PitchClassHistogram> smooth =
        histograms.stream().map(histogram -> histogram.smooth(COARSE_CENTS)).toList();
    double highest =
        smooth.stream().mapToDouble(PitchClassHistogram::highest).max().orElseThrow() + 1e-9;
    return smooth.stream()
        .map(histogram -> sample(step -> Math.sqrt(histogram.at(step) / highest)))
        .toList();
  }

  private PitchClassHistogram tally(IntToDoubleFunction weight) {
    PitchClassHistogram histogram = new PitchClassHistogram(origin);
    for (int i = 0; i < tones.size(); i++) {
      histogram.add(tones.get(i).key(), weight.applyAsDouble(i));
    }
    return histogram;
  }

  private static float[] root(PitchClassHistogram histogram) {
    double highest = histogram.highest() + 1e-9;
    return sample(step -> Math.sqrt(histogram.at(step) / highest));
  }

  /** A profile at 25-cent steps; the odd ones fall between two of a histogram's. */
  private static float[] sample(IntToDoubleFunction profile) {
    float[] values = new float[FINE];
    for (int i = 0; i < FINE; i++) {
      int step = i * PitchClassHistogram.SIZE / FINE;
      values[i] =
          (float)
              (i % 2 == 0
                  ? profile.applyAsDouble(step)
                  : (profile.applyAsDouble(step) + profile.applyAsDouble(step + 1)) / 2);
    }
    return values;
  }

  private static Matrix rotate(List<float[]> fine, List<float[]> coarse, float[] shared) {
    int size = fine.size() * FINE + coarse.size() * COUNT + shared.length;
    FloatBuffer rows = FloatBuffer.allocate(COUNT * size);
    for (int from = 0; from < FINE; from += 2) {
      for (float[] profile : fine) {
        rows.put(profile, from, FINE - from).put(profile, 0, from);
      }
      for (float[] profile : coarse) {
        for (int i = 0; i < FINE; i += 2) {
          rows.put(profile[(from + i) % FINE]);
        }
      }
      rows.put(shared);
    }
    return new Matrix(COUNT, size, rows.array());
  }
}
