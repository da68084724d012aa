package org.mezrab.config;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.mezrab.io.Checks;

/** The keys that every task has; {@code configs/defaults/common.yaml} explains each. */
public record RunConfig(
    int version,
    String task,
    List<String> data,
    List<String> validation,
    String out,
    String cache,
    long seed,
    String init,
    int freeze,
    boolean fitDecoding,
    Reading reading,
    Splitting split,
    Training training,
    Finetune finetune,
    Crossval crossval,
    Tune tune) {
  /** Checks the values. */
  public RunConfig {
    Checks.range("freeze", freeze, 0, 255);
    Checks.that(
        Stream.concat(data.stream(), validation.stream()).allMatch(Objects::nonNull),
        "a path is empty");
  }

  /** How much is read into the names of folders, files and columns. */
  public enum Layout {
    /** Only exact names count, and a recording's first folder is its class. */
    LITERAL,
    /** Names count in any spelling, and folders in any order. Doubt is an error. */
    INFERRED,
    /** The same, but a doubt is only reported, and the likeliest reading is taken. */
    GUESSED
  }

  /**
   * How data sets are read.
   *
   * @param pitchStep seconds between the rows of pitch tracks that have no times; 0 if unknown
   * @param annotation which one of a label file's annotations; empty leaves that to the manifest
   */
  public record Reading(Layout layout, double pitchStep, String annotation) {
    /** What a command does without options. */
    public static final Reading DEFAULT = new Reading(Layout.INFERRED, 0, "");

    /** Checks the values. */
    public Reading {
      Checks.range("pitch_step", pitchStep, 0, 1);
    }
  }

  /** How recordings are held out. */
  public record Splitting(double validation, String groupBy) {
    /** Checks the values. */
    public Splitting {
      Checks.range("validation", validation, 0, 0.9);
    }
  }

  /** How the learning rate changes. */
  public enum Schedule {
    PLATEAU,
    COSINE
  }

  /** The optimiser and the loop. */
  public record Training(
      int epochs,
      int batchSize,
      int stepsPerEpoch,
      int leastSteps,
      double learningRate,
      double beta1,
      double beta2,
      double epsilon,
      double weightDecay,
      Schedule schedule,
      double decay,
      int warmupSteps,
      int patience,
      double checkpointSeconds) {
    /** Checks the values. */
    public Training {
      Checks.range("epochs", epochs, 1, 1e6);
      Checks.range("batch_size", batchSize, 1, 4096);
      Checks.range("steps_per_epoch", stepsPerEpoch, 0, 1e8);
      Checks.range("least_steps", leastSteps, 1, 1e8);
      Checks.that(learningRate > 0, "learning_rate should be above 0");
      Checks.range("beta1", beta1, 0, 0.9999);
      Checks.range("beta2", beta2, 0, 0.999999);
      Checks.range("epsilon", epsilon, 1e-20, 1);
      Checks.range("weight_decay", weightDecay, 0, 10);
      Checks.range("decay", decay, 0.01, 1);
      Checks.range("warmup_steps", warmupSteps, 0, 1e8);
      Checks.range("patience", patience, 0, 1e6);
    }

    /** The steps in an epoch over so many samples, with so many batches in a step. */
    public long steps(long samples, int replicas) {
      return stepsPerEpoch > 0
          ? stepsPerEpoch
          : Math.max(leastSteps, 1 + (samples - 1) / ((long) batchSize * replicas));
    }
  }

  /** How a run that starts from a bundle keeps what that knew, and is judged. */
  public record Finetune(double keep, double rehearse, boolean judge, int few, int folds) {
    /** Checks the values. */
    public Finetune {
      Checks.range("keep", keep, 0, 0.95);
      Checks.range("rehearse", rehearse, 0, 0.9);
      Checks.range("few", few, 0, 1e6);
      Checks.range("folds", folds, 2, 100);
    }

    /** Whether nothing is done to keep what the base model knew. */
    public boolean specialises() {
      return keep == 0 && rehearse == 0;
    }
  }

  /** Cross-validation. */
  public record Crossval(int folds) {
    /** Checks the values. */
    public Crossval {
      Checks.that(
          folds == 0 || folds >= 2, "folds should be at least 2, or 0 for one fold a group");
    }
  }

  /** The kinds of search. */
  public enum Search {
    RANDOM,
    GRID
  }

  /** The search over settings. */
  public record Tune(
      Search search, int trials, double minutes, int gridPoints, SearchRanges space) {
    /** Checks the values. */
    public Tune {
      Checks.range("trials", trials, 1, 100_000);
      Checks.range("minutes", minutes, 0, 1e7);
      Checks.range("grid_points", gridPoints, 2, 100);
    }
  }
}
