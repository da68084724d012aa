package org.mezrab.notation.scores;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.mezrab.annotation.Note;
import org.mezrab.dsp.MidiPitch;
import org.mezrab.io.Feedback;
import org.mezrab.io.Heading;
import org.mezrab.io.Heading.Unit;
import org.mezrab.io.InputException;
import org.mezrab.io.Limits;
import org.mezrab.io.Numbers;
import org.mezrab.io.Row;
import org.mezrab.io.Table;
import org.mezrab.io.TextFiles;
import org.mezrab.io.TimedTable;
import org.mezrab.notation.NoteName;

/**
 * A table with one note in each row. Its pitch is in Hz, or a MIDI number or a name with an
 * optional bend. Without a column of starts, the notes follow one another.
 */
final class NoteTable {
  /** Without one of these near its top, a table has nothing that a pitch track could not have. */
  private static final Pattern TELLING_WORD =
      Pattern.compile(
          "(?i)bend|cent|detune|deviation|wheel|alter|dur|len|koma53|\\b[a-g]\\S?\\d|مدت|سنت");

  /** A header above names of notes, where there are no numbers to tell it by, has one of these. */
  private static final List<String> NAMES =
      List.of("duration", "length", "note", "note_name", "pitch", "name", "midi", "koma53", "نت");

  /** The order of mir_eval, for a table without a header. */
  private static final List<String> DEFAULT_HEADER = List.of("start", "end", "hz");

  private static final Pattern REST = Pattern.compile("(?i)r|rest|-|سکوت");

  /** The length of a beat, at MIDI's default tempo. */
  private static final double BEAT_SECONDS = 0.5;

  private static final int COMMAS_IN_OCTAVE = 53;
  private static final int HIGHEST_KEY = 127;
  private static final int VELOCITY = 80;

  private final Path file;
  private final NoteColumns columns;
  private final List<Row> rows;
  private final int start;
  private final int end;
  private final int duration;
  private final int commas;
  private final int hz;
  private final int key;
  private final int name;

  private NoteTable(Path file, Table table) {
    this.file = file;
    columns = new NoteColumns(table);
    rows = table.rows();
    start = columns.start();
    end = columns.end();
    duration = columns.duration();
    commas = columns.commas();
    hz = columns.hz();
    key = columns.key();
    name = columns.name();
  }

  /** The table in the text of a file. */
  static NoteTable of(Path file, String text) {
    TimedTable timed;
    try {
      timed = TimedTable.parse(file, text, Feedback.NONE);
    } catch (InputException notMostlyNumbers) {
      return byNames(file).orElseThrow(() -> notMostlyNumbers);
    }
    List<String> header = timed.headings().stream().map(h -> Table.key(h.name())).toList();
    NoteTable table = new NoteTable(file, new Table(header, timed.rows()));
    if (table.isComplete()) {
      return table;
    }
    return byNames(file)
        .orElse(
            header.isEmpty()
                ? new NoteTable(file, new Table(DEFAULT_HEADER, timed.rows()))
                : table);
  }

  private static Optional<NoteTable> byNames(Path file) {
    try {
      return Optional.of(new NoteTable(file, Table.named(file, NAMES)))
          .filter(NoteTable::isComplete);
    } catch (InputException noSuchHeader) {
      return Optional.empty();
    }
  }

  /** The table, if it has bends, or only names for its pitches, or only lengths for its times. */
  static Optional<NoteTable> ifOnlyNotes(Path file, String text) {
    int opening = Math.min(text.length(), ForeignScore.OPENING);
    if (!TELLING_WORD.matcher(text).region(0, opening).find()) {
      return Optional.empty();
    }
    try {
      return Optional.of(of(file, text)).filter(NoteTable::isNoPitchTrack);
    } catch (InputException noTable) {
      return Optional.empty();
    }
  }

  private boolean isComplete() {
    return (commas >= 0 || hz >= 0 || key >= 0 || name >= 0) && (start >= 0 || duration >= 0);
  }

