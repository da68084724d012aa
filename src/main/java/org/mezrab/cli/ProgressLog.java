package org.mezrab.cli;

import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import org.mezrab.io.Numbers;

/** The progress of one stage as plain lines, now and then, for a log that is no terminal. */
final class ProgressLog {
  private static final Duration FIRST_LINE = Duration.ofSeconds(5);
  private static final Duration BETWEEN_LINES = Duration.ofSeconds(30);

  private final String stage;
  private final long doneAtStart;
  private Duration nextLine = FIRST_LINE;

  /** A resumed stage starts with some of its steps done. */
  ProgressLog(String stage, long doneAtStart) {
    this.stage = stage;
    this.doneAtStart = doneAtStart;
  }

  /** The line to print so long after the start, if one is due. */
  Optional<String> line(long done, long total, Duration elapsed) {
    if (elapsed.compareTo(nextLine) < 0 || done <= doneAtStart) {
      return Optional.empty();
    }
    nextLine = elapsed.plus(BETWEEN_LINES);
    double rate = (done - doneAtStart) * 1000.0 / elapsed.toMillis();
    Duration left = Duration.ofSeconds(Math.round((total - done) / rate));
    return Optional.of(
        String.format(
            Locale.ROOT,
            "%s: %d of %d (%d%%), %s/s, %d:%02d:%02d left",
            stage,
            done,
            total,
            100 * done / total,
            Numbers.fixed(rate, rate < 1 ? 2 : 1),
            left.toHours(),
            left.toMinutesPart(),
            left.toSecondsPart()));
  }
}
