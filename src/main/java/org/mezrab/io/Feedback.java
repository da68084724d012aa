package org.mezrab.io;

/**
 * Receives warnings and progress from long work, possibly on several threads. Every method does
 * nothing by default.
 */
public interface Feedback {
  /** Discards everything. */
  Feedback NONE = new Feedback() {};

  /**
   * Something is doubtful, and the work goes on.
   *
   * @param message one line, fit to show to a user
   */
  default void warn(String message) {}

  /**
   * A milestone, such as the scores of an epoch.
   *
   * @param message one line, fit to show to a user
   */
  default void info(String message) {}

  /**
   * One file of many could not be used, and the work goes on without it.
   *
   * @param fault names the file and the cause; by default it goes to {@link #warn}
   */
  default void failed(InputException fault) {
    warn(String.valueOf(fault.getMessage()));
  }

  /**
   * The named stage has finished {@code done} of {@code total} steps.
   *
   * @param stage such as "Features" or "Epoch 2/5"
   * @param done files, or training samples, so far
   * @param total of the same
   */
  default void progress(String stage, long done, long total) {}
}
