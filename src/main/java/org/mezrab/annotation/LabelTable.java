package org.mezrab.annotation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mezrab.annotation.Tier.Entry;
import org.mezrab.io.Extent;
import org.mezrab.io.Feedback;
import org.mezrab.io.Heading.Role;
import org.mezrab.io.Numbers;
import org.mezrab.io.Row;
import org.mezrab.io.TimedTable;

/** Finds the start, the end and the label in the rows of a table. */
final class LabelTable {
  private final TimedTable table;
  private final int start;
  private final int label;

  /** Whether numbers follow the labels as a column of their own, such as confidences. */
  private final boolean numbersFollow;

  private LabelTable(TimedTable table) {
    this.table = table;
    start = table.startColumn();
    label = labelColumn();
    numbersFollow =
        table.rows().stream().allMatch(row -> row.isNumber(label + 1))
            && !(table.spaced()
                && table.rows().stream().allMatch(row -> extendsChord(row, label + 1)));
  }

  static List<Entry> entries(TimedTable table, Feedback feedback) {
    if (table.rows().isEmpty()) {
      return List.of();
    }
    LabelTable layout = new LabelTable(table);
    Optional<Extent> extent = Extent.named(table).or(() -> layout.unnamedExtent(feedback));
    return table.rows().stream()
        .map(row -> Entry.read(row.place(), () -> layout.entry(row, extent)))
        .toList();
  }

  /** Whether a table was made from a TextGrid, in which an interval may have no text. */
  static boolean isFromPraat(TimedTable table) {
    return table.heading(table.column(Role.START)).name().matches("[tx]min");
  }

  private Entry entry(Row row, Optional<Extent> extent) {
    double from = table.seconds(row, start, start);
    double to =
        extent.filter(e -> !lacksEnd(row, e)).map(e -> e.end(table, row, start)).orElse(Double.NaN);
    String text = label(row);
    // Praat shows an empty cell as a question mark.
    boolean blank = (text.isEmpty() || text.equals("?")) && isFromPraat(table);
    return new Entry(from, to, blank ? Tier.FILLER : text, row.place());
  }

  /** A table whose ends are the next starts has none in its last row. */
  private boolean lacksEnd(Row row, Extent extent) {
    return row.line() == table.rows().get(table.rows().size() - 1).line()
        && table.heading(extent.column()).isKnown()
        && Numbers.isMissing(row.cell(extent.column()));
  }

  /** Of named columns, one with text comes first: Sonic Visualiser's "value" is a number. */
  private int labelColumn() {
    List<Integer> named = new ArrayList<>(table.columns(Role.LABEL));
    named.addAll(table.columns(Role.ROOT));
    List<Integer> open = table.openColumnsAfter(start).boxed().toList();
    if (!named.isEmpty() && !table.heading(named.get(0)).name().equalsIgnoreCase("value")) {
      return named.get(0);
    }
    // Where labels are numbers too, the first open column holds the ends, unless those are named.
    int ends = Extent.named(table).isPresent() ? 0 : 1;
    Stream<Stream<Integer>> likeliestFirst =
        Stream.of(
            Stream.concat(named.stream(), open.stream()).filter(this::holdsText),
            named.stream(),
            open.stream().skip(ends),
            IntStream.range(0, table.headings().size()).filter(this::holdsText).boxed());
    int beyondAll = Math.max(table.headings().size(), start + 2);
    return likeliestFirst.flatMap(columns -> columns).findFirst().orElse(beyondAll);
  }

  private boolean holdsText(int column) {
    return !table.holdsNumbers(column)
        && table.rows().stream().anyMatch(row -> !row.cell(column).isEmpty());
  }

