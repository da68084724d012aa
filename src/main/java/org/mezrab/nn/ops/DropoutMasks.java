package org.mezrab.nn.ops;

import org.mezrab.dsp.SeededRandom;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.api.ops.random.impl.BernoulliDistribution;
import org.nd4j.linalg.api.rng.Random;
import org.nd4j.linalg.factory.Nd4j;

/** A source of dropout masks. */
@FunctionalInterface
public interface DropoutMasks {
  /**
   * Fills a mask with ones and zeros.
   *
   * @param mask [frames, sequences, blocks, width], or for attention [sequences, blocks, heads,
   *     queries, keys]
   * @param site which of a block's dropouts this is
   * @param seed that of the pass
   * @param rate the share of zeros
   */
  void draw(INDArray mask, int site, long seed, float rate);

  /** Masks drawn on the device. The generator is their own, so ND4J's shared one is left alone. */
  static DropoutMasks random() {
    Random generator = Nd4j.getRandomFactory().getNewRandomInstance();
    return (mask, site, seed, rate) -> {
      // ND4J takes a seed of 0 for "no seed".
      generator.setSeed(SeededRandom.mix(seed, site) | 1);
      Nd4j.getExecutioner().exec(new BernoulliDistribution(mask, 1.0 - rate), generator);
    };
  }
}
