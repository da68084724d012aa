package org.mezrab.nn.cpu;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.mezrab.io.Parallel;

/** The threads that all helpers share. */
final class Workers {
  static final int COUNT = Parallel.threads();

  private static final int LEAST_SHARE = 1 << 16;
  private static final ExecutorService POOL = Executors.newCachedThreadPool(Parallel::daemon);

  private Workers() {}

  /** Runs shards 0 to {@code shards - 1} side by side, the first on the calling thread. */
  static void run(int shards, IntConsumer work) {
    CompletableFuture<?>[] others =
        IntStream.range(1, shards)
            .mapToObj(shard -> CompletableFuture.runAsync(() -> work.accept(shard), POOL))
            .toArray(CompletableFuture<?>[]::new);
    try {
      work.accept(0);
    } finally {
      // The workers write to native memory, which must not be released under them.
      Parallel.join(CompletableFuture.allOf(others));
    }
  }

  /** Work on the items from one index up to another. */
  @FunctionalInterface
  interface Range {
    void run(int from, int to);
  }

  /** Does some items side by side. */
  static void each(int items, IntConsumer work) {
    int shards = Math.min(COUNT, items);
    run(
        shards,
        shard ->
            IntStream.range(shard * items / shards, (shard + 1) * items / shards).forEach(work));
  }

  /** Shares out light work on so many values, where there are enough to be worth a thread. */
  static void share(int values, Range work) {
    int shards = Math.max(1, Math.min(COUNT, values / LEAST_SHARE));
    run(
        shards,
        shard ->
            work.run(
                (int) ((long) shard * values / shards), (int) ((shard + 1L) * values / shards)));
  }
}
