package org.mezrab.serve;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.mezrab.io.Parallel;

/**
 * Ends blocking reads and writes that take too long. An interrupt closes the connection under them.
 */
final class Watchdog implements AutoCloseable {
  private static final long LAST_WORD_MILLISECONDS = 500;

  private final ScheduledThreadPoolExecutor timer =
      new ScheduledThreadPoolExecutor(1, Parallel::daemon, new ThreadPoolExecutor.DiscardPolicy());
  private final Duration patience;

  Watchdog(Duration patience) {
    this.patience = patience;
    timer.setRemoveOnCancelPolicy(true);
  }

  /** Interrupts this thread, unless the alarm is closed in time. */
  Alarm set() {
    return set(() -> {});
  }

  /** The same, after a last word to the client. */
  Alarm set(Runnable lastWord) {
    return new Alarm(lastWord);
  }

  /** Some blocking work on a connection. */
  @FunctionalInterface
  interface Transfer {
    void run() throws IOException;
  }

  /** Does a transfer, which fails if it takes too long. */
  void limit(Transfer transfer) throws IOException {
    Alarm alarm = set();
    try (alarm) {
      transfer.run();
    }
  }

  @Override
  public void close() {
    timer.shutdownNow();
  }

  /** One deadline of one thread. */
  final class Alarm implements AutoCloseable {
    private final Thread thread = Thread.currentThread();
    private final Future<?> ringing;
    private boolean off;
    private boolean rang;

    private Alarm(Runnable lastWord) {
      ringing = timer.schedule(() -> ring(lastWord), patience.toMillis(), TimeUnit.MILLISECONDS);
    }

    private void ring(Runnable lastWord) {
      synchronized (this) {
        if (off) {
          return;
        }
        rang = true;
      }
      // A client that does not read either must hold up neither the timer nor this thread.
      Thread speaker = Parallel.daemon(lastWord);
      speaker.start();
      try {
        speaker.join(LAST_WORD_MILLISECONDS);
      } catch (InterruptedException stopping) {
        Thread.currentThread().interrupt();
      }
      synchronized (this) {
        if (!off) {
          thread.interrupt();
        }
      }
    }

    /** Whether the time ran out. */
    synchronized boolean rang() {
      return rang;
    }

    @Override
    public synchronized void close() {
      off = true;
      ringing.cancel(false);
    }
  }
}
