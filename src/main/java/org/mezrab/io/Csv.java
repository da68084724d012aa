package org.mezrab.io;

import java.util.List;
import org.apache.commons.csv.CSVFormat;

/** Writes CSV that a spreadsheet opens with names and labels left as text. */
public final class Csv {
  private static final String FORMULA_STARTS = "=+-@\t\r";

  private Csv() {}

  /**
   * The rows as CSV. A cell that a spreadsheet would run as a formula gets a leading apostrophe.
   */
  public static String format(List<List<String>> rows) {
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      text.append(CSVFormat.DEFAULT.format(row.stream().map(Csv::guard).toArray())).append('\n');
    }
    return text.toString();
  }

  /** Takes off the apostrophe that {@link #format} put on a cell. */
  public static String unguard(String cell) {
    return cell.startsWith("'") && isFormula(cell.substring(1)) ? cell.substring(1) : cell;
  }

  private static String guard(String cell) {
    return isFormula(cell) ? "'" + cell : cell;
  }

  private static boolean isFormula(String cell) {
    String start = cell.stripLeading();
    return !start.isEmpty()
        && FORMULA_STARTS.indexOf(start.charAt(0)) >= 0
        && Numbers.parse(cell).isEmpty();
  }
}
