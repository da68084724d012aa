package org.mezrab.notation.scores;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.mezrab.annotation.MidiFiles;
import org.mezrab.annotation.Score;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.InputFiles;
import org.mezrab.io.TextFiles;

/** Reads a score in any format, as notes in order of time. */
public final class ScoreFiles {
  private static final Set<String> MUSICXML = Set.of("musicxml", "xml", "mxl");

  /** The extensions of MIDI and MusicXML files. A table of notes has none of its own. */
  public static final Set<String> EXTENSIONS = InputFiles.union(MidiFiles.EXTENSIONS, MUSICXML);

  private ScoreFiles() {}

  /** Whether a file's extension is that of a score, even of one that cannot be read. */
  public static boolean isScore(Path file) {
    return EXTENSIONS.contains(InputFiles.extension(file))
        || ForeignScore.byExtension(file).isPresent();
  }

  /** Whether a file that was found in a folder is XML of some other kind. */
  public static boolean isStray(Path file) {
    return InputFiles.extension(file).equals("xml") && !MusicXmlFile.mayBeScore(file);
  }

  /**
   * Reads MIDI or MusicXML by the extension, and any other file as a table of notes.
   *
   * @param feedback is warned of lost events and of guesses
   * @throws InputException if the file is not understood; a format that is not read is named
   */
  public static Score read(Path file, Feedback feedback) {
    ForeignScore.byExtension(file).ifPresent(format -> format.refuse(file));
    if (MidiFiles.EXTENSIONS.contains(InputFiles.extension(file))) {
      return MidiFiles.read(file, feedback);
    }
    if (MUSICXML.contains(InputFiles.extension(file))) {
      return MusicXmlReader.read(file, MusicXmlFile.open(file));
    }
    String text = TextFiles.read(file);
    return inText(file, text, feedback)
        .orElseGet(() -> new Score(NoteTable.of(file, text).notes(feedback), List.of()));
  }

  /** As {@link #read(Path, Feedback)}, but a MIDI file that has lost events is refused. */
  public static Score read(Path file) {
    return MidiFiles.EXTENSIONS.contains(InputFiles.extension(file))
        ? MidiFiles.read(file)
        : read(file, Feedback.NONE);
  }

  /**
   * The score in the text of a file, if the text can only be a score. A table of times and plain
   * pitches may as well be a pitch track, and gives none.
   *
   * @throws InputException if it is a score that is damaged, or in a format that is not read
   */
  public static Optional<Score> inText(Path file, String text, Feedback feedback) {
    if (MusicXmlFile.matches(text)) {
      return Optional.of(MusicXmlReader.read(file, MusicXmlFile.open(file)));
    }
    ForeignScore.byContent(text).ifPresent(format -> format.refuse(file));
    return NoteTable.ifOnlyNotes(file, text)
        .map(table -> new Score(table.notes(feedback), List.of()));
  }

  /** Whether {@link #inText} takes a text for a score. */
  public static boolean isScoreText(Path file, String text) {
    return MusicXmlFile.matches(text)
        || ForeignScore.byContent(text).isPresent()
        || NoteTable.ifOnlyNotes(file, text).isPresent();
  }
}
