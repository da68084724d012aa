package org.mezrab.annotation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/** A label that holds from {@code start} to {@code end}, in seconds. */
public record Segment(double start, double end, String label) {
  /** The length in seconds. */
  public double duration() {
    return end - start;
  }

  /**
   * The parts of contiguous segments from one time to another, padded with N where they fall short.
   */
  public static List<Segment> span(List<Segment> segments, double from, double to) {
    List<Segment> result = new ArrayList<>();
    double reached = from;
    for (Segment segment : segments) {
      if (segment.end > from && segment.start < to) {
        if (segment.start > reached) {
          result.add(new Segment(reached, segment.start, "N"));
        }
        reached = Math.min(to, segment.end);
        result.add(new Segment(Math.max(from, segment.start), reached, segment.label));
      }
    }
    if (reached < to) {
      result.add(new Segment(reached, to, "N"));
    }
    return result;
  }

  /** Joins neighbours whose labels have equal keys. */
  public static List<Segment> merge(List<Segment> segments, Function<String, Object> key) {
    List<Segment> result = new ArrayList<>();
    for (Segment segment : segments) {
      int last = result.size() - 1;
      if (last >= 0 && key.apply(result.get(last).label).equals(key.apply(segment.label))) {
        result.set(last, new Segment(result.get(last).start, segment.end, result.get(last).label));
      } else {
        result.add(segment);
      }
    }
    return result;
  }

  /** The segments with a function applied to their times. */
  public static List<Segment> retime(List<Segment> segments, DoubleUnaryOperator time) {
    return segments.stream()
        .map(s -> new Segment(time.applyAsDouble(s.start), time.applyAsDouble(s.end), s.label))
        .toList();
  }
}
