package org.mezrab.train.data;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.deeplearning4j.datasets.datavec.RecordReaderMultiDataSetIterator;
import org.jspecify.annotations.Nullable;
import org.mezrab.io.Parallel;
import org.mezrab.nn.backend.Backend;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.dataset.DataSet;
import org.nd4j.linalg.dataset.api.MultiDataSet;
import org.nd4j.linalg.dataset.api.iterator.MultiDataSetIterator;

/**
 * DL4J batches from a task's samples, each prepared on another thread while the one before is in
 * use.
 */
public final class Batches implements AutoCloseable {
  private static final String READER = "samples";

  private final ExecutorService thread = Executors.newSingleThreadExecutor(Parallel::daemon);
  private final MultiDataSetIterator iterator;
  private CompletableFuture<MultiDataSet> pending;
  private @Nullable MultiDataSet inUse;

  /** Starts at the batch with the given number. */
  public Batches(Samples samples, int batchSize, long seed, long step) {
    Backend.prepareNd4j();
    iterator =
        new RecordReaderMultiDataSetIterator.Builder(batchSize)
            .addReader(READER, new SampleReader(samples, seed, step * batchSize))
            .addInput(READER, 0, 0)
            .addOutput(READER, 1, 1)
            .addOutput(READER, 2, 2)
            .build();
    pending = CompletableFuture.supplyAsync(iterator::next, thread);
  }

  /**
   * The next batch. The one before it is freed at once, since off-heap memory does not wake the
   * collector.
   */
  public DataSet next() {
    if (inUse != null) {
      List.of(inUse.getFeatures(0), inUse.getLabels(0), inUse.getLabels(1))
          .forEach(INDArray::close);
    }
    MultiDataSet batch = Parallel.join(pending);
    inUse = batch;
    pending = CompletableFuture.supplyAsync(iterator::next, thread);
    return new DataSet(batch.getFeatures(0), batch.getLabels(0), null, batch.getLabels(1));
  }

  @Override
  public void close() {
    thread.shutdown();
    pending.handle((batch, failure) -> batch).join();
  }
}
