package org.mezrab.train;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mezrab.config.RunConfig;
import org.mezrab.train.data.Example;

/** Says once, from the speed of a run's first steps, how long all of its work will take. */
final class TimeEstimate {
  /** So many seconds of steps are timed, unless the first epoch ends sooner. */
  private static final double TIMED = 8;

  /** Scoring a sample costs about this share of training on it. */
  private static final double SCORING = 0.33;

  private final RunConfig.Training training;
  private final Plan plan;
  private final long samples;
  private final int replicas;
  private final List<Double> secondsPerStep = new ArrayList<>();
  private double elapsed;
  private boolean said;

  /** For a run with so many samples in a pass, and so many batches in a step. */
  TimeEstimate(RunConfig.Training training, Plan plan, long samples, int replicas) {
    this.training = training;
    this.plan = plan;
    this.samples = samples;
    this.replicas = replicas;
  }

  /**
   * Takes the time of some steps, and gives the sentence if it is now due.
   *
   * @param reached the number of steps that the run has taken in all
   */
  Optional<String> after(int steps, double seconds, long reached) {
    if (said) {
      return Optional.empty();
    }
    secondsPerStep.add(seconds / steps);
    elapsed += seconds;
    said = elapsed >= TIMED || reached % training.steps(samples, replicas) == 0;
    return said ? Optional.of(sentence(speed() * (work() - reached))) : Optional.empty();
  }

  /** The first steps are slow, while the JVM compiles, so this is the later half's mean. */
  private double speed() {
    return secondsPerStep.stream()
        .skip(secondsPerStep.size() / 2)
        .mapToDouble(Double::doubleValue)
        .average()
        .orElse(0);
  }

  /** The run, its validation and its folds, counted in steps. */
  private double work() {
    double recordings = plan.split().training().size();
    double heldOut = samples * (plan.split().validation().size() / recordings);
    double epoch = training.steps(samples, replicas) + SCORING * heldOut / training.batchSize();
    for (List<Example> fold : plan.folds()) {
      epoch += training.steps(Math.round(samples * (1 - fold.size() / recordings)), 1);
    }
    return epoch * training.epochs();
  }

  private String sentence(double seconds) {
    boolean mayStop =
        !plan.split().validation().isEmpty()
            && training.patience() > 0
            && training.patience() < training.epochs();
    return "This will take "
        + duration(seconds)
        + (plan.folds().isEmpty()
            ? ""
            : ", with the " + plan.folds().size() + " runs that judge it")
        + (mayStop ? ", or less if the held-out score stops rising" : "");
  }

  private static String duration(double seconds) {
    long minutes = Math.round(seconds / 60);
    if (minutes <= 1) {
      return "about a minute at most";
    }
    return minutes < 120
        ? "about " + minutes + " minutes"
        : "about " + Math.round(minutes / 60.0) + " hours";
  }
}
