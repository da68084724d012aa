package org.mezrab.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Cuts text into rows and cells. */
final class Delimited {
  /** Stands for any run of white space. */
  static final char SPACES = ' ';

  /** Of delimiters that fit a file equally well, the first is taken. */
  static final List<Character> DELIMITERS = List.of('\t', ';', SPACES, ',', '|', '،', '؛');

  /** How many rows may stand above the data. */
  static final int MOST_TITLE_ROWS = 10;

  private static final Pattern WORD = Pattern.compile("\"([^\"]*+)\"|\\S++");
  private static final Pattern COMMENT = Pattern.compile("#+(\\s.*)?|#\\p{L}\\p{Ll}.*");

  private Delimited() {}

  /** As {@link #split}, but no rows where the text cannot be cut at this delimiter. */
  static List<Row> trySplit(Path file, String text, char delimiter) {
    try {
      return split(file, text, delimiter);
    } catch (InputException wrongDelimiter) {
      return List.of();
    }
  }

  /** The rows of a text. Blank rows, comments and empty leading columns are dropped. */
  static List<Row> split(Path file, String text, char delimiter) {
    List<Row> rows = new ArrayList<>();
    if (delimiter == SPACES) {
      long line = 0;
      for (String content : text.split("\n", -1)) {
        add(
            rows,
            file,
            ++line,
            SPACES,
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
        add(rows, file, line, delimiter, record.stream());
        line = parser.getCurrentLineNumber() + 1;
      }
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(file, line, "a quotation mark is not closed");
    }
    return dropEmptyLeadingColumn(rows);
  }

  private static void add(
      List<Row> rows, Path file, long line, char delimiter, Stream<String> raw) {
    List<String> cells = raw.map(String::strip).toList();
    if (cells.stream().allMatch(String::isEmpty)) {
      return;
    }
    String first = cells.get(0);
    boolean numberColumn =
        first.equals("#") && cells.size() > 1 && rows.isEmpty() && delimiter != SPACES;
    // Neither a spreadsheet's #DIV/0! nor a path such as "#1 hit.mp3" opens a comment.
    boolean comment = COMMENT.matcher(first).matches() && !numberColumn;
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
