package org.mezrab.io;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mezrab.io.Heading.Role;
import org.mezrab.io.Heading.Unit;

/** Finds the delimiter, the header and the first data row of a table that is mostly numbers. */
final class TableLayout {
  private static final int SAMPLE_LINES = 100;

  /** A header that fits the data outweighs all that the sampled rows can score. */
  private static final int HEADER_SCORE = 10 * SAMPLE_LINES;

  /** The Vamp SDK's host prints "time: values", or "time, duration: values". */
  private static final Pattern VAMP_LINE =
      Pattern.compile("(?m)^ *+(-?\\d{1,9}\\.\\d{1,9})(?:, *+(\\d{1,9}\\.\\d{1,9}))?:(?= |$)");

  /** What a program or a spreadsheet writes where a calculation has failed. */
  private static final String FAILED_NUMBER = "(?i)[+-]?inf(inity)?|#[A-Z/0]+[!?]|#N/A";

  private final Path file;
  private final char delimiter;
  private final List<Row> rows;

  private TableLayout(Path file, char delimiter, List<Row> rows) {
    this.file = file;
    this.delimiter = delimiter;
    // Audacity puts a label's frequency range on a row of its own, after a backslash.
    this.rows =
        rows.stream()
            .filter(row -> !row.cell(0).equals("\\"))
            .map(row -> delimiter == ',' ? joinBrackets(row) : row)
            .toList();
  }

  /** Reads the text of a file. */
  static TimedTable parse(Path file, String whole) {
    String text =
        VAMP_LINE.matcher(whole.stripLeading()).lookingAt()
            ? VAMP_LINE.matcher(whole).replaceAll(TableLayout::startAndEnd)
            : whole;
    String sample =
        text.lines()
            .filter(line -> !line.isBlank())
            .limit(SAMPLE_LINES)
            .collect(Collectors.joining("\n"));
    char best = Delimited.SPACES;
    int most = 0;
    for (char delimiter : Delimited.DELIMITERS) {
      int score =
          new TableLayout(file, delimiter, Delimited.trySplit(file, sample, delimiter)).score();
      if (score > most) {
        most = score;
        best = delimiter;
      }
    }
    return new TableLayout(file, best, Delimited.split(file, text, best)).table(sample);
  }

  private static String startAndEnd(MatchResult vampLine) {
    BigDecimal start = new BigDecimal(vampLine.group(1));
    String duration = vampLine.group(2);
    return start.toPlainString()
        + (duration == null ? "" : " " + start.add(new BigDecimal(duration)).toPlainString());
  }

  /** How well the delimiter brings out numbers, and a header above them. */
  private int score() {
    int score = rows.stream().mapToInt(this::score).sum();
    int header = header();
    boolean named = header >= 0 && headings(rows.get(header)).size() > 1;
    boolean filled =
        header + 1 == rows.size() || (named && rows.get(header + 1).cells().size() > 1);
    return named && filled && delimiter != Delimited.SPACES ? score + HEADER_SCORE : score;
  }

  /** Two numbers in a row are better than one, and best at its start. */
  private int score(Row row) {
    IntPredicate number = i -> row.isNumber(i) && !row.cell(i).endsWith(",");
    int first = IntStream.range(0, row.cells().size()).filter(number).findFirst().orElse(-1);
    if (first < 0) {
      return 0;
    }
    boolean decimalComma =
        delimiter == ',' && Numbers.parse(String.join(",", row.cells())).isPresent();
    return (number.test(first + 1) && !decimalComma ? 4 : 2) + (first == 0 ? 1 : 0);
  }

  private TimedTable table(String sample) {
    int header = header();
    int first = header + 1;
    while (first < rows.size() && isTitle(first)) {
      first++;
    }
    if (first > Delimited.MOST_TITLE_ROWS + 1 || (first > header + 1 && first == rows.size())) {
      throw rows.get(header + 1).fault("expected rows that start with a number");
    }
    List<Row> data = rows.subList(first, rows.size());
    List<Heading> headings = List.of();
    if (header >= 0) {
      headings = headings(rows.get(header));
      if (first == header + 2) {
        headings = withUnits(headings, rows.get(header + 1));
      }
    } else if (first > 0 && rows.get(first - 1).cells().size() == data.get(0).cells().size()) {
      headings = foreignHeadings(rows.get(first - 1), data.get(0));
    } else if (!data.isEmpty()) {
      headings = commentedHeadings(sample, data.get(0));
    }
    return new TimedTable(file, aboveRowNames(headings, data), data, delimiter == Delimited.SPACES);
  }

  /** The row that names a time or a pitch, or that numbers the columns as pandas does; or -1. */
  private int header() {
    int best = -1;
    long most = 0;
    for (int i = 0; i < Math.min(rows.size(), Delimited.MOST_TITLE_ROWS); i++) {
      Row row = rows.get(i);
      if (best < 0 && i + 1 < rows.size() && isNumberedHeader(row, rows.get(i + 1))) {
        return i;
      }
      if (row.isNumber(0) && (best >= 0 || row.cells().size() == 1 || row.isNumber(1))) {
        break;
      }
      List<Heading> headings = headings(row);
      long known = headings.stream().filter(Heading::isKnown).count();
      boolean unitsOnly = best >= 0 && headings.stream().allMatch(TableLayout::isUnitOrBlank);
      if (known >= most && !unitsOnly && namesNumbersBelow(i, headings)) {
        best = i;
        most = known;
      }
    }
    return best;
  }

