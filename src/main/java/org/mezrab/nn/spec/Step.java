package org.mezrab.nn.spec;

/**
 * One forward pass.
 *
 * @param training whether dropout is on, and a backward pass may follow
 * @param seed decides all the dropout of the pass
 */
public record Step(boolean training, long seed) {
  /** A pass without dropout. */
  public static final Step INFERENCE = new Step(false, 0);

  /** The share to drop in this pass. */
  public float rate(double dropout) {
    return training ? (float) dropout : 0;
  }

  /** The key of one dropout mask: that of one sequence at one site in the layer. */
  public int key(int sequence, int site) {
    long z = (seed + 0x9E3779B97F4A7C15L * (sequence * 16L + site + 1)) * 0xBF58476D1CE4E5B9L;
    return (int) (((z ^ (z >>> 29)) * 0x94D049BB133111EBL) >>> 32);
  }
}
