package org.mezrab.io;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import java.util.function.Function;

/** Works through many files on all cores, in order, going on past the bad ones. */
public final class Parallel {
  private Parallel() {}

  /** The threads to work on: the {@code mezrab.threads} system property, or one for each core. */
  public static int threads() {
    return Math.max(
        1, Integer.getInteger("mezrab.threads", Runtime.getRuntime().availableProcessors()));
  }

  /** The results for the items that worked, in order; the others go to {@link Feedback#failed}. */
  public static <T, R> List<R> map(
      String stage, List<T> items, Function<T, R> work, Feedback feedback) {
    List<R> results = new ArrayList<>();
    each(stage, items, work, results::add, feedback);
    return results;
  }

  /**
   * Hands each result to the sink, on the calling thread and in order, holding only a few at once.
   */
  public static <T, R> void each(
      String stage, List<T> items, Function<T, R> work, Consumer<R> sink, Feedback feedback) {
    ExecutorService pool = Executors.newFixedThreadPool(threads(), Parallel::daemon);
    try {
      Deque<Future<R>> running = new ArrayDeque<>();
      Iterator<T> waiting = items.iterator();
      for (int done = 1; done <= items.size(); done++) {
        while (waiting.hasNext() && running.size() < 4 * threads()) {
          T item = waiting.next();
          running.add(pool.submit(() -> work.apply(item)));
        }
        try {
          sink.accept(await(running.remove()));
        } catch (InputException e) {
          if (Interrupts.caused(e)) {
            throw new CancellationException("interrupted");
          }
          feedback.failed(e);
        }
        feedback.progress(stage, done, items.size());
      }
    } finally {
      pool.shutdownNow();
    }
  }

  /** A thread that does not keep the JVM alive. */
  public static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "mezrab-worker");
    thread.setDaemon(true);
    return thread;
  }

  /**
   * Begins, on a thread of its own, work that only saves time later. Any fault is left for the work
   * that follows to meet and report.
   */
  public static void headStart(Runnable work) {
    daemon(new FutureTask<>(work, true)).start();
  }

  /** Waits for a result even if interrupted, and throws what its work threw. */
  public static <R> R join(CompletableFuture<R> future) {
    try {
      return future.join();
    } catch (CompletionException e) {
      throw causeOf(e);
    }
  }

  private static RuntimeException causeOf(Exception wrapper) {
    if (wrapper.getCause() instanceof Error error) {
      throw error;
    }
    return wrapper.getCause() instanceof RuntimeException cause
        ? cause
        : new IllegalStateException(wrapper);
  }

  private static <R> R await(Future<R> future) {
    try {
      return future.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    } catch (ExecutionException e) {
      throw causeOf(e);
    }
  }
}
