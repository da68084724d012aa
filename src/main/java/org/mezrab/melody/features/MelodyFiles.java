package org.mezrab.melody.features;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.mezrab.annotation.Note;
import org.mezrab.annotation.OnsetFiles;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.InputFiles;
import org.mezrab.io.Json;
import org.mezrab.io.Limits;
import org.mezrab.io.TextFiles;

/**
 * The label files of a melody. One file gives a pitch track or notes. Files of the same name beside
 * it may add what it lacks: {@code a.notes.csv} or {@code a.mid} the notes of {@code a.f0.csv}, and
 * {@code a.onsets} every stroke.
 */
public final class MelodyFiles {
  /** The extensions of the files that may add notes to a pitch track, the preferred one first. */
  private static final List<String> NOTES =
      List.of(
          "notes.csv", "notes.tsv", "notes.txt", "json", "notes", "mid", "midi", "musicxml", "mxl");

  /** The extensions of label files, the preferred one first. */
  public static final List<String> EXTENSIONS =
      Stream.of(
              List.of("f0.csv", "f0.tsv", "f0.txt", "f0", "pitch", "pitchtier"),
              NOTES,
              List.of("csv", "tsv", "txt"))
          .flatMap(List::stream)
          .toList();

  private MelodyFiles() {}

  /**
   * Reads a label file, and those that add to it.
   *
   * @param step seconds from one row to the next, for a pitch track that has no times
   */
  public static MelodyLabels read(Path file, OptionalDouble step, Feedback feedback) {
    MelodyLabels labels = readOne(file, step, feedback);
    // InputFiles.sibling takes off one extension, and a.f0.csv has two.
    Path plain =
        file.resolveSibling(
            InputFiles.name(file).replaceFirst("(?i)\\.(f0|notes)(?=\\.[^.]+$)", ""));
    Optional<List<Note>> notes =
        labels
            .notes()
            .or(
                () ->
                    InputFiles.sibling(plain, NOTES)
                        .filter(MelodyFiles::mayHoldNotes)
                        .flatMap(other -> readOne(other, step, feedback).notes()));
    Optional<List<Double>> strokes =
        InputFiles.sibling(plain, List.of("onsets"))
            .map(other -> Arrays.stream(OnsetFiles.read(other, "", feedback)).boxed().toList());
    return new MelodyLabels(labels.track(), labels.written(), notes, strokes);
  }

  /** Data sets keep all sorts of things in JSON. */
  private static boolean mayHoldNotes(Path file) {
    return !isJson(file) || Json.parse(file, TextFiles.read(file)).path("notes").isArray();
  }

  private static boolean isJson(Path file) {
    return InputFiles.extension(file).equals("json");
  }

  private static MelodyLabels readOne(Path file, OptionalDouble step, Feedback feedback) {
    if (isJson(file)) {
      return MelodyLabels.of(jsonNotes(file));
    }
    // A silent recording has no notes, and its list of them may be empty.
    boolean noNotes = InputFiles.extension(file).equals("notes") && TextFiles.read(file).isBlank();
    return noNotes ? MelodyLabels.of(List.of()) : PitchFiles.read(file, step, feedback);
  }

  /** The notes that {@code melody --format json} wrote. */
  private static List<Note> jsonNotes(Path file) {
    JsonNode list = Json.parse(file, TextFiles.read(file)).path("notes");
    if (!list.isArray()) {
      throw new InputException(file, "has no list of 'notes'");
    }
    List<Note> notes = new ArrayList<>();
    for (JsonNode note : list) {
      double start = note.path("start").asDouble(-1);
      double end = note.path("end").asDouble(-1);
      double hz = note.path("hz").asDouble(0);
      if (!(start >= 0
          && end >= start
          && end <= Limits.AUDIO_SECONDS
          && hz >= PitchFrames.LOWEST)) {
        throw new InputException(
            file,
            "note "
                + (notes.size() + 1)
                + " should have a 'start' and an 'end' in seconds, and 'hz'");
      }
      notes.add(PitchFrames.note(start, end, hz));
    }
    return notes;
  }
}
