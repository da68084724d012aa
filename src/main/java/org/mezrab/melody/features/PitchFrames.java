package org.mezrab.melody.features;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.mezrab.annotation.Note;
import org.mezrab.dsp.MidiPitch;
import org.mezrab.dsp.PitchTrack;
import org.mezrab.dsp.Vectors;
import org.mezrab.io.InputException;
import org.mezrab.io.Limits;

/** Collects pitches at any times, and lays them on the grid of a {@link PitchTrack}. */
final class PitchFrames {
  /** The range of a believable pitch, in Hz. */
  static final double LOWEST = 16;

  private static final double HIGHEST = 20_000;

  /** Points further apart than this many steps have unvoiced frames between them. */
  private static final double LONGEST_GAP = 1.5;

  /** A pitch from a time on; the end is NaN if the file gives none. */
  private record Point(double time, double end, double hz) {}

  private final List<Point> points = new ArrayList<>();

  /**
   * Adds a pitch. What lies just before 0, as a centred frame may, is left out.
   *
   * @param end in seconds, or NaN to hold until the next
   * @param hz zero, negative or NaN where unvoiced
   * @param fault makes the exception for values that cannot be seconds and Hz
   */
  void add(double time, double end, double hz, Function<String, InputException> fault) {
    if (!(time > -1 && time <= Limits.AUDIO_SECONDS)
        || end > Limits.AUDIO_SECONDS
        || hz > HIGHEST
        || (hz > 0 && hz < LOWEST)) {
      throw fault.apply(
          "should be a time in seconds and a pitch in Hz, not " + time + " and " + hz);
    }
    if (time >= 0) {
      points.add(new Point(time, end, hz));
    }
  }

  /** The usual time from one point to the next; 0 if there are fewer than two. */
  double step() {
    double[] steps =
        IntStream.range(1, points.size())
            .mapToDouble(i -> Math.abs(points.get(i).time - points.get(i - 1).time))
            .filter(step -> step > 0)
            .toArray();
    return steps.length == 0 ? 0 : Vectors.quantile(steps, 0.5);
  }

  /**
   * A point without an end holds for a step of so many seconds, so unvoiced frames may be left out.
   * Points that all have ends are notes.
   */
  MelodyLabels labels(double step) {
    boolean areNotes =
        !points.isEmpty() && points.stream().noneMatch(point -> Double.isNaN(point.end));
    boolean listsEveryFrame =
        IntStream.range(1, points.size())
            .mapToDouble(i -> points.get(i).time - points.get(i - 1).time)
            .allMatch(gap -> gap > 0 && gap < LONGEST_GAP * step);
    return new MelodyLabels(
        track(step),
        !areNotes && listsEveryFrame ? Optional.of(series()) : Optional.empty(),
        areNotes ? Optional.of(notes()) : Optional.empty(),
        Optional.empty());
  }

  private PitchSeries series() {
    return new PitchSeries(
        points.stream().mapToDouble(Point::time).toArray(),
        points.stream().mapToDouble(point -> Double.isNaN(point.hz) ? 0 : point.hz).toArray());
  }

  private List<Note> notes() {
    return points.stream()
        .filter(point -> point.hz > 0 && point.end > point.time)
        .sorted(Comparator.comparingDouble(Point::time))
        .map(point -> note(point.time, point.end, point.hz))
        .toList();
  }

  /** A note of which nothing is known but its times and its pitch. */
  static Note note(double start, double end, double hz) {
    return Note.of(start, end, /* channel= */ 0, MidiPitch.of(hz), /* velocity= */ 90);
  }

  private PitchTrack track(double step) {
    double last = points.stream().mapToDouble(p -> p.end > p.time ? p.end : p.time).max().orElse(0);
    float[] keys = new float[1 + frame(last)];
    for (int i = 0; i < points.size(); i++) {
      Point point = points.get(i);
      double until = point.end;
      if (Double.isNaN(until)) {
        boolean joined =
            i + 1 < points.size() && points.get(i + 1).time - point.time < LONGEST_GAP * step;
        until = joined ? points.get(i + 1).time : point.time + step;
      }
      int from = frame(point.time);
      Arrays.fill(
          keys,
          from,
          Math.max(from + 1, Math.min(keys.length, frame(until))),
          point.hz > 0 ? (float) MidiPitch.of(point.hz) : 0);
    }
    return new PitchTrack(keys);
  }

  /** The frame nearest to a time in seconds. */
  static int frame(double seconds) {
    return (int) Math.round(seconds / PitchTrack.STEP);
  }
}
