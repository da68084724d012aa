package org.mezrab.train.data;

import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.io.Parallel;
import org.mezrab.nn.backend.Backend;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.dataset.DataSet;

/**
 * DL4J batches from a task's samples, prepared on another thread while an earlier one is in use.
 *
 * <p>They are prepared in bursts. A short spell of work in every step would hold up one of the
 * step's threads while the other cores wait for it, whereas a long one is shared out evenly.
 */
public final class Batches implements AutoCloseable {
  /** Each burst is twice the one before, up to this many values, so a short run wastes little. */
  private static final long BURST_VALUES = 1 << 22;

  private final ExecutorService thread = Executors.newSingleThreadExecutor(Parallel::daemon);
  private final Queue<CompletableFuture<DataSet>> pending = new ArrayDeque<>();
  private final Iterator<DataSet> iterator;
  private @Nullable DataSet inUse;
  private long burst = 1;

  /** Starts at the batch with the given number. */
  public Batches(Samples samples, int batchSize, long seed, long step) {
    Backend.prepareNd4j();
    iterator = endless(samples, batchSize, seed, step);
    prepare();
  }

  /** Batches in the {@link SampleOrder} of a seed, in which one pass runs on into the next. */
  private static Iterator<DataSet> endless(Samples samples, int batchSize, long seed, long step) {
    SampleOrder order = new SampleOrder(samples.size(), seed);
    LongFunction<Samples.Sample> at =
        position ->
            samples.sample(
                order.index(position),
                new SeededRandom(new Random(order.augmentationSeed(position))));
    return LongStream.iterate(step * batchSize, first -> first + batchSize)
        .mapToObj(
            first -> Stacks.of(LongStream.range(first, first + batchSize).mapToObj(at).toList()))
        .iterator();
  }

  /**
   * The next batch. The one before it is freed at once, since off-heap memory does not wake the
   * collector.
   */
  public DataSet next() {
    if (inUse != null) {
      List.of(inUse.getFeatures(), inUse.getLabels(), inUse.getLabelsMaskArray())
          .forEach(INDArray::close);
    }
    DataSet batch = Parallel.join(pending.remove());
    inUse = batch;
    if (pending.isEmpty()) {
      long values = batch.getFeatures().length() + batch.getLabels().length();
      burst = Math.max(1, Math.min(2 * burst, BURST_VALUES / values));
      prepare();
    }
    return batch;
  }

  private void prepare() {
    for (long i = 0; i < burst; i++) {
      pending.add(CompletableFuture.supplyAsync(iterator::next, thread));
    }
  }

  /** Drops the batches that have not been begun, and waits for the one that has. */
  @Override
  public void close() {
    if (!thread.isShutdown()) {
      pending.forEach(batch -> batch.cancel(false));
      CompletableFuture<Void> idle = CompletableFuture.runAsync(() -> {}, thread);
      thread.shutdown();
      idle.join();
    }
  }
}
