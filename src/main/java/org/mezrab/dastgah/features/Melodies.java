package org.mezrab.dastgah.features;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.mezrab.annotation.Note;
import org.mezrab.audio.AudioFiles;
import org.mezrab.dsp.PitchTrack;
import org.mezrab.dsp.PitchTracker;
import org.mezrab.dsp.Tracker;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.InputFiles;
import org.mezrab.melody.features.MelodyLabels;
import org.mezrab.melody.features.PitchFiles;
import org.mezrab.notation.scores.ScoreFiles;

/** Reads a melody as a pitch track, from audio, a table, a Praat file or a score. */
public final class Melodies {
  /**
   * The tracker of models that carry no melody network. Its ceiling is above the top of the ney.
   */
  public static final PitchTracker TRACKER = new PitchTracker(75, 1500, true);

  /** Praat's method as published, over the same range. */
  public static final PitchTracker PRAAT = new PitchTracker(75, 1500, false);

  private static final Set<String> TABLES = Set.of("tsv", "csv", "txt", "f0", "pitch", "pitchtier");

  /** The extensions of all three kinds of file. */
  public static final Set<String> EXTENSIONS =
      InputFiles.union(InputFiles.union(AudioFiles.EXTENSIONS, ScoreFiles.EXTENSIONS), TABLES);

  private Melodies() {}

  /** Whether a file is a score by its extension: MIDI or MusicXML. */
  public static boolean isScore(Path file) {
    return ScoreFiles.isScore(file);
  }

  /** Whether a file is taken for audio. */
  public static boolean isAudio(Path file) {
    return !isScore(file) && !TABLES.contains(InputFiles.extension(file));
  }

  /** Reads a file by its extension, with a tracker for audio. */
  public static PitchTrack read(Path file, Tracker tracker, Feedback feedback) {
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
      Path file, Tracker tracker, OptionalDouble step, Feedback feedback) {
    return isAudio(file)
        ? tracker.track(AudioFiles.source(file, feedback))
        : PitchFiles.read(file, step, feedback).track();
  }

  /** The line of some notes in order of time. */
  public static PitchTrack of(List<Note> notes) {
    return MelodyLabels.of(notes).track();
  }
}
