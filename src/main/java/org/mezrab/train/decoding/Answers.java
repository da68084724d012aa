package org.mezrab.train.decoding;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.mezrab.io.Feedback;
import org.mezrab.io.Parallel;
import org.mezrab.train.score.Scores;

/**
 * What a network said of some labelled recordings, kept so that it can be scored under many
 * decodings.
 *
 * @param settings those of the model that answered
 * @param scores the task's scores under some settings
 * @param merits what the fit raises; for most tasks, the scores
 */
public record Answers<S extends Record>(
    S settings, Function<S, Scores> scores, Function<S, Scores> merits) {
  /**
   * Answers whose scores are also their merits.
   *
   * @param recordings for each, the way from some settings to its result
   * @param total the scores of all the results
   */
  public static <S extends Record, T> Answers<S> of(
      S settings, List<Function<S, T>> recordings, Function<List<T>, Scores> total) {
    Function<S, Scores> scores =
        remembered(
            tried ->
                total.apply(Parallel.map("", recordings, one -> one.apply(tried), Feedback.NONE)));
    return new Answers<>(settings, scores, scores);
  }

  /** A way of scoring that does its work once for any settings. */
  public static <S extends Record> Function<S, Scores> remembered(Function<S, Scores> scoring) {
    Map<S, Scores> known = new HashMap<>();
    return settings -> known.computeIfAbsent(settings, scoring);
  }
}
