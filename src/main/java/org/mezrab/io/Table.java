package org.mezrab.io;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Delimited text with a header, as people and spreadsheets save it. The delimiter is detected;
 * blank rows, {@code #} comments, title rows and empty leading columns are dropped.
 *
 * @param header the column names as {@link #key} gives them
 * @param rows the data rows
 */
public record Table(List<String> header, List<Row> rows) {
  /** Reads a table whose header is the first row that has one of the given names. */
  public static Table named(Path file, List<String> required) {
    String text = TextFiles.read(file);
    char best = ',';
    int widest = 0;
    for (char delimiter : Delimited.DELIMITERS) {
      List<Row> rows =
          delimiter == Delimited.SPACES ? List.of() : Delimited.trySplit(file, text, delimiter);
      int at = headerIndex(rows, required);
      if (at >= 0 && rows.get(at).cells().size() > widest) {
        widest = rows.get(at).cells().size();
        best = delimiter;
      }
    }
    List<Row> rows = Delimited.split(file, text, best);
    int at = headerIndex(rows, required);
    if (at < 0) {
      throw new InputException(file, "no header row with a column named '" + required.get(0) + "'");
    }
    return new Table(keys(rows.get(at)), rows.subList(at + 1, rows.size()));
  }

  /** The index of the first of these names that the header has in any spelling, or -1. */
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
    List<String> folded = keys.stream().map(Folding::key).toList();
    return names.stream()
        .mapToInt(name -> folded.indexOf(Folding.key(name)))
        .filter(i -> i >= 0)
        .findFirst()
        .orElse(-1);
  }

  private static List<String> keys(Row row) {
    return row.cells().stream().map(Table::key).toList();
  }

  private static int headerIndex(List<Row> rows, List<String> names) {
    return IntStream.range(0, Math.min(rows.size(), Delimited.MOST_TITLE_ROWS))
        .filter(i -> indexOf(keys(rows.get(i)), names) >= 0)
        .findFirst()
        .orElse(-1);
  }
}
