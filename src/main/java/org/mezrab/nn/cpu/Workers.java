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
}
