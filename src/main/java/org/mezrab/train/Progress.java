package org.mezrab.train;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mezrab.config.RunConfig;
import org.mezrab.io.StoredSettings;

/**
 * How far a run has come. All randomness is a function of the seed and the step, so with the
 * weights and the optimiser's state this is all that resuming needs.
 *
 * @param settings those that decide the run's course
 * @param fingerprint a digest of the run's data and of the model that it began from
 * @param lossSum over the steps of the unfinished epoch
 * @param seconds spent on those steps
 */
public record Progress(
    int format,
    StoredSettings settings,
    String fingerprint,
    long step,
    double lossSum,
    double seconds,
    List<Epoch> epochs) {
  /** The version of the run folder's format. */
  public static final int FORMAT = 1;

  static Progress start(StoredSettings settings, String fingerprint) {
    return new Progress(FORMAT, settings, fingerprint, 0, 0, 0, List.of());
  }

  /**
   * The first setting that stops this saved run from going on under others. Keys that it does not
   * know of are no obstacle. The decoding decides a run's course only through the held-out score.
   */
  Optional<String> differenceFrom(StoredSettings others, boolean holdsOut) {
    return (holdsOut ? settings : settings.without("decoding")).firstDifference(others);
  }

  Progress withFingerprint(String other) {
    return new Progress(FORMAT, settings, other, step, lossSum, seconds, epochs);
  }

  Progress after(int steps, double meanLoss, double time) {
    return new Progress(
        FORMAT,
        settings,
        fingerprint,
        step + steps,
        lossSum + steps * meanLoss,
        seconds + time,
        epochs);
  }

  Progress after(Epoch epoch) {
    return new Progress(
        FORMAT,
        settings,
        fingerprint,
        step,
        0,
        0,
        Stream.concat(epochs.stream(), Stream.of(epoch)).toList());
  }

  /** The epoch with the highest score; of equals the last, which has trained longest. */
  public Optional<Epoch> best() {
    return epochs.stream().reduce((a, b) -> b.score() >= a.score() ? b : a);
  }

  /** Whether the epochs or the patience are used up. */
  boolean isFinished(RunConfig.Training training) {
    Optional<Epoch> record =
        epochs.stream().reduce((a, b) -> b.score() > a.score() || b.validation().isEmpty() ? b : a);
    return epochs.size() >= training.epochs()
        || (training.patience() > 0
            && record.isPresent()
            && epochs.size() - record.get().epoch() >= training.patience());
  }

  /** The learning rate of a step in the present epoch. */
  double rate(RunConfig.Training training, long atStep, long stepsPerEpoch) {
    long falls =
        IntStream.range(1, epochs.size())
            .filter(i -> epochs.get(i).score() < epochs.get(i - 1).score())
            .count();
    double factor =
        training.schedule() == RunConfig.Schedule.PLATEAU
            ? StrictMath.pow(training.decay(), (double) falls)
            : 0.5 + 0.5 * StrictMath.cos(Math.PI * atStep / stepsPerEpoch / training.epochs());
    return training.learningRate()
        * factor
        * Math.min(1, (atStep + 1.0) / Math.max(1, training.warmupSteps()));
  }
}
