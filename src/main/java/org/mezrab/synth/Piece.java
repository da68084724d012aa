package org.mezrab.synth;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mezrab.annotation.LabelFiles;
import org.mezrab.annotation.Score;
import org.mezrab.annotation.Segment;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.io.Feedback;
import org.mezrab.notation.scores.ScoreFiles;

/** A score, a chord sequence, or both: what one rendering starts from. */
public record Piece(Score score, List<Segment> chords) {
  /** Reads a score, a label file, or both. */
  public static Piece read(@Nullable Path midi, @Nullable Path labels) {
    return new Piece(
        midi == null ? new Score(List.of(), List.of()) : ScoreFiles.read(midi),
        labels == null ? List.of() : LabelFiles.readChords(labels, Feedback.NONE));
  }

  /** The length in seconds: of the labels, if there are any. */
  public double seconds() {
    return chords.isEmpty() ? score.seconds() : chords.get(chords.size() - 1).end();
  }

  /** A random excerpt of at most the given length, with its times multiplied by {@code stretch}. */
  Piece excerpt(double seconds, double stretch, SeededRandom random) {
    double length = Math.min(seconds(), seconds / stretch);
    double from =
        Math.max(
            0,
            Math.min(seconds() - length, random.uniform(-0.2 * length, seconds() - 0.8 * length)));
    List<Segment> labels = chords.isEmpty() ? chords : Segment.span(chords, from, from + length);
    return new Piece(
        score.excerpt(from, from + length).stretch(stretch),
        Segment.retime(labels, t -> (t - from) * stretch));
  }
}
