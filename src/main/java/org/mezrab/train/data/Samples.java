package org.mezrab.train.data;

import java.util.Iterator;
import java.util.Random;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.io.Matrix;
import org.nd4j.linalg.dataset.DataSet;

/**
 * The training samples of a task, made on demand so that memory does not grow with their number.
 */
public interface Samples {
  /** The number of samples in one pass over the data. */
  long size();

  /** Frames in each sample. */
  int frames();

  /** One sample, augmented by the generator and by nothing else. Thread-safe. */
  Sample sample(long index, SeededRandom random);

  /**
   * Endless batches in the {@link SampleOrder} of a seed, starting at the batch with the given
   * number.
   */
  default Iterator<DataSet> batches(int batchSize, long seed, long step) {
    SampleOrder order = new SampleOrder(size(), seed);
    LongFunction<Sample> at =
        position ->
            sample(
                order.index(position),
                new SeededRandom(new Random(order.augmentationSeed(position))));
    return LongStream.iterate(step * batchSize, first -> first + batchSize)
        .mapToObj(
            first -> Stacks.of(LongStream.range(first, first + batchSize).mapToObj(at).toList()))
        .iterator();
  }

  /**
   * What the network gets and what it should give, both by frames.
   *
   * @param length how many of the frames count; the rest are padding, and masked
   */
  record Sample(Matrix features, Matrix labels, int length) {}
}
