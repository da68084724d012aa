package org.mezrab.notation.scores;

import java.nio.file.Path;
import org.mezrab.dsp.Vectors;
import org.mezrab.io.Feedback;
import org.mezrab.io.Numbers;
import org.mezrab.io.Row;
import org.mezrab.io.TextFiles;

/**
 * A table's column of bends.
 *
 * @param column -1 if there is none
 * @param centre the value that bends nothing
 * @param perSemitone the values in a semitone
 */
record Bends(int column, double centre, double perSemitone) {
  /** MIDI's pitch wheel moves this far each way, which is two semitones by default. */
  private static final int WHEEL = 8192;

  private static final int WHEEL_SEMITONE = WHEEL / 2;
  private static final int CENTS = 100;

  /** The unit is the one that the header states, or else the one that the values suggest. */
  static Bends of(Path file, NoteColumns columns, Feedback feedback) {
    int column = columns.bend();
    if (column < 0 || columns.has(column, "semitones?|st|alter")) {
      return new Bends(column, 0, 1);
    }
    if (columns.has(column, "cents?|detune|deviation|سنت")) {
      return new Bends(column, 0, CENTS);
    }
    double largest = columns.numbers(column).map(Math::abs).max().orElse(0);
    if (largest == 0 || largest > 2 * CENTS) {
      // A wheel that is counted from its bottom rests at its middle value, and not at 0.
      double median = Vectors.quantile(columns.numbers(column).toArray(), 0.5);
      boolean unsigned = median > WHEEL_SEMITONE;
      return new Bends(column, unsigned ? WHEEL : 0, WHEEL_SEMITONE);
    }
    boolean semitones = largest <= 2 && columns.numbers(column).anyMatch(v -> v != Math.rint(v));
    feedback.warn(
        file
            + ": the column "
            + TextFiles.quote(columns.heading(column).name())
            + " is read as "
            + (semitones ? "semitones" : "cents")
            + "; a header with 'cents' or 'semitones' would settle it");
    return new Bends(column, 0, semitones ? 1 : CENTS);
  }

  /** The bend of a row, in semitones. */
  double of(Row row) {
    return Numbers.isMissing(row.cell(column)) ? 0 : (row.number(column) - centre) / perSemitone;
  }
}