  private boolean isNoPitchTrack() {
    return isComplete() && (start < 0 || (hz < 0 && (key < 0 || columns.bend() >= 0)));
  }

  /** The notes in order of time, without the rests. */
  List<Note> notes(Feedback feedback) {
    if (!isComplete()) {
      throw new InputException(
          file,
          "a table of notes needs a column 'start' or 'duration', and 'hz', 'midi' or 'note'");
    }
    Bends bends = hz >= 0 ? new Bends(-1, 0, 1) : Bends.of(file, columns, feedback);
    List<Note> notes = new ArrayList<>();
    double time = 0;
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      OptionalDouble pitch = pitch(row, bends);
      // A row with neither a pitch nor a time is a mark, such as the bracket of a phrase.
      if (pitch.isEmpty() && Numbers.isMissing(row.cell(start >= 0 ? start : duration))) {
        continue;
      }
      double from = start >= 0 ? seconds(row, start) : time;
      time = endOf(i, from);
      if (!(from >= 0 && time >= from && time <= Limits.AUDIO_SECONDS)) {
        throw row.fault("a note cannot last from " + from + " s to " + time + " s");
      }
      if (pitch.isPresent() && time > from) {
        notes.add(Note.of(from, time, 0, pitch.getAsDouble(), VELOCITY));
      }
    }
    if (notes.isEmpty()) {
      throw new InputException(file, "is a table with no notes");
    }
    notes.sort(Comparator.comparingDouble(Note::start));
    return notes;
  }

  /** Without a length, a note lasts until the next, and the last as long as the one before it. */
  private double endOf(int index, double from) {
    Row row = rows.get(index);
    if (duration >= 0) {
      return from + seconds(row, duration);
    }
    if (end >= 0) {
      return seconds(row, end);
    }
    if (index + 1 < rows.size()) {
      return seconds(rows.get(index + 1), start);
    }
    return from + (index > 0 ? from - seconds(rows.get(index - 1), start) : BEAT_SECONDS);
  }

  /** A column that states no unit has that of the starts. */
  private double seconds(Row row, int column) {
    Heading heading = columns.heading(column);
    int stating = heading.unit() == Unit.UNSTATED && start >= 0 ? start : column;
    double unit =
        columns.has(stating, "beats?|quarters?")
            ? BEAT_SECONDS
            : columns.heading(stating).unit().seconds();
    if (Double.isNaN(unit)) {
      throw new InputException(
          file, "the column " + TextFiles.quote(heading.name()) + " is not in seconds or beats");
    }
    return row.time(column) * unit;
  }

  /** A row's pitch as a MIDI key; none for a rest. A quarter tone is not bent a second time. */
  private OptionalDouble pitch(Row row, Bends bends) {
    int column = commas >= 0 ? commas : hz >= 0 ? hz : key >= 0 ? key : name;
    String cell = row.cell(column);
    if (Numbers.isMissing(cell) || REST.matcher(cell).matches()) {
      return OptionalDouble.empty();
    }
    double value = column == name ? keyOfName(row) : row.number(column);
    if (value <= 0) {
      return OptionalDouble.empty();
    }
    double pitch;
    if (column == commas) {
      pitch = 12 * value / COMMAS_IN_OCTAVE;
    } else if (column == hz) {
      pitch = MidiPitch.of(value);
    } else {
      pitch = value + (value == Math.rint(value) ? bends.of(row) : 0);
    }
    if (!(pitch > 0 && pitch <= HIGHEST_KEY)) {
      throw row.fault("the pitch " + TextFiles.quote(cell) + " is outside the range of MIDI");
    }
    return OptionalDouble.of(pitch);
  }

  private double keyOfName(Row row) {
    return NoteName.parse(row.cell(name))
        .orElseThrow(
            () -> row.fault(TextFiles.quote(row.cell(name)) + " is no note such as 'E4 koron'"))
        .key();
  }
}
