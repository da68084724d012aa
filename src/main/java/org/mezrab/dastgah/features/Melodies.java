package org.mezrab.dastgah.features;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.mezrab.annotation.MidiFiles;
import org.mezrab.annotation.Note;
import org.mezrab.audio.AudioFiles;
import org.mezrab.dsp.MidiPitch;
import org.mezrab.dsp.PitchTrack;
import org.mezrab.dsp.PitchTracker;
import org.mezrab.dsp.Vectors;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.InputFiles;
import org.mezrab.io.Limits;
import org.mezrab.io.Numbers;
import org.mezrab.io.Row;
import org.mezrab.io.Table;
import org.mezrab.io.TextFiles;

/** Reads a melody as a pitch track, from audio, a table of seconds and Hz, or MIDI. */
public final class Melodies {
  /** The tracker for audio. Its ceiling is above the top of the ney. */
  public static final PitchTracker TRACKER = new PitchTracker(75, 1500, true);

  /** Praat's method as published, over the same range. */
  public static final PitchTracker PRAAT = new PitchTracker(75, 1500, false);

  private static final Set<String> TABLES = Set.of("tsv", "csv", "txt", "f0", "pitch");

  /** The extensions of all three kinds of file. */
  public static final Set<String> EXTENSIONS =
      InputFiles.union(InputFiles.union(AudioFiles.EXTENSIONS, MidiFiles.EXTENSIONS), TABLES);

  private static final List<List<String>> COLUMNS =
      List.of(
          List.of("time", "time_s", "seconds", "t"),
          List.of("hz", "f0", "f0_hz", "frequency", "frequency_hz", "pitch", "pitch_hz"));
  private static final Set<String> UNVOICED = Set.of("", "nan", "--undefined--", "na", "n/a");

  private Melodies() {}

  /** Whether a file is a score. */
  public static boolean isMidi(Path file) {
    return MidiFiles.EXTENSIONS.contains(InputFiles.extension(file));
  }

  /** Whether a file is taken for audio. */
  public static boolean isAudio(Path file) {
    return !isMidi(file) && !TABLES.contains(InputFiles.extension(file));
  }

  /**
   * Whether a file that was found in a folder is a text of some other kind, such as a manifest or
   * notes.
   */
  public static boolean isStray(Path file) {
    if (!TABLES.contains(InputFiles.extension(file))) {
      return false;
    }
    try {
      return TextFiles.read(file)
          .lines()
          .limit(40)
          .noneMatch(
              line ->
                  Numbers.latinDigits(line)
                      .matches("[\\s\"]*+\\d[\\d.,eE+-]*[\\s\",;|]+-?\\d[\\d.,eE+\\s\";|-]*+"));
    } catch (InputException unreadable) {
      return false;
    }
  }

  /** Reads a file by its extension. */
  public static PitchTrack read(Path file, Feedback feedback) {
    return read(file, TRACKER, feedback);
  }

  /** The same, with a chosen tracker for audio. */
  public static PitchTrack read(Path file, PitchTracker tracker, Feedback feedback) {
    if (isAudio(file)) {
      return tracker.track(AudioFiles.source(file, feedback));
    }
    return isMidi(file) ? of(MidiFiles.read(file).notes()) : readTable(file);
  }

  /**
   * The line of some notes in order of time: each holds until it ends or the next begins. Of a
   * chord, the top counts.
   */
  public static PitchTrack of(List<Note> notes) {
    float[] keys = new float[1 + frame(notes.stream().mapToDouble(Note::end).max().orElse(0))];
    notes.stream()
        .filter(note -> note.channel() != Note.DRUMS)
        .sorted(
            Comparator.comparingInt((Note note) -> frame(note.start()))
                .thenComparingDouble(Note::pitch))
        .forEach(
            note ->
                Arrays.fill(
                    keys,
                    frame(note.start()),
                    frame(note.end()),
                    (float) Math.max(0, note.pitch())));
    return new PitchTrack(keys);
  }

  /** Each row holds for the table's usual step, so unvoiced frames may be zero or left out. */
  private static PitchTrack readTable(Path file) {
    List<Row> rows = Table.numeric(file, 2, COLUMNS).rows();
    if (rows.isEmpty()) {
      throw new InputException(file, "holds no rows of seconds and Hz");
    }
    double[] times = rows.stream().mapToDouble(row -> row.number(0)).toArray();
    double step =
        Vectors.quantile(
            IntStream.range(1, times.length)
                .mapToDouble(i -> Math.abs(times[i] - times[i - 1]))
                .toArray(),
            0.5);
    float[] keys =
        new float
            [1
                + frame(
                    Math.max(
                        0,
                        Math.min(Limits.AUDIO_SECONDS, Arrays.stream(times).max().orElseThrow())))];
    for (int i = 0; i < times.length; i++) {
      Row row = rows.get(i);
      double hz = UNVOICED.contains(row.cell(1).toLowerCase(Locale.ROOT)) ? 0 : row.number(1);
      if (times[i] < 0 || times[i] > Limits.AUDIO_SECONDS || hz > 20_000 || (hz > 0 && hz < 16)) {
        throw row.fault(
            "should be a time in seconds and a pitch in Hz, not "
                + row.cell(0)
                + " and "
                + row.cell(1));
      }
      int from = frame(times[i]);
      double until =
          i + 1 < times.length && times[i + 1] - times[i] < 1.5 * step
              ? times[i + 1]
              : times[i] + step;
      Arrays.fill(
          keys,
          from,
          Math.max(from + 1, Math.min(keys.length, frame(until))),
          hz > 0 ? (float) MidiPitch.of(hz) : 0);
    }
    return new PitchTrack(keys);
  }

  private static int frame(double seconds) {
    return (int) Math.round(seconds / PitchTrack.STEP);
  }
}
