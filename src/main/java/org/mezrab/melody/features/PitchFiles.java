package org.mezrab.melody.features;

import java.nio.file.Path;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.mezrab.annotation.PraatText;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.InputFiles;
import org.mezrab.io.Numbers;
import org.mezrab.io.TextFiles;
import org.mezrab.notation.scores.ScoreFiles;

/** Reads the pitches that a tracker or a person wrote down: in a table, a Praat file or a score. */
public final class PitchFiles {
  /** A file in a folder is judged by this many of its lines. */
  private static final int FIRST_LINES = 40;

  private static final Pattern ROW_OF_NUMBERS =
      Pattern.compile("[\\s\"]*+\\d[\\d.,eE+-]*[\\s\",;|]+-?\\d[\\d.,eE+\\s\";|-]*+");

  private PitchFiles() {}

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

  /**
   * Reads a file that is no audio.
   *
   * @param step seconds from one row to the next, for a pitch track that has no times
   * @throws InputException if the file is not understood; it is never taken for silence
   */
  public static MelodyLabels read(Path file, OptionalDouble step, Feedback feedback) {
    if (ScoreFiles.isScore(file)) {
      return MelodyLabels.of(ScoreFiles.read(file, feedback).notes());
    }
    String text = PraatText.read(file);
    if (PraatText.matches(text)) {
      return PraatPitch.read(new PraatText(file, text));
    }
    return ScoreFiles.inText(file, text, feedback)
        .map(score -> MelodyLabels.of(score.notes()))
        .orElseGet(() -> PitchTable.read(file, text, step, feedback));
  }
}
