package org.mezrab.train.data;

import java.util.Iterator;
import java.util.List;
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
 * DL4J batches from a task's samples, each prepared on another thread while the one before is in
 * use.
 */
public final class Batches implements AutoCloseable {
  private final ExecutorService thread = Executors.newSingleThreadExecutor(Parallel::daemon);
  private final Iterator<DataSet> iterator;
  private CompletableFuture<DataSet> pending;
  private @Nullable DataSet inUse;

  /** Starts at the batch with the given number. */
  public Batches(Samples samples, int batchSize, long seed, long step) {
    Backend.prepareNd4j();
    iterator = endless(samples, batchSize, seed, step);
    pending = CompletableFuture.supplyAsync(iterator::next, thread);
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
    DataSet batch = Parallel.join(pending);
    inUse = batch;
    pending = CompletableFuture.supplyAsync(iterator::next, thread);
    return batch;
  }

  @Override
  public void close() {
    thread.shutdown();
    pending.handle((batch, failure) -> batch).join();
  }
}
