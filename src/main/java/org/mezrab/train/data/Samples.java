package org.mezrab.train.data;

import org.mezrab.dsp.SeededRandom;
import org.mezrab.io.Matrix;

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
   * What the network gets and what it should give, both by frames.
   *
   * @param length how many of the frames count; the rest are padding, and masked
   */
  record Sample(Matrix features, Matrix labels, int length) {}
}
