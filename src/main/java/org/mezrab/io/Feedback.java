package org.mezrab.io;

/**
 * Receives warnings and progress from long work, possibly on several threads. Every method does
 * nothing by default.
 */
public interface Feedback {
  /** Discards everything. */
  Feedback NONE = new Feedback() {};

  /** Something is doubtful, and the work goes on. */
  default void warn(String message) {}

  /** A milestone, such as the scores of an epoch. */
  default void info(String message) {}

  /** One file of many could not be used, and the work goes on without it. */
  default void failed(InputException fault) {
    warn(String.valueOf(fault.getMessage()));
  }

  /** The named stage has finished {@code done} of {@code total} steps. */
  default void progress(String stage, long done, long total) {}
}
