package org.mezrab.melody.features;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.mezrab.dsp.MidiPitch;
import org.mezrab.dsp.Vectors;
import org.mezrab.io.Extent;
import org.mezrab.io.Feedback;
import org.mezrab.io.Heading;
import org.mezrab.io.Heading.Role;
import org.mezrab.io.Heading.Unit;
import org.mezrab.io.InputException;
import org.mezrab.io.Numbers;
import org.mezrab.io.Row;
import org.mezrab.io.Table;
import org.mezrab.io.TextFiles;
import org.mezrab.io.TimedTable;

/**
 * A pitch track or a list of notes in a table, as CREPE, pYIN, Praat, aubio and Tony write them.
 */
final class PitchTable {
  /** Rows that are usually further apart than this many seconds are notes, and not frames. */
  private static final double LONGEST_FRAME = 0.06;

  /** A table with this many rows is no short list of notes, one to a second. */
  private static final int MANY_ROWS = 200;

  /** If its rows are usually more seconds apart than this, its times are in some other unit. */
  private static final double LONGEST_NOTE = 2.5;

  private static final int HIGHEST_KEY = 127;

  private final TimedTable table;
  private final List<Row> rows;
  private final Feedback feedback;

  /** The column of times, or -1 if the rows are frames at a step that the file does not give. */
  private final int time;

  private PitchTable(TimedTable table, Feedback feedback) {
    this.table = table;
    this.feedback = feedback;
    rows = table.rows();
    time = timeColumn();
  }

  /**
   * Reads the text of a file.
   *
   * @param step seconds from one row to the next, for a table that has no times
   */
  static MelodyLabels read(Path file, String text, OptionalDouble step, Feedback feedback) {
    TimedTable table = parse(file, text, feedback);
    if (table.rows().isEmpty()) {
      throw new InputException(file, "holds no rows of seconds and Hz");
    }
    if (table.tiers().size() > 1) {
      throw new InputException(
          file, "holds the pitches of several recordings; save each by itself");
    }
    return new PitchTable(table, feedback).labels(step);
  }

  /** Whether the first lines of a text look like pitches, and not like labels, onsets or prose. */
  static boolean looksLikePitches(Path file, String firstLines) {
    TimedTable table = parse(file, firstLines, Feedback.NONE);
    if (table.rows().isEmpty()) {
      return false;
    }
    PitchTable pitches = new PitchTable(table, Feedback.NONE);
    int named = table.column(Role.PITCH);
    if (named >= 0) {
      return table.holdsNumbers(named) || table.isBlank(named);
    }
    boolean onlyNumbers =
        table
            .openColumnsAfter(-1)
            .allMatch(i -> pitches.isNumeric(i) || Voicing.holdsFlags(table, i));
    return onlyNumbers && (pitches.time >= 0 || !pitches.rises(pitches.firstOpen()));
  }

  /**
   * pandas writes a lone NaN as "", which would pass for a blank row. A Praat matrix is one row.
   */
  private static TimedTable parse(Path file, String text, Feedback feedback) {
    TimedTable table = TimedTable.parse(file, text.replaceAll("(?m)^\"\"$", "NaN"), feedback);
    if (table.rows().size() != 1
        || table.rows().get(0).cells().size() <= 5
        || !table.headings().isEmpty()) {
      return table;
    }
    Row only = table.rows().get(0);
    List<Row> column =
        only.cells().stream().map(cell -> new Row(file, only.line(), List.of(cell))).toList();
    return new TimedTable(file, List.of(), column, false);
  }

  private int timeColumn() {
    int named = table.column(Role.START);
    if (named >= 0) {
      return table.heading(named).unit() == Unit.STEPS ? -1 : named;
    }
    int first = firstOpen();
    if (first < 0) {
      return -1;
    }
    if (table.column(Role.PITCH) >= 0) {
      return rises(first) ? first : -1;
    }
    boolean more = IntStream.range(first + 1, first + 3).anyMatch(this::mayHoldPitch);
    boolean pitchFirst =
        table.holdsNumbers(first) && isHz(first) && !rises(first) && !isHz(first + 1);
    return more && !pitchFirst ? first : -1;
  }

