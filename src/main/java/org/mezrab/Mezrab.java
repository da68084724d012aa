package org.mezrab;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.Resources;
import org.mezrab.tasks.Tasks;
import org.mezrab.train.Judgement;
import org.mezrab.train.Run;
import org.mezrab.train.score.BeforeAfter;
import org.mezrab.train.score.Scores;

/**
 * Trains and fine-tunes models of any task. Calls are independent of one another, never print, and
 * report bad input by {@link InputException}. Interrupting the calling thread saves the run and
 * ends the call with a {@link java.util.concurrent.CancellationException}; the same call then
 * resumes it.
 */
public final class Mezrab {
  private Mezrab() {}

  /**
   * Trains by a YAML config.
   *
   * @param config the file; it names the task, the data and the run folder
   * @param overrides values by dotted key, as {@code --set} takes them
   * @param feedback gets progress, the scores of each epoch, and files that could not be used
   * @return the best bundle and its held-out scores
   * @throws InputException if a setting is wrong, no recording is usable, the run folder is in use
   *     or holds another run, or the loss stops being finite
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public static TrainingResult train(
      Path config, Map<String, String> overrides, Feedback feedback) {
    return result(Tasks.train(Tasks.CONFIGS.read(config, overrides), feedback));
  }

  /**
   * Fine-tunes a model.
   *
   * @param model a bundle, or {@code chords}, {@code dastgah}, {@code melody} or {@code onsets} for
   *     a shipped model
   * @param data a folder or a manifest
   * @param out the run folder; an unfinished run in it is resumed
   * @param overrides values by dotted key, as {@code --set} takes them
   * @param feedback gets progress, the scores of each epoch, and files that could not be used
   * @return the best bundle and its held-out scores
   * @throws InputException if a setting is wrong, no recording is usable, the run folder is in use
   *     or holds another run, or the loss stops being finite
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public static TrainingResult finetune(
      Path model, Path data, Path out, Map<String, String> overrides, Feedback feedback) {
    return result(Tasks.train(Tasks.fineTuning(model, data, out, overrides), feedback));
  }

  /**
   * The version of this library.
   *
   * @return such as {@code 0.2.0}
   */
  public static String version() {
    return Resources.version();
  }

  private static TrainingResult result(Run run) {
    Optional<Scores> before =
        Optional.ofNullable(run.judgement()).flatMap(Judgement::heldOut).map(BeforeAfter::before);
    return new TrainingResult(
        run.model(),
        run.epochs().size(),
        Optional.ofNullable(run.validation()).map(Scores::overall).orElse(Map.of()),
        before.map(Scores::overall).orElse(Map.of()));
  }
}
