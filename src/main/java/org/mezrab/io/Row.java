package org.mezrab.io;

import java.nio.file.Path;
import java.util.List;

/**
 * One row of a {@link Table}, which knows its place so that faults can name it.
 *
 * @param line the line in the file, counted from 1
 * @param cells the cells, stripped of quotes and outer spaces
 */
public record Row(Path file, long line, List<String> cells) {
  /** A cell, or the empty string where the row has none. */
  public String cell(int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : "";
  }

  /** A cell that must hold a number. */
  public double number(int column) {
    return Numbers.parse(cell(column))
        .orElseThrow(
            () ->
                fault(
                    "column "
                        + (column + 1)
                        + " should be a number, but is "
                        + TextFiles.quote(cell(column))));
  }

  /** A cell that must hold a number, or a time such as 1:02.5. */
  public double time(int column) {
    return Numbers.parseTime(cell(column)).orElseGet(() -> number(column));
  }

  /** Whether a cell holds a number or a time. */
  public boolean isNumber(int column) {
    return Numbers.parseTime(cell(column)).isPresent();
  }

  /** The file and the line, to start a message with. */
  public String place() {
    return file + ":" + line;
  }

  /** An exception that names this row. */
  public InputException fault(String cause) {
    return new InputException(file, line, cause);
  }
}
