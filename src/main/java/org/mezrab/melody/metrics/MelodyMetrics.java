package org.mezrab.melody.metrics;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import org.mezrab.io.Feedback;
import org.mezrab.io.Parallel;
import org.mezrab.melody.features.MelodyFiles;
import org.mezrab.melody.features.MelodyLabels;
import org.mezrab.melody.model.MelodyModel;
import org.mezrab.train.score.FileScores;
import org.mezrab.train.score.Pairing;
import org.mezrab.train.score.Scores;
import org.mezrab.train.score.Scoring;

/** Scores melodies by their frames and, where both sides have notes, by those. */
public final class MelodyMetrics {
  /** The name of the headline score, which is that of the frames. */
  public static final String FRAMES = "Overall Accuracy";

  /** The name of the main score of the notes. */
  public static final String NOTES = "F-measure_no_offset";

  private static final Scoring SCORING =
      Scoring.ofMeans(MelodyModel.TASK, List.of(FRAMES, NOTES), Set.of(FrameScores.FALSE_ALARM));

  private MelodyMetrics() {}

  /** One file's scores. */
  public static FileScores score(String name, MelodyLabels reference, MelodyLabels estimate) {
    Tally tally = new Tally();
    FrameScores.add(tally, reference.frames(), estimate.frames());
    if (reference.notes().isPresent() && estimate.notes().isPresent()) {
      NoteScores.add(tally, reference.notes().get(), estimate.notes().get());
    }
    return tally.scores(name, reference.track().seconds());
  }

  /**
   * Scores label files against one another.
   *
   * @param step seconds from one row to the next, for pitch tracks that have no times
   */
  public static Scores compare(
      Path references, Path estimates, OptionalDouble step, Feedback feedback) {
    Function<Path, MelodyLabels> reader = file -> MelodyFiles.read(file, step, feedback);
    return total(
        Parallel.map(
            "Scoring",
            Pairing.of(references, estimates, MelodyFiles.EXTENSIONS, feedback),
            pair ->
                score(
                    pair.name(),
                    reader.apply(pair.reference()),
                    pair.readEstimate(reader, feedback)
                        .orElseGet(() -> MelodyLabels.of(List.of()))),
            feedback));
  }

  /** The scores of a set of files. */
  public static Scores total(List<FileScores> files) {
    return SCORING.total(files);
  }
}
