package org.mezrab.train.data;

import java.math.BigInteger;
import org.mezrab.dsp.SeededRandom;

/**
 * An endless stream of samples. Each pass over the data has its own order, and what stands at a
 * position depends only on the seed and the position, so a run can resume anywhere.
 *
 * @param size the number of samples in one pass
 */
public record SampleOrder(long size, long seed) {
  private static final double GOLDEN = 0.6180339887;

  /**
   * The sample at a position. A stride near the golden section of the size, and coprime to it,
   * visits every sample once and keeps neighbours apart. Unlike a shuffled list it needs no memory.
   */
  public long index(long position) {
    BigInteger modulus = BigInteger.valueOf(size);
    SeededRandom random = new SeededRandom(seed, -1, position / size);
    BigInteger stride =
        BigInteger.valueOf((long) (size * (GOLDEN + random.uniform(-0.002, 0.002))));
    while (!stride.gcd(modulus).equals(BigInteger.ONE)) {
      stride = stride.add(BigInteger.ONE);
    }
    return stride
        .multiply(BigInteger.valueOf(position))
        .add(BigInteger.valueOf(random.below(size)))
        .mod(modulus)
        .longValue();
  }

  /** The seed of the {@link java.util.Random} that augments the sample at a position. */
  public long augmentationSeed(long position) {
    return SeededRandom.mix(seed, position);
  }
}