  /**
   * Among the numbers between the start and the label, the reading under which the rows follow one
   * another best. Sonic Annotator puts a duration first, and Sonic Visualiser a value.
   */
  private Optional<Extent> unnamedExtent(Feedback feedback) {
    List<Integer> columns =
        table
            .openColumnsAfter(start)
            .filter(i -> (i < label || label < start) && table.holdsNumbers(i))
            .limit(4)
            .boxed()
            .toList();
    if (columns.isEmpty()) {
      return Optional.empty();
    }
    List<Extent> readings = Extent.readings(columns);
    Extent plain = readings.get(0);
    if (table.rows().stream().allMatch(row -> row.cell(start).equals(row.cell(plain.column())))) {
      return Optional.of(plain);
    }
    Extent best = plain;
    Extent.Fit plainFit = plain.fit(table, start);
    Extent.Fit bestFit = plainFit;
    for (Extent reading : readings) {
      Extent.Fit fit = reading.fit(table, start);
      boolean credible =
          columns.size() > 1
              || fit.isChain()
              || (2 * plainFit.empty() > plainFit.rows() && fit.overlapping() == 0);
      // After a value, Sonic Visualiser writes a duration, and no tool is known to write an end.
      boolean preferred = reading.column() == best.column() && reading.column() != plain.column();
      if (credible && fit.score() >= bestFit.score() + (preferred ? 0 : 1)) {
        best = reading;
        bestFit = fit;
      }
    }
    boolean sure =
        columns.size() > 1
            ? bestFit.isChain()
            : best.equals(plain) || (bestFit.isChain() && bestFit.rows() > 2);
    if (!sure) {
      feedback.warn(
          table.file()
              + ": column "
              + (best.column() + 1)
              + " is read as the "
              + (best.isDuration() ? "duration" : "end")
              + "; a header would settle it");
    }
    return Optional.of(best);
  }

  /**
   * A label may have been cut at its own spaces; further columns and comments are no part of it.
   */
  private String label(Row row) {
    boolean lastColumn = table.headings().size() <= label + 1;
    int end = label + 1;
    while (lastColumn && !numbersFollow && isPartOfLabel(row, end)) {
      end++;
    }
    String text = String.join(" ", IntStream.range(label, end).mapToObj(row::cell).toList());
    if (!lastColumn
        && table.spaced()
        && row.cells().size() > table.headings().size()
        && extendsChord(row, label + 1)) {
      throw row.fault("has more cells than the header; quote any label that holds a space");
    }
    return withQualityAndBass(row, text);
  }

  private boolean isPartOfLabel(Row row, int column) {
    String cell = row.cell(column);
    if (cell.isEmpty()) {
      return false;
    }
    if (cell.startsWith("#")) {
      // A lone # opens a comment, unless all that follows is part of the chord.
      return extendsChord(row, cell.length() > 1 ? column : row.cells().size() - 1);
    }
    boolean numberAfterChord = row.isNumber(column) && extendsChord(row, column - 1);
    return !numberAfterChord || extendsChord(row, column);
  }

  /** Whether the label up to and with a cell is a chord, as "C 7" is and "C 0.9" is not. */
  private boolean extendsChord(Row row, int column) {
    return Harte.parse(upTo(row, column + 1)).isPresent();
  }

  private String upTo(Row row, int end) {
    return IntStream.range(label, end).mapToObj(row::cell).collect(Collectors.joining(" "));
  }

  /** A header may spread a chord over columns for its root, its quality and its bass. */
  private String withQualityAndBass(Row row, String root) {
    String quality = row.cell(table.column(Role.QUALITY));
    String bass = row.cell(table.column(Role.BASS));
    String chord = root;
    if (Harte.isNote(root) && !quality.isEmpty()) {
      String joined = root + ":" + quality.replaceFirst("^:", "");
      boolean named = table.heading(label).role() == Role.ROOT;
      chord = named || Harte.parse(joined).isPresent() ? joined : root;
    }
    boolean rooted = Harte.parse(chord).filter(Chord::hasRoot).isPresent();
    boolean inverted = (Harte.isNote(bass) && !bass.equals(root)) || bass.matches("[b#]+\\d+");
    return rooted && inverted && !chord.contains("/") ? chord + "/" + bass : chord;
  }
}