  private int firstOpen() {
    return table.openColumnsAfter(-1).findFirst().orElse(-1);
  }

  private boolean mayHoldPitch(int column) {
    return (!table.heading(column).isKnown() || isValue(column))
        && rows.stream().anyMatch(row -> column < row.cells().size())
        && isNumeric(column);
  }

  /** Sonic Visualiser calls every measurement a value. */
  private boolean isValue(int column) {
    return Table.key(table.heading(column).name()).equals("value");
  }

  private boolean isNumeric(int column) {
    return table.holdsNumbers(column) || table.isBlank(column);
  }

  /** Whether nine in ten steps down a column go up, as times do and pitches do not. */
  private boolean rises(int column) {
    double[] values = table.numbers(column).toArray();
    long rising = IntStream.range(1, values.length).filter(i -> values[i] > values[i - 1]).count();
    return values.length > 0 && rising >= 0.9 * (values.length - 1);
  }

  private boolean isHz(int column) {
    double[] positive = table.numbers(column).filter(value -> value > 0).toArray();
    return positive.length > 0 && Vectors.quantile(positive, 0.5) >= PitchFrames.LOWEST;
  }

  private int pitchColumn() {
    Optional<Integer> named =
        table.columns(Role.PITCH).stream().filter(this::isNumeric).findFirst();
    if (named.isPresent() || table.column(Role.PITCH) >= 0) {
      return named.orElse(table.column(Role.PITCH));
    }
    int width = rows.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
    List<Integer> candidates =
        IntStream.range(time + 1, width)
            .filter(this::mayHoldPitch)
            .filter(i -> time < 0 || !holdsEnds(i))
            .boxed()
            .toList();
    return candidates.stream()
        .filter(this::isHz)
        .findFirst()
        .or(() -> candidates.stream().findFirst())
        .orElseThrow(() -> new InputException(table.file(), "has no column of pitches in Hz"));
  }

  /** Ends lie before the next start or, where notes overlap, each shortly after its own start. */
  private boolean holdsEnds(int column) {
    Extent.Fit fit = new Extent(column, false).fit(table, time);
    return fit.rows() > 1 && fit.empty() == 0 && (fit.overlapping() == 0 || trailsTimes(column));
  }

  private boolean trailsTimes(int column) {
    return rows.stream()
        .allMatch(
            row ->
                row.isNumber(column) && row.time(column) - seconds(row) < PitchFrames.LOWEST / 2);
  }

  private MelodyLabels labels(OptionalDouble step) {
    int pitch = pitchColumn();
    double[] hz = hz(pitch);
    if (time < 0 && rows.size() > 2 && rises(pitch) && !table.heading(pitch).isKnown()) {
      throw new InputException(table.file(), "holds rising numbers, such as times, and no pitches");
    }
    boolean numbered =
        time >= 0 && !table.heading(time).isKnown() && TimedTable.countsRows(rows, time);
    if (time < 0 || (numbered && (step.isPresent() || rows.size() >= MANY_ROWS))) {
      Voicing.silenceUnvoiced(table, pitch, hz, feedback);
      return atStep(hz, step.orElseThrow(this::needsStep));
    }
    Optional<Extent> extent = extent(pitch);
    if (extent.isEmpty()) {
      Voicing.silenceUnvoiced(table, pitch, hz, feedback);
    }
    PitchFrames frames = new PitchFrames();
    for (int i = 0; i < hz.length; i++) {
      Row row = rows.get(i);
      if (table.spaced() && row.cells().size() <= pitch && isOutOfPlace(i)) {
        throw row.fault("has a pitch, but no time");
      }
      double end = extent.map(e -> e.end(table, row, time)).orElse(Double.NaN);
      frames.add(seconds(row), end, hz[i], row::fault);
    }
    double usualStep = frames.step();
    if (rows.size() >= MANY_ROWS
        && usualStep > LONGEST_NOTE
        && table.heading(time).unit() == Unit.UNSTATED) {
      throw new InputException(
          table.file(),
          "its times do not look like seconds; for milliseconds, head them 'time_ms'");
    }
    return frames.labels(usualStep);
  }

