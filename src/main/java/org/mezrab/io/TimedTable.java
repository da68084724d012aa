package org.mezrab.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mezrab.io.Heading.Role;
import org.mezrab.io.Heading.Unit;

/**
 * A table whose rows stand at times: labels, onsets or pitches. Where there is a header, it decides
 * what each column means; only the columns that it leaves open are told by their place and content.
 *
 * @param headings one for each named column; none if there is no header
 * @param rows the data rows
 * @param spaced whether white space delimits, so that a label may have been cut into cells
 */
public record TimedTable(Path file, List<Heading> headings, List<Row> rows, boolean spaced) {
  private static final Heading INDEX = Heading.of("index");
  private static final Heading RECORDING = Heading.of("file");

  /** The lowest pitch in Hz. A column that starts above it may hold pitches, and not times. */
  private static final double LOWEST_HZ = 16;

  /** Reads the text of a file, and warns of any guess that it had to make. */
  public static TimedTable parse(Path file, String text, Feedback feedback) {
    TimedTable table = TableLayout.parse(file, text);
    if (table.rows.isEmpty() || table.heading(0).isKnown()) {
      return table;
    }
    if (table.headings.isEmpty() && table.startsWithRecording()) {
      return table.withFirst(RECORDING);
    }
    if (!table.headings.isEmpty() && table.hasUnnamedIndex()) {
      return table.withFirst(INDEX);
    }
    if (table.column(Role.START) < 0 && table.countsRowsBeforeTimes()) {
      feedback.warn(file + ": column 1 counts the rows, so the times are read from column 2");
      return table.withFirst(INDEX);
    }
    return table;
  }

  /** Sonic Annotator names the recording on its first row, and leaves that cell empty after it. */
  private boolean startsWithRecording() {
    Row first = rows.get(0);
    return !first.isNumber(0)
        && first.cell(0).matches(".+\\.\\p{Alpha}\\w{1,3}")
        && first.isNumber(1);
  }

  private boolean hasUnnamedIndex() {
    return Table.key(heading(0).name()).isEmpty()
        && rows.stream().allMatch(row -> row.cell(0).matches("\\d+"))
        && (column(Role.START) > 0 || holdsNumbers(1) || isBlank(1));
  }

  /** Whether 0, 1, 2 stand before rising times that cannot be the ends of such starts. */
  private boolean countsRowsBeforeTimes() {
    if (!countsRows(rows, 0) || !rows.stream().allMatch(row -> row.isNumber(1))) {
      return false;
    }
    double[] times = rows.stream().mapToDouble(row -> row.time(1)).toArray();
    double base = rows.get(0).number(0);
    boolean rising = IntStream.range(1, times.length).allMatch(i -> times[i] > times[i - 1]);
    boolean decimals = rows.stream().allMatch(row -> !row.cell(1).matches("\\d+"));
    boolean chained =
        IntStream.range(1, times.length)
            .allMatch(i -> rows.get(i - 1).cell(2).equals(rows.get(i).cell(1)));
    double longest = rows.get(0).cell(2).isEmpty() || holdsNumbers(2) ? 1 : Double.MAX_VALUE;
    boolean ends =
        IntStream.range(0, times.length).allMatch(i -> times[i] == base + i)
            || IntStream.range(0, times.length)
                .allMatch(i -> times[i] > base + i && times[i] - (base + i) <= longest);
    return rising && (chained || (decimals && !ends && times[0] < LOWEST_HZ));
  }

  /** Whether a column holds 0, 1, 2 and so on, or 1, 2, 3, in two rows or more. */
  public static boolean countsRows(List<Row> rows, int column) {
    if (rows.size() < 2) {
      return false;
    }
    int base = rows.get(0).cell(column).equals("1") ? 1 : 0;
    return IntStream.range(0, rows.size())
        .allMatch(i -> rows.get(i).cell(column).equals(String.valueOf(base + i)));
  }

  private TimedTable withFirst(Heading heading) {
    return new TimedTable(
        file, Stream.concat(Stream.of(heading), headings.stream().skip(1)).toList(), rows, spaced);
  }

