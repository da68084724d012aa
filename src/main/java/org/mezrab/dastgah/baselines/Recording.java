package org.mezrab.dastgah.baselines;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.mezrab.dastgah.model.Level;
import org.mezrab.dastgah.model.Method;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.Parallel;

/**
 * A training recording, measured.
 *
 * @param whole its notes, with which it can serve as a reference
 * @param excerpts the parts that the SVM learns from
 */
record Recording(Path file, String family, Fsst2 whole, List<Measures> excerpts) {
  /** More would let long recordings outweigh the rest, and slow the search. */
  private static final int MOST_EXCERPTS = 3;

  /**
   * Measures recordings, in excerpts of the given length unless that is 0. Bad ones are reported.
   */
  static List<Recording> measure(
      List<Baselines.Known> training,
      Method method,
      Set<Refinement> refinements,
      double excerptSeconds,
      Feedback feedback) {
    List<Recording> recordings =
        Parallel.map(
            "Features",
            training,
            known -> of(known, method, refinements, excerptSeconds),
            feedback);
    if (recordings.isEmpty()) {
      throw new InputException("none of the training recordings can be used");
    }
    return recordings;
  }

  private static Recording of(
      Baselines.Known known, Method method, Set<Refinement> refinements, double excerptSeconds) {
    Clip clip = known.clip();
    List<Measures> excerpts =
        spread(clip.excerpts(excerptSeconds)).stream()
            .map(excerpt -> new Measures(excerpt, method, refinements))
            .toList();
    Fsst2 whole =
        excerptSeconds > 0 && Measures.usesFsst2(method)
            ? new Fsst2(clip.track(), refinements)
            : excerpts.get(0).melody();
    return new Recording(clip.file(), Level.FAMILY.of(known.mode()), whole, excerpts);
  }

  /** The middle excerpt of each of a few equal stretches. */
  private static List<Clip> spread(List<Clip> excerpts) {
    int count = Math.min(MOST_EXCERPTS, excerpts.size());
    return IntStream.range(0, count)
        .mapToObj(i -> excerpts.get((2 * i + 1) * excerpts.size() / (2 * count)))
        .toList();
  }
}
