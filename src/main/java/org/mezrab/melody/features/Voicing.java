package org.mezrab.melody.features;

import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import org.mezrab.io.Feedback;
import org.mezrab.io.Heading.Role;
import org.mezrab.io.Numbers;
import org.mezrab.io.Row;
import org.mezrab.io.TimedTable;

/** Which frames of a table have a pitch, by the tracker's voiced flag or else its confidence. */
final class Voicing {
  /** Frames that a tracker trusts less than this are unvoiced. */
  private static final double LEAST_CONFIDENCE = 0.5;

  private static final Set<String> TRUE = Set.of("true", "t", "yes");
  private static final Set<String> FALSE = Set.of("false", "f", "no");

  private Voicing() {}

  /**
   * Sets the unvoiced frames to 0. pYIN's probability and Melodia's small confidences are no
   * verdicts where the tracker has marked such frames itself.
   *
   * @param pitch the column that the pitches came from
   * @param hz one for each row
   */
  static void silenceUnvoiced(TimedTable table, int pitch, double[] hz, Feedback feedback) {
    int flag = table.column(Role.VOICED);
    if (flag < 0) {
      flag = table.openColumnsAfter(pitch).filter(i -> holdsFlags(table, i)).findFirst().orElse(-1);
    }
    if (!table.isBlank(flag)) {
      silence(table, flag, LEAST_CONFIDENCE, hz);
      return;
    }
    boolean marked = Arrays.stream(hz).anyMatch(value -> value <= 0);
    int column = table.column(Role.CONFIDENCE);
    if (column < 0 && !marked) {
      column = table.column(Role.VOICED_PROBABILITY);
    }
    boolean guessed = column < 0 && !marked;
    if (guessed) {
      column =
          table.openColumnsAfter(pitch).filter(i -> holdsShares(table, i)).findFirst().orElse(-1);
    }
    double top = table.numbers(column).max().orElse(0);
    if (table.isBlank(column) || (top < LEAST_CONFIDENCE && (marked || guessed))) {
      return;
    }
    boolean percent = top > 2;
    double least = percent ? 100 * LEAST_CONFIDENCE : LEAST_CONFIDENCE;
    int silenced = silence(table, column, least, hz);
    if ((guessed && silenced > 0) || silenced == hz.length) {
      feedback.warn(
          table.file()
              + ": column "
              + (column + 1)
              + " is read as a confidence, and "
              + silenced
              + " frames under "
              + least
              + " as unvoiced");
    }
  }

  /** Whether a column holds only true and false. */
  static boolean holdsFlags(TimedTable table, int column) {
    return table.rows().stream().allMatch(row -> row.cell(column).matches("(?i)true|false"));
  }

  private static boolean holdsShares(TimedTable table, int column) {
    return table.rows().stream().allMatch(row -> row.isNumber(column))
        && table.numbers(column).allMatch(value -> value >= 0 && value <= 1);
  }

  /** Returns how many rows fall short. */
  private static int silence(TimedTable table, int column, double least, double[] hz) {
    int silenced = 0;
    for (int i = 0; i < hz.length; i++) {
      if (confidence(table.rows().get(i), column) < least) {
        hz[i] = 0;
        silenced++;
      }
    }
    return silenced;
  }

  private static double confidence(Row row, int column) {
    String cell = row.cell(column).toLowerCase(Locale.ROOT);
    if (TRUE.contains(cell)) {
      return 1;
    }
    return FALSE.contains(cell) || Numbers.isMissing(cell) ? 0 : row.number(column);
  }
}
