package org.mezrab.annotation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.InputFiles;
import org.mezrab.io.Limits;
import org.mezrab.io.Numbers;
import org.mezrab.io.Row;
import org.mezrab.io.Table;
import org.mezrab.io.TextFiles;

/** Reads timed labels from lab, delimited and JAMS files, and writes lab. */
public final class LabelFiles {
  /** The extensions of label files, the preferred one first. */
  public static final List<String> EXTENSIONS = List.of("lab", "jams", "csv", "tsv", "txt");

  /** Gaps and overlaps up to this many seconds are taken for rounding, and mended in silence. */
  private static final double SLACK = 0.05;

  private static final List<List<String>> COLUMNS =
      List.of(
          List.of("start", "t_start", "start_time", "start_s", "onset", "begin", "from"),
          List.of("end", "t_end", "end_time", "end_s", "offset", "stop", "to"),
          List.of("chord", "label", "shorthand", "value", "name"));

  private LabelFiles() {}

  /** A segment and where it stood, for messages. */
  record Entry(Segment segment, String place) {}

  /** Reads contiguous segments, every label of which must be a chord. */
  public static List<Segment> readChords(Path file, Feedback feedback) {
    return read(file, true, feedback);
  }

  /**
   * Reads contiguous segments. A large gap becomes N and a large overlap is cut, each with a
   * warning.
   *
   * @param chordsOnly whether a label that is no chord is an error
   */
  public static List<Segment> read(Path file, boolean chordsOnly, Feedback feedback) {
    List<Entry> entries =
        new ArrayList<>(
            InputFiles.extension(file).equals("jams") ? Jams.readChords(file) : readTable(file));
    entries.forEach(entry -> check(entry, chordsOnly));
    entries.removeIf(entry -> entry.segment.duration() <= 0);
    entries.sort(Comparator.comparingDouble(entry -> entry.segment.start()));
    if (entries.isEmpty()) {
      throw new InputException(file, "holds no labels");
    }
    return mend(entries, feedback);
  }

  private static List<Entry> readTable(Path file) {
    Table table = Table.numeric(file, 2, COLUMNS);
    return table.rows().stream()
        .map(
            row ->
                new Entry(
                    new Segment(row.number(0), row.number(1), label(table, row)),
                    file + ":" + row.line()))
        .toList();
  }

  /**
   * A label may have been split at its own spaces or commas; further columns are not part of it.
   */
  private static String label(Table table, Row row) {
    List<String> cells =
        row.cells().stream()
            .skip(2)
            .takeWhile(cell -> !cell.isEmpty() && !cell.startsWith("#"))
            .toList();
    if (row.cell(2).contains("(") && !row.cell(2).contains(")")) {
      return String.join(",", row.cells().subList(2, row.cells().size()))
          .replaceAll(",+", ",")
          .replaceFirst("(\\)[^,]*),.*", "$1");
    }
    boolean moreColumns =
        table.header().size() > 3
            || (Harte.parse(row.cell(2)).isPresent() && Numbers.parse(row.cell(3)).isPresent());
    return moreColumns ? row.cell(2) : String.join(" ", cells);
  }

  private static void check(Entry entry, boolean chordsOnly) {
    Segment segment = entry.segment;
    if (segment.start() < -SLACK
        || segment.duration() < -SLACK
        || !(segment.end() <= Limits.AUDIO_SECONDS)) {
      throw new InputException(
          entry.place
              + ": "
              + segment.start()
              + " to "
              + segment.end()
              + " is not an interval in seconds");
    }
    if (segment.label().isEmpty()) {
      throw new InputException(entry.place + ": the label is missing");
    }
    if (chordsOnly && Harte.parse(segment.label()).isEmpty()) {
      throw new InputException(
          entry.place + ": " + TextFiles.quote(segment.label()) + " is not a chord");
    }
  }

  private static List<Segment> mend(List<Entry> entries, Feedback feedback) {
    List<Segment> result = new ArrayList<>();
    for (int i = 0; i < entries.size(); i++) {
      Segment segment = entries.get(i).segment;
      double next = i + 1 < entries.size() ? entries.get(i + 1).segment.start() : segment.end();
      double gap = next - segment.end();
      if (Math.abs(gap) > SLACK) {
        feedback.warn(
            entries.get(i + 1).place
                + ": "
                + (gap > 0 ? "a gap of " : "an overlap of ")
                + Numbers.fixed(Math.abs(gap), 3)
                + " s before this label; "
                + (gap > 0 ? "read as N" : "the earlier label is cut"));
      }
      result.add(
          new Segment(
              Math.max(0, segment.start()), gap > SLACK ? segment.end() : next, segment.label()));
      if (gap > SLACK) {
        result.add(new Segment(segment.end(), next, "N"));
      }
    }
    return result.stream().filter(segment -> segment.duration() > 0).toList();
  }

  /** Segments as a lab file: start, end and label, with spaces between. */
  public static String format(List<Segment> segments) {
    return segments.stream()
        .map(
            s ->
                Numbers.fixed(s.start(), 3)
                    + " "
                    + Numbers.fixed(s.end(), 3)
                    + " "
                    + s.label()
                    + "\n")
        .collect(Collectors.joining());
  }
}
