package org.mezrab.annotation;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.Numbers;

/**
 * The labels of a file. One that gives only starts leaves open when its last label ends.
 *
 * @param closed contiguous segments whose ends are known
 * @param open the last label, with no length, if its end is not known
 * @param badRows the place and the fault of each row that could not be used
 */
public record Labels(
    Path file, List<Segment> closed, Optional<Segment> open, List<String> badRows) {
  /** The last time that the file gives, in seconds. */
  public double end() {
    return open.orElseGet(() -> closed.get(closed.size() - 1)).end();
  }

  /**
   * All the segments.
   *
   * @param seconds where an open label ends. If that is not after its start, it lasts as long as
   *     the median label, with a warning
   */
  public List<Segment> until(double seconds, Feedback feedback) {
    if (open.isEmpty()) {
      return closed;
    }
    Segment last = open.get();
    double end = seconds;
    if (end <= last.start()) {
      double[] lengths = closed.stream().mapToDouble(Segment::duration).sorted().toArray();
      if (lengths.length == 0) {
        throw new InputException(file, "its only label has no end");
      }
      end = last.start() + lengths[lengths.length / 2];
      feedback.warn(
          file
              + ": the last label has no end, and is read up to "
              + Numbers.fixed(end, 3)
              + " s; close it with a row that says N");
    }
    return Stream.concat(closed.stream(), Stream.of(new Segment(last.start(), end, last.label())))
        .toList();
  }
}