  /** A title such as "Detected onsets" has no numbers under the word that would name them. */
  private boolean namesNumbersBelow(int index, List<Heading> headings) {
    Row row = rows.get(index);
    if (IntStream.range(0, row.cells().size()).anyMatch(row::isNumber)) {
      return false;
    }
    List<Row> below = rows.subList(index + 1, Math.min(rows.size(), index + SAMPLE_LINES));
    return IntStream.range(0, headings.size())
        .filter(i -> isTimeOrPitch(headings.get(i)))
        .anyMatch(i -> below.isEmpty() || below.stream().anyMatch(other -> isValue(other, i)));
  }

  private static boolean isValue(Row row, int column) {
    return row.isNumber(column)
        || (!row.cell(column).isEmpty() && Numbers.isMissing(row.cell(column)));
  }

  private static boolean isTimeOrPitch(Heading heading) {
    return heading.role() == Role.START || heading.role() == Role.PITCH;
  }

  private static boolean isUnitOrBlank(Heading heading) {
    return heading.name().isEmpty() || heading.rank() == Integer.MAX_VALUE;
  }

  /** pandas calls columns without names 0, 1, 2, and its index nothing. */
  private boolean isNumberedHeader(Row row, Row next) {
    int skipped = row.cell(0).isEmpty() ? 1 : 0;
    List<String> names = row.cells().stream().filter(cell -> !cell.isEmpty()).toList();
    boolean counts =
        IntStream.range(0, names.size())
            .allMatch(i -> row.cell(skipped + i).equals(String.valueOf(i)));
    if (!counts || skipped + names.size() < 2 || delimiter == Delimited.SPACES) {
      return false;
    }
    return skipped == 1 ? next.isNumber(0) : next.cell(0).contains(".");
  }

  /** A row that looks like damaged data is no title: it is kept, so that it gets reported. */
  private boolean isTitle(int index) {
    Row row = rows.get(index);
    String first = row.cell(0);
    if (isValue(row, 0)
        || first.matches(FAILED_NUMBER)
        || (!first.isEmpty() && Character.isDigit(first.charAt(0)))) {
      return false;
    }
    int header = header();
    if (header >= 0 && header < index) {
      return IntStream.range(0, row.cells().size()).noneMatch(row::isNumber);
    }
    if (first.isEmpty() && index + 1 < rows.size() && rows.get(index + 1).cell(0).contains(".")) {
      return false;
    }
    boolean likeNext =
        index + 1 == rows.size() || rows.get(index + 1).cells().size() == row.cells().size();
    return !(row.isNumber(1) && (likeNext || row.cells().size() > 2));
  }

  /** Where spaces delimit, a unit in brackets belongs to the name before it. */
  private List<Heading> headings(Row row) {
    List<String> names = new ArrayList<>();
    for (String cell : row.cells()) {
      if (delimiter == Delimited.SPACES && !names.isEmpty() && cell.matches("[(\\[].*")) {
        names.add(names.remove(names.size() - 1) + " " + cell);
      } else {
        names.add(cell);
      }
    }
    return names.stream().map(Heading::of).toList();
  }

  /** A row of units may stand under the names. */
  private static List<Heading> withUnits(List<Heading> headings, Row units) {
    return IntStream.range(0, headings.size())
        .mapToObj(
            i ->
                Heading.of(units.cell(i)).unit() == Unit.UNSTATED
                    ? headings.get(i)
                    : Heading.of(headings.get(i).name() + " " + units.cell(i)))
        .toList();
  }

  /** A row that names no time may be a title, so it cannot make labels of numbers. */
  private List<Heading> foreignHeadings(Row row, Row data) {
    List<Heading> headings = headings(row);
    boolean title =
        IntStream.range(0, headings.size())
            .anyMatch(i -> headings.get(i).role() == Role.LABEL && data.isNumber(i) && i < 2);
    return title ? List.of() : headings;
  }

  /** NumPy writes its header as a comment. */
  private List<Heading> commentedHeadings(String sample, Row data) {
    String comment =
        sample.lines().takeWhile(line -> line.startsWith("#")).reduce((a, b) -> b).orElse("");
    for (char candidate : Delimited.DELIMITERS) {
      for (Row row : Delimited.trySplit(file, comment.replaceFirst("#+ *", ""), candidate)) {
        List<Heading> headings = new TableLayout(file, candidate, List.of()).headings(row);
        if (headings.size() == data.cells().size()
            && 2 * headings.stream().filter(Heading::isKnown).count() > headings.size()
            && IntStream.range(0, headings.size())
                .anyMatch(i -> isTimeOrPitch(headings.get(i)) && isValue(data, i))) {
          return headings;
        }
      }
    }
    return List.of();
  }

  /** R, and pandas when it prints a table, leave the row numbers out of the header. */
  private static List<Heading> aboveRowNames(List<Heading> headings, List<Row> data) {
    boolean shifted =
        !headings.isEmpty()
            && !headings.get(0).name().isEmpty()
            && TimedTable.countsRows(data, 0)
            && data.stream()
                .allMatch(
                    row -> row.cells().size() == headings.size() + 1 && row.cell(1).contains("."));
    return shifted ? Stream.concat(Stream.of(Heading.NONE), headings.stream()).toList() : headings;
  }

  /** A comma inside the brackets of a chord, as in A:min(9,11), does not end its cell. */
  private static Row joinBrackets(Row row) {
    List<String> cells = new ArrayList<>(row.cells());
    for (int open = 0; open < cells.size(); open++) {
      if (cells.get(open).lastIndexOf('(') > cells.get(open).lastIndexOf(')')) {
        int close = open + 1;
        while (close < cells.size() && !cells.get(close).contains(")")) {
          close++;
        }
        if (close == cells.size()) {
          break;
        }
        List<String> parts = cells.subList(open, close + 1);
        String joined = String.join(",", parts).replaceAll(",+", ",");
        parts.clear();
        cells.add(open, joined);
      }
    }
    return new Row(row.file(), row.line(), cells);
  }
}