  /**
   * Whether a row's time does not fit between those of its neighbours. Where white space delimits,
   * a row without a time seems to start with its pitch.
   */
  private boolean isOutOfPlace(int index) {
    double own = seconds(rows.get(index));
    boolean afterLast = index == 0 || own >= seconds(rows.get(index - 1));
    if (index + 1 < rows.size()) {
      return !afterLast || own > seconds(rows.get(index + 1));
    }
    return !afterLast || (index > 0 && own > seconds(rows.get(index - 1)) + PitchFrames.LOWEST);
  }

  /** Frames follow one another, unless a column gives their numbers. */
  private MelodyLabels atStep(double[] hz, double step) {
    int numbers = Math.max(time, table.column(Role.START));
    PitchFrames frames = new PitchFrames();
    for (int i = 0; i < hz.length; i++) {
      Row row = rows.get(i);
      frames.add(step * (numbers < 0 ? i : row.number(numbers)), Double.NaN, hz[i], row::fault);
    }
    return frames.labels(step);
  }

  private double seconds(Row row) {
    return table.seconds(row, time, time);
  }

  private InputException needsStep() {
    return new InputException(
        table.file(),
        "has pitches but no times; add a column of them, or give the seconds between its rows with --pitch-step");
  }

  /** The pitches in Hz; 0 where unvoiced. */
  private double[] hz(int column) {
    Heading heading = table.heading(column);
    if (heading.unit() == Unit.RELATIVE) {
      throw new InputException(
          table.file(),
          "the column " + TextFiles.quote(heading.name()) + " is not in Hz or MIDI numbers");
    }
    double[] values =
        rows.stream()
            .mapToDouble(row -> Numbers.isMissing(row.cell(column)) ? 0 : row.number(column))
            .toArray();
    boolean keys =
        heading.unit() == Unit.MIDI || (heading.unit() != Unit.HERTZ && areKeys(values, heading));
    return keys
        ? Arrays.stream(values).map(key -> key > 0 ? MidiPitch.hz(key) : 0).toArray()
        : values;
  }

  /** Where no unit is stated, small numbers on semitones or quarter tones are MIDI numbers. */
  private boolean areKeys(double[] values, Heading heading) {
    double[] voiced = Arrays.stream(values).filter(value -> value > 0).distinct().toArray();
    if (voiced.length < 3
        || Table.key(heading.name()).matches("f0.*|.*freq.*")
        || Arrays.stream(voiced)
            .anyMatch(value -> value > HIGHEST_KEY || value < PitchFrames.LOWEST)) {
      return false;
    }
    boolean keys =
        Table.key(heading.name()).matches("note|key")
            || Arrays.stream(voiced).allMatch(value -> 2 * value == Math.rint(2 * value));
    feedback.warn(
        table.file()
            + ": no pitch is above 127, and they are read as "
            + (keys ? "MIDI numbers" : "Hz")
            + "; a header with 'hz' or 'midi' would settle it");
    return keys;
  }

  /** Notes have lengths: the named column, or one under which no note runs into the next. */
  private Optional<Extent> extent(int pitch) {
    double span = seconds(rows.get(rows.size() - 1)) - seconds(rows.get(0));
    boolean sparse = span > LONGEST_FRAME * (rows.size() - 1);
    List<Integer> open =
        table
            .openColumnsAfter(time)
            .filter(i -> i != pitch && table.holdsNumbers(i))
            .limit(4)
            .boxed()
            .toList();
    return Extent.named(table)
        .filter(named -> table.numbers(named.column()).anyMatch(value -> value > 0))
        .or(
            () ->
                Extent.readings(sparse ? open : List.of()).stream()
                    .filter(
                        reading -> {
                          Extent.Fit fit = reading.fit(table, time);
                          return 10 * (fit.overlapping() + fit.empty()) <= fit.rows()
                              || (reading.equals(new Extent(time + 1, false))
                                  && holdsEnds(time + 1));
                        })
                    .findFirst());
  }
}
