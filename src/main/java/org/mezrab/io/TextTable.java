package org.mezrab.io;

import java.util.List;

/** Lays rows out in aligned columns for a terminal. */
public final class TextTable {
  private TextTable() {}

  /** The rows, of which the first is the header. Columns of numbers are aligned right. */
  public static String format(List<List<String>> rows) {
    int columns = rows.stream().mapToInt(List::size).max().orElse(0);
    int[] widths = new int[columns];
    boolean[] text = new boolean[columns];
    for (int r = 0; r < rows.size(); r++) {
      for (int c = 0; c < rows.get(r).size(); c++) {
        String cell = rows.get(r).get(c);
        widths[c] = Math.max(widths[c], cell.length());
        text[c] |= r > 0 && cell.length() > 1 && Numbers.parse(cell).isEmpty();
      }
    }
    StringBuilder table = new StringBuilder();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int c = 0; c < row.size(); c++) {
        String padding = " ".repeat(widths[c] - row.get(c).length());
        line.append(text[c] ? row.get(c) + padding : padding + row.get(c)).append("  ");
      }
      table.append(line.toString().stripTrailing()).append('\n');
    }
    return table.toString();
  }
}
