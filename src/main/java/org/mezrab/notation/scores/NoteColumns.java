package org.mezrab.notation.scores;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mezrab.io.Heading;
import org.mezrab.io.Heading.Role;
import org.mezrab.io.Heading.Unit;
import org.mezrab.io.Numbers;
import org.mezrab.io.Table;
import org.mezrab.notation.NoteName;

/** Finds the columns of a table of notes. Each method gives an index, or -1 if there is none. */
record NoteColumns(Table table) {
  /** No note is bent by more cents than this; larger ones count from some other note. */
  private static final int MOST_CENTS = 200;

  private static final int HIGHEST_KEY = 127;

  int start() {
    return first(i -> heading(i).role() == Role.START && !isSymbTr());
  }

  int end() {
    return first(i -> heading(i).role() == Role.END && !isSymbTr());
  }

  int duration() {
    return isSymbTr()
        ? table.column(List.of("ms"))
        : first(i -> heading(i).role() == Role.DURATION);
  }

  /** Pitch in 53rds of an octave, as the SymbTr collection of Turkish scores has it. */
  int commas() {
    return table.column(List.of("koma53"));
  }

  private boolean isSymbTr() {
    return commas() >= 0;
  }

  int hz() {
    return first(
        i ->
            heading(i).role() == Role.PITCH
                && (heading(i).unit() == Unit.HERTZ
                    || has(i, "f0|freq.*")
                    || (isPlainPitch(i) && numbers(i).anyMatch(value -> value > HIGHEST_KEY))));
  }

  /** MIDI numbers. */
  int key() {
    IntPredicate fits =
        i -> numbers(i).findAny().isPresent() && numbers(i).allMatch(key -> key <= HIGHEST_KEY);
    int named =
        first(i -> has(i, "midi.*") && !has(i, ".*bend|velocity|channel|program") && fits.test(i));
    return named >= 0
        ? named
        : first(i -> (heading(i).unit() == Unit.MIDI || isPlainPitch(i)) && fits.test(i));
  }

  private boolean isPlainPitch(int column) {
    return heading(column).role() == Role.PITCH
        && heading(column).unit() == Unit.UNSTATED
        && !has(column, "f0|freq.*");
  }

  /** Names such as E4 koron. A column of chords or labels may hold an A7, and is no such thing. */
  int name() {
    return first(
        i ->
            has(i, "note|notes|pitch|name|نت")
                && 2
                        * table.rows().stream()
                            .filter(r -> NoteName.parse(r.cell(i)).isPresent())
                            .count()
                    > table.rows().size());
  }

  /** What is added to each note's MIDI number or name. */
  int bend() {
    int cents =
        first(
            i ->
                has(i, "cents?|detune|deviation|سنت")
                    && numbers(i).allMatch(value -> Math.abs(value) <= MOST_CENTS));
    return cents >= 0 ? cents : first(i -> has(i, ".*bends?|.*wheel|alter") && !isContour(i));
  }

  /** Basic Pitch ends each row with a bend for every frame, too coarse to tell a quarter tone. */
  private boolean isContour(int column) {
    return column == table.header().size() - 1
        && table.rows().stream().anyMatch(row -> row.isNumber(column + 1));
  }

  Heading heading(int column) {
    return column < 0 ? Heading.NONE : Heading.of(table.header().get(column));
  }

  /** Whether some word of a column's name matches a pattern. */
  boolean has(int column, String word) {
    return List.of(table.header().get(column).split("_")).stream().anyMatch(w -> w.matches(word));
  }

  DoubleStream numbers(int column) {
    return table.rows().stream().flatMapToDouble(row -> Numbers.parse(row.cell(column)).stream());
  }

  private int first(IntPredicate wanted) {
    return IntStream.range(0, table.header().size()).filter(wanted).findFirst().orElse(-1);
  }
}
