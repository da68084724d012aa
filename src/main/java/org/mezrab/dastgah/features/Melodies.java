package org.mezrab.dastgah.features;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.mezrab.annotation.Note;
import org.mezrab.annotation.PraatText;
import org.mezrab.audio.AudioFiles;
import org.mezrab.dsp.PitchTrack;
import org.mezrab.dsp.PitchTracker;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.InputFiles;
import org.mezrab.io.Numbers;
import org.mezrab.io.TextFiles;
import org.mezrab.notation.scores.ScoreFiles;

/** Reads a melody as a pitch track, from audio, a table, a Praat file or a score. */
public final class Melodies {
  /** The tracker for audio. Its ceiling is above the top of the ney. */
  public static final PitchTracker TRACKER = new PitchTracker(75, 1500, true);

  /** Praat's method as published, over the same range. */
  public static final PitchTracker PRAAT = new PitchTracker(75, 1500, false);

  private static final Set<String> TABLES = Set.of("tsv", "csv", "txt", "f0", "pitch", "pitchtier");

  /** A file in a folder is judged by this many of its lines. */
  private static final int FIRST_LINES = 40;

  /** The extensions of all three kinds of file. */
  public static final Set<String> EXTENSIONS =
      InputFiles.union(InputFiles.union(AudioFiles.EXTENSIONS, ScoreFiles.EXTENSIONS), TABLES);

  private static final Pattern ROW_OF_NUMBERS =
      Pattern.compile("[\\s\"]*+\\d[\\d.,eE+-]*[\\s\",;|]+-?\\d[\\d.,eE+\\s\";|-]*+");

  private Melodies() {}

  /** Whether a file is a score by its extension: MIDI or MusicXML. */
  public static boolean isScore(Path file) {
    return ScoreFiles.isScore(file);
  }

  /** Whether a file is taken for audio. */
  public static boolean isAudio(Path file) {
    return !isScore(file) && !TABLES.contains(InputFiles.extension(file));
  }

  /**
   * Whether a file that was found in a folder is a text of some other kind, such as a manifest or
   * notes.
   */
  public static boolean isStray(Path file) {
    if (!Set.of("tsv", "csv", "txt").contains(InputFiles.extension(file))) {
      return ScoreFiles.isStray(file);
    }
    String text;
    try {
      text = TextFiles.read(file).lines().limit(FIRST_LINES).collect(Collectors.joining("\n"));
    } catch (InputException unreadable) {
      return false;
    }
    if (ScoreFiles.isScoreText(file, text)) {
      return false;
    }
    try {
      return PraatText.matches(text)
          ? !PraatPitch.holdsPitch(new PraatText(file, text))
          : !PitchTable.looksLikePitches(file, text) && !hasRowOfNumbers(text);
    } catch (InputException noTable) {
      return !hasRowOfNumbers(text);
    }
  }

  /** A damaged pitch track still has such a row, and must be reported. */
  private static boolean hasRowOfNumbers(String text) {
    return Numbers.latinDigits(text).lines().anyMatch(ROW_OF_NUMBERS.asMatchPredicate());
  }

  /** Reads a file by its extension. */
  public static PitchTrack read(Path file, Feedback feedback) {
    return read(file, TRACKER, feedback);
  }

  /** The same, with a chosen tracker for audio. */
  public static PitchTrack read(Path file, PitchTracker tracker, Feedback feedback) {
    return read(file, tracker, OptionalDouble.empty(), feedback);
  }

  /**
   * Reads a file by its extension.
   *
   * @param tracker for audio
   * @param step seconds from one row to the next, for a pitch track that has no times
   * @throws InputException if the file is not understood; it is never taken for silence
   */
  public static PitchTrack read(
      Path file, PitchTracker tracker, OptionalDouble step, Feedback feedback) {
    if (isAudio(file)) {
      return tracker.track(AudioFiles.source(file, feedback));
    }
    if (isScore(file)) {
      return of(ScoreFiles.read(file, feedback).notes());
    }
    String text = PraatText.read(file);
    if (PraatText.matches(text)) {
      return PraatPitch.read(new PraatText(file, text));
    }
    return ScoreFiles.inText(file, text, feedback)
        .map(score -> of(score.notes()))
        .orElseGet(() -> PitchTable.read(file, text, step, feedback));
  }

  /**
   * The line of some notes in order of time: each holds until it ends or the next begins. Of a
   * chord, the top counts.
   */
  public static PitchTrack of(List<Note> notes) {
    float[] keys =
        new float[1 + PitchFrames.frame(notes.stream().mapToDouble(Note::end).max().orElse(0))];
    notes.stream()
        .filter(note -> note.channel() != Note.DRUMS)
        .sorted(
            Comparator.comparingInt((Note note) -> PitchFrames.frame(note.start()))
                .thenComparingDouble(Note::pitch))
        .forEach(
            note ->
                Arrays.fill(
                    keys,
                    PitchFrames.frame(note.start()),
                    PitchFrames.frame(note.end()),
                    (float) Math.max(0, note.pitch())));
    return new PitchTrack(keys);
  }
}
