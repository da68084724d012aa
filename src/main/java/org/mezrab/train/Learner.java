package org.mezrab.train;

import org.mezrab.io.Matrix;

/** Takes training steps on one network: in this JVM, or spread over a cluster. */
public interface Learner extends AutoCloseable {
  /** The most steps that one call of {@link #learn} should be given. */
  int stride();

  /** How many batches one step takes in. */
  int replicas();

  /**
   * Takes one step for each learning rate, starting at the given step, and returns their mean loss.
   */
  double learn(long step, double[] rates);

  /** A copy of the weights, as one row. */
  Matrix weights();

  /** A copy of the optimiser's state, as one row. */
  Matrix optimiser();

  /** Replaces both. */
  void restore(Matrix weights, Matrix optimiser);

  @Override
  void close();
}
