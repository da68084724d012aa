package org.mezrab.io;

import java.nio.channels.ClosedByInterruptException;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/** Tells an interrupt from bad input: Java's channels report one as a failed read. */
public final class Interrupts {
  private Interrupts() {}

  /** Whether a fault is only the result of an interrupt. */
  public static boolean caused(InputException fault) {
    return fault.getCause() instanceof ClosedByInterruptException
        || (fault.getCause() != null && Thread.currentThread().isInterrupted());
  }

  /** Does some work, and lets an interrupt end it with CancellationException. */
  public static <R> R cancelling(Supplier<R> work) {
    try {
      return work.get();
    } catch (InputException fault) {
      if (caused(fault)) {
        throw new CancellationException("interrupted");
      }
      throw fault;
    }
  }

  /** Throws CancellationException if this thread has been interrupted. */
  public static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted");
    }
  }
}
