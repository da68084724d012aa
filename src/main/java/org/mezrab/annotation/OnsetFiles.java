package org.mezrab.annotation;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mezrab.annotation.Tier.Content;
import org.mezrab.annotation.Tier.Entry;
import org.mezrab.io.Feedback;
import org.mezrab.io.Heading.Role;
import org.mezrab.io.InputException;
import org.mezrab.io.InputFiles;
import org.mezrab.io.Limits;
import org.mezrab.io.Numbers;
import org.mezrab.io.Row;
import org.mezrab.io.TimedTable;

/** Lists of times: a column of a table, a JAMS onset annotation, or Praat's points. */
public final class OnsetFiles {
  /** The extensions of onset files, the preferred one first. */
  public static final List<String> EXTENSIONS =
      List.of("onsets", "txt", "jams", "csv", "tsv", "lab", "textgrid", "pointprocess");

  /** A detector that corrects for its delay may put an onset this many seconds before 0. */
  private static final double EARLIEST = -0.1;

  private static final Pattern ONSET_TIER = Pattern.compile("(?i).*(onset|stroke).*");

  private OnsetFiles() {}

  /**
   * The times in seconds, sorted. An empty file means no onsets.
   *
   * @param annotation which one of several, by its number from 1 or its name; empty for the first
   * @throws InputException if the file has no such annotation, or most of its rows are bad
   */
  public static double[] read(Path file, String annotation, Feedback feedback) {
    List<Tier> tiers =
        Tier.read(file, table -> entries(table, feedback), feedback).stream()
            .filter(tier -> tier.content() == Content.ONSETS || tier.content() == Content.UNSTATED)
            .toList();
    if (tiers.isEmpty()) {
      throw new InputException(file, "has no onset annotation");
    }
    List<Predicate<Tier>> preferences =
        List.of(
            tier -> ONSET_TIER.matcher(tier.name()).matches(),
            tier -> tier.holdsOnly(Entry::isPoint));
    List<Entry> rows =
        Tier.choose(file, tiers, annotation, preferences, feedback).entries().get().stream()
            .filter(entry -> !entry.isFiller())
            .map(OnsetFiles::checked)
            .toList();
    return BadRows.skip(rows, feedback).stream()
        .mapToDouble(entry -> time(entry, feedback))
        .sorted()
        .toArray();
  }

  private static List<Entry> entries(TimedTable table, Feedback feedback) {
    if (LabelTable.isFromPraat(table)) {
      return LabelTable.entries(table, feedback);
    }
    List<Row> rows = table.rows();
    if (table.headings().isEmpty() && rows.size() == 1 && isList(rows.get(0))) {
      Row row = rows.get(0);
      feedback.warn(row.place() + ": every number of this one row is read as an onset");
      return IntStream.range(0, row.cells().size())
          .mapToObj(i -> new Entry(row.time(i), Double.NaN, "", row.place()))
          .toList();
    }
    if (hasPandasName(table)) {
      feedback.warn(rows.get(0).place() + ": 0 is read as the column's name; write 0.0 for a time");
      rows = rows.subList(1, rows.size());
    }
    boolean onlyValues = table.headings().size() == 1 && table.column(Role.LABEL) == 0;
    int start = onlyValues ? 0 : table.startColumn();
    return rows.stream().map(row -> entry(table, row, start)).toList();
  }

  private static Entry entry(TimedTable table, Row row, int column) {
    return Entry.read(
        row.place(),
        () -> new Entry(table.seconds(row, column, column), Double.NaN, "", row.place()));
  }

  /** Three or more rising numbers. */
  private static boolean isList(Row row) {
    int size = row.cells().size();
    return size > 2
        && IntStream.range(0, size).allMatch(row::isNumber)
        && IntStream.range(1, size).allMatch(i -> row.time(i) > row.time(i - 1));
  }

  /** pandas heads a column without a name with 0, and gives every time a decimal point. */
  private static boolean hasPandasName(TimedTable table) {
    List<Row> rows = table.rows();
    return InputFiles.extension(table.file()).equals("csv")
        && table.headings().isEmpty()
        && rows.size() > 1
        && rows.get(0).cells().equals(List.of("0"))
        && rows.stream().skip(1).allMatch(row -> row.cell(0).contains("."));
  }

  private static Entry checked(Entry entry) {
    boolean inRange = entry.start() >= EARLIEST && entry.start() <= Limits.AUDIO_SECONDS;
    return inRange || entry.isBad()
        ? entry
        : entry.withBadTimes(entry.start() + " is not a time in seconds");
  }

  private static double time(Entry entry, Feedback feedback) {
    if (entry.start() < 0) {
      feedback.warn(entry.place() + ": is before 0 s; clipped to 0");
    }
    return Math.max(0, entry.start());
  }

  /** The times, one a line. */
  public static String format(List<Double> times) {
    return times.stream().map(time -> Numbers.fixed(time, 4) + "\n").collect(Collectors.joining());
  }
}
