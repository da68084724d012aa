package org.mezrab.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * Delimited text as people and spreadsheets save it. The delimiter is detected; blank rows, {@code
 * #} comments, title rows and empty leading columns are dropped.
 *
 * @param header the column names as {@link #key} gives them; empty if the file has no header
 * @param rows the data rows
 */
public record Table(List<String> header, List<Row> rows) {
  private static final char SPACES = ' ';
  private static final char[] DELIMITERS = {'\t', ';', SPACES, ',', '|', '،', '؛'};
  private static final Pattern WORD = Pattern.compile("\"([^\"]*+)\"|\\S++");
  private static final int SAMPLE_LINES = 100;
  private static final int MOST_TITLE_ROWS = 10;

  /**
   * Reads a table in which each row starts with numbers, such as labels or a pitch track.
   *
   * @param numbers how many leading columns hold numbers
   * @param names for each wanted column, the header names that it may have; where a header has them
   *     all, the columns are put in this order
   */
  public static Table numeric(Path file, int numbers, List<List<String>> names) {
    String text = TextFiles.read(file);
    String sample =
        text.lines()
            .filter(line -> !line.isBlank())
            .limit(SAMPLE_LINES)
            .collect(Collectors.joining("\n"));
    char best = SPACES;
    long most = 0;
    for (char delimiter : DELIMITERS) {
      long count =
          trySplit(file, sample, delimiter, names).stream()
              .filter(row -> startsWithNumbers(row, numbers))
              .count();
      if (count > most) {
        most = count;
        best = delimiter;
      }
    }
    List<Row> rows = reorder(split(file, text, best), names);
    int first = 0;
    while (first < rows.size() && isHeading(rows.get(first), numbers)) {
      first++;
    }
    boolean onlyHeader =
        first == 1 && !names.isEmpty() && names.get(0).contains(key(rows.get(0).cell(0)));
    if (first > MOST_TITLE_ROWS || (first > 0 && first == rows.size() && !onlyHeader)) {
      throw rows.get(0)
          .fault(
              "expected rows that start with "
                  + (numbers == 1 ? "a number" : numbers + " numbers"));
    }
    return new Table(
        first == 0 ? List.of() : keys(rows.get(first - 1)), rows.subList(first, rows.size()));
  }

  /** Reads a table with a header row, found as the first row that has one of the given names. */
  public static Table named(Path file, List<String> required) {
    String text = TextFiles.read(file);
    char best = ',';
    int widest = 0;
    for (char delimiter : DELIMITERS) {
      List<Row> rows = delimiter == SPACES ? List.of() : trySplit(file, text, delimiter, List.of());
      int at = headerIndex(rows, List.of(required));
      if (at >= 0 && rows.get(at).cells().size() > widest) {
        widest = rows.get(at).cells().size();
        best = delimiter;
      }
    }
    List<Row> rows = split(file, text, best);
    int at = headerIndex(rows, List.of(required));
    if (at < 0) {
      throw new InputException(file, "no header row with a column named '" + required.get(0) + "'");
    }
    return new Table(keys(rows.get(at)), rows.subList(at + 1, rows.size()));
  }

  /** The index of the first of these names that the header has, or -1. */
  public int column(List<String> names) {
    return indexOf(header, names);
  }

  /**
   * A column name in lower case, with underscores between its words: "Shahed (Hz)" is shahed_hz.
   */
  public static String key(String name) {
    return name.toLowerCase(Locale.ROOT)
        .replaceAll("[^\\p{L}\\p{N}]+", " ")
        .strip()
        .replace(' ', '_');
  }

  private static int indexOf(List<String> keys, List<String> names) {
    return names.stream().mapToInt(keys::indexOf).filter(i -> i >= 0).findFirst().orElse(-1);
  }

  private static List<String> keys(Row row) {
    return row.cells().stream().map(Table::key).toList();
  }

  private static boolean startsWithNumbers(Row row, int count) {
    return IntStream.range(0, count).allMatch(i -> Numbers.parse(row.cell(i)).isPresent());
  }

  /** A row that looks like damaged data is no heading: it is kept, so that it gets reported. */
  private static boolean isHeading(Row row, int numbers) {
    String first = row.cell(0);
    boolean digitFirst =
        !first.isEmpty()
            && (Character.isDigit(first.charAt(0)) || Numbers.parse(first).isPresent());
    return !digitFirst && (numbers < 2 || Numbers.parse(row.cell(1)).isEmpty());
  }

  private static int headerIndex(List<Row> rows, List<List<String>> names) {
    for (int i = 0; i < Math.min(rows.size(), MOST_TITLE_ROWS) && !names.isEmpty(); i++) {
      List<String> keys = keys(rows.get(i));
      if (names.stream().allMatch(choices -> indexOf(keys, choices) >= 0)) {
        return i;
      }
    }
    return -1;
  }

  private static List<Row> reorder(List<Row> rows, List<List<String>> names) {
    int at = headerIndex(rows, names);
    if (at < 0) {
      return rows;
    }
    List<String> keys = keys(rows.get(at));
    int[] order =
        IntStream.concat(
                names.stream().mapToInt(choices -> indexOf(keys, choices)),
                IntStream.range(0, keys.size()))
            .distinct()
            .toArray();
    return rows.stream()
        .skip(at)
        .map(
            row ->
                new Row(row.file(), row.line(), Arrays.stream(order).mapToObj(row::cell).toList()))
        .toList();
  }

  private static List<Row> trySplit(
      Path file, String text, char delimiter, List<List<String>> names) {
    try {
      return reorder(split(file, text, delimiter), names);
    } catch (InputException wrongDelimiter) {
      return List.of();
    }
  }

  private static List<Row> split(Path file, String text, char delimiter) {
    List<Row> rows = new ArrayList<>();
    if (delimiter == SPACES) {
      long line = 0;
      for (String content : text.split("\n", -1)) {
        add(
            rows,
            file,
            ++line,
            WORD.matcher(content)
                .results()
                .map(word -> word.group(1) == null ? word.group() : word.group(1)));
      }
      return rows;
    }
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(delimiter != '\t')
            .setTrailingData(true)
            .get();
    long line = 1;
    try (CSVParser parser = CSVParser.parse(text, format)) {
      for (CSVRecord record : parser) {
        add(rows, file, line, record.stream());
        line = parser.getCurrentLineNumber() + 1;
      }
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(file, line, "a quotation mark is not closed");
    }
    return dropEmptyLeadingColumn(rows);
  }

  private static void add(List<Row> rows, Path file, long line, Stream<String> raw) {
    List<String> cells = raw.map(String::strip).toList();
    if (cells.stream().allMatch(String::isEmpty)) {
      return;
    }
    String first = cells.get(0);
    boolean numberColumn = first.equals("#") && cells.size() > 1 && rows.isEmpty();
    // Neither a spreadsheet's #DIV/0! nor a path such as "#1 hit.mp3" opens a comment.
    boolean comment = first.matches("#+(\\s.*)?|#\\p{L}\\p{Ll}.*") && !numberColumn;
    if (!comment) {
      rows.add(new Row(file, line, cells));
    }
  }

  private static List<Row> dropEmptyLeadingColumn(List<Row> rows) {
    int empty =
        rows.stream()
            .mapToInt(row -> (int) row.cells().stream().takeWhile(String::isEmpty).count())
            .min()
            .orElse(0);
    return empty == 0
        ? rows
        : rows.stream()
            .map(
                row ->
                    new Row(row.file(), row.line(), row.cells().subList(empty, row.cells().size())))
            .toList();
  }
}
