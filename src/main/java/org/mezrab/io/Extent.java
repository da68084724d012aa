package org.mezrab.io;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.mezrab.io.Heading.Role;

/**
 * The column of a {@link TimedTable} that says how long each row lasts.
 *
 * @param column from 0
 * @param isDuration whether it holds durations, and not ends
 */
public record Extent(int column, boolean isDuration) {
  /** Times this many seconds apart count as one. */
  public static final double SLACK = 0.05;

  /**
   * How the rows lie if their ends are taken from an extent.
   *
   * @param meeting rows that end where the next begins
   * @param overlapping rows that end after that
   * @param empty rows that end at or before their own start
   */
  public record Fit(int rows, int meeting, int overlapping, int empty) {
    /** Whether at least half of the rows that have a next one meet it. */
    public boolean isChain() {
      return meeting > 0 && 2 * meeting >= rows - 1;
    }

    /** Higher for a likelier reading. */
    public int score() {
      return meeting - overlapping - empty;
    }
  }

  /** The column that the header names, if it does. One in seconds comes before one in steps. */
  public static Optional<Extent> named(TimedTable table) {
    return Stream.of(
            new Extent(table.column(Role.END), false),
            new Extent(table.column(Role.DURATION), true))
        .filter(extent -> extent.column >= 0)
        .min(Comparator.comparing(e -> Double.isNaN(table.heading(e.column).unit().seconds())));
  }

  /** Both readings of each of some columns. */
  public static List<Extent> readings(List<Integer> columns) {
    return columns.stream()
        .flatMap(column -> Stream.of(new Extent(column, false), new Extent(column, true)))
        .toList();
  }

  /** When a row ends, in seconds. */
  public double end(TimedTable table, Row row, int startColumn) {
    double value = table.seconds(row, column, startColumn);
    return isDuration ? table.seconds(row, startColumn, startColumn) + value : value;
  }

  /** Tries this reading on the rows that have the numbers for it. */
  public Fit fit(TimedTable table, int startColumn) {
    List<double[]> spans =
        table.rows().stream()
            .filter(row -> row.isNumber(startColumn) && row.isNumber(column))
            .map(
                row ->
                    new double[] {
                      table.seconds(row, startColumn, startColumn), end(table, row, startColumn)
                    })
            .sorted(Comparator.comparingDouble(span -> span[0]))
            .toList();
    int meeting = 0;
    int overlapping = 0;
    int empty = 0;
    for (int i = 0; i < spans.size(); i++) {
      double end = spans.get(i)[1];
      empty += end <= spans.get(i)[0] ? 1 : 0;
      if (i + 1 < spans.size()) {
        double gap = spans.get(i + 1)[0] - end;
        meeting += Math.abs(gap) <= SLACK ? 1 : 0;
        overlapping += gap < -SLACK ? 1 : 0;
      }
    }
    return new Fit(spans.size(), meeting, overlapping, empty);
  }
}