  /** The heading of a column, from 0; {@link Heading#NONE} where there is none. */
  public Heading heading(int column) {
    return column >= 0 && column < headings.size() ? headings.get(column) : Heading.NONE;
  }

  /** The columns that the header gives a role, the best first: those in a usable unit. */
  public List<Integer> columns(Role role) {
    Comparator<Heading> bestFirst =
        Comparator.comparing((Heading h) -> h.unit() == Unit.STEPS || h.unit() == Unit.RELATIVE)
            .thenComparing(h -> h.unit() == Unit.UNSTATED && role == Role.PITCH)
            .thenComparingInt(Heading::rank);
    return IntStream.range(0, headings.size())
        .filter(i -> headings.get(i).role() == role)
        .boxed()
        .sorted(Comparator.comparing(headings::get, bestFirst))
        .toList();
  }

  /** The best column of a role, or -1. */
  public int column(Role role) {
    return columns(role).stream().findFirst().orElse(-1);
  }

  /** The columns after a given one whose meaning no header states. */
  public IntStream openColumnsAfter(int column) {
    int width = rows.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
    return IntStream.range(column + 1, width).filter(i -> !heading(i).isKnown());
  }

  /** The numbers of a column, without its other cells. */
  public DoubleStream numbers(int column) {
    return rows.stream().flatMapToDouble(row -> Numbers.parseTime(row.cell(column)).stream());
  }

  /** Whether every cell of a column is empty, or says that there is no number. */
  public boolean isBlank(int column) {
    return rows.stream().allMatch(row -> Numbers.isMissing(row.cell(column)));
  }

  /** Whether at least half of the filled cells of a column are numbers. */
  public boolean holdsNumbers(int column) {
    int balance = 0;
    boolean any = false;
    for (Row row : rows) {
      if (row.isNumber(column)) {
        balance++;
        any = true;
      } else if (!Numbers.isMissing(row.cell(column))) {
        balance--;
      }
    }
    return any && balance >= 0;
  }

  /**
   * The column of the times at which the rows start: the named one, or else the first open one.
   *
   * @throws InputException if the header gives every column another meaning
   */
  public int startColumn() {
    int named = column(Role.START);
    if (named >= 0 || rows.isEmpty()) {
      return Math.max(0, named);
    }
    return openColumnsAfter(-1)
        .findFirst()
        .orElseThrow(
            () -> new InputException(file, "its header names no column of times, such as 'start'"));
  }

  /**
   * A cell in seconds. A column that states no unit has that of the starts.
   *
   * @throws InputException if the cell is no time, or counts steps of an unknown length
   */
  public double seconds(Row row, int column, int startColumn) {
    Heading heading = heading(heading(column).unit() == Unit.UNSTATED ? startColumn : column);
    if (Double.isNaN(heading.unit().seconds())) {
      throw new InputException(
          file,
          "the column "
              + TextFiles.quote(heading.name())
              + " is not in seconds or milliseconds; export the times in seconds");
    }
    double value = row.time(column);
    return row.cell(column).contains(":") ? value : value / (1 / heading.unit().seconds());
  }

  /**
   * The table cut by its tier column, in order of appearance. An empty cell goes on with the last,
   * and the spellings of one name are one tier.
   */
  public Map<String, TimedTable> tiers() {
    int column = column(Role.TIER);
    if (column < 0 || rows.isEmpty()) {
      return Map.of("", this);
    }
    Map<String, List<Row>> groups = new LinkedHashMap<>();
    Map<String, String> firstSpellings = new HashMap<>();
    String name = "";
    for (Row row : rows) {
      String written = row.cell(column);
      if (!written.isEmpty()) {
        name = firstSpellings.computeIfAbsent(Folding.key(written), key -> written);
      }
      groups.computeIfAbsent(name, unused -> new ArrayList<>()).add(row);
    }
    Map<String, TimedTable> tiers = new LinkedHashMap<>();
    groups.forEach((tier, own) -> tiers.put(tier, new TimedTable(file, headings, own, spaced)));
    return tiers;
  }
}
