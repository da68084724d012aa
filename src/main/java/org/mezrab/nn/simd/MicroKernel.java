package org.mezrab.nn.simd;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * One tile of a matrix product, a few rows by two vectors, summed in registers: sums = base + left
 * × panel. Every index in the loops has a constant stride, so the JIT lifts all bounds checks out
 * of them. With a check left inside, it often keeps the sums on the stack, at a quarter of the
 * speed.
 *
 * <p>Beyond that, the speed is set by the integer instructions that compute addresses, so a turn of
 * each loop takes several steps, which share them. The tests for the last step stand between the
 * steps, where they also keep the JIT from loading all the steps' operands at once.
 */
abstract sealed class MicroKernel permits FourRowKernel, SixRowKernel {
  static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;

  static final int LANES = SPECIES.length();

  /** Whether there are 32 vector registers. */
  private static final boolean TALL =
      LANES >= 16 || "aarch64".equals(System.getProperty("os.arch"));

  static final int ROWS = TALL ? 6 : 4;
  static final int WIDTH = 2 * LANES;

  /**
   * The distance between the columns of a transposed left factor: a multiple of the rows and of the
   * width. The JIT lifts bounds checks best where it is a power of two.
   */
  static final int STRIP = TALL ? 3 * WIDTH : WIDTH;

  /**
   * These masks change no value. They tell the JIT that no index into the panel can overflow, so
   * that it folds the constants into the addresses.
   */
  static final int INDEX_BITS = (1 << 30) - 1;

  static final int DEPTH_BITS = 2 * Gemm.DEPTH - 1;

  /** The right factor, [depth, WIDTH]. */
  float[] panel = new float[0];

  int panelAt;

  /** What the product is added to, with the distance between its rows. */
  float[] base = panel;

  int baseAt;
  int baseRow;

  /** Where the result goes; it may be the base. */
  float[] sums = panel;

  int sumsAt;
  int sumsRow;

  /** A kernel whose tile suits this CPU. */
  static MicroKernel create() {
    return TALL ? new SixRowKernel() : new FourRowKernel();
  }

  /**
   * For a left factor whose rows are contiguous, {@code row} apart. Rows past the last repeat it.
   */
  abstract void alongRows(float[] left, int from, int row, int last, int depth);

  /** For a left factor whose columns are contiguous, {@link #STRIP} apart. */
  abstract void alongColumns(float[] left, int from, int depth);
}
