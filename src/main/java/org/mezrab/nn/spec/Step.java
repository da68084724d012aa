package org.mezrab.nn.spec;

import org.mezrab.dsp.SeededRandom;

/**
 * One forward pass.
 *
 * @param training whether a backward pass may follow
 * @param drops whether dropout is on
 * @param seed decides all the dropout of the pass
 */
public record Step(boolean training, boolean drops, long seed) {
  /** A pass without dropout. */
  public static final Step INFERENCE = new Step(false, 0);

  /** A pass that has dropout if it is for training. */
  public Step(boolean training, long seed) {
    this(training, training, seed);
  }

  /** The same pass, with the values kept that a backward pass needs. */
  public Step forBackward() {
    return new Step(true, drops, seed);
  }

  /** The share to drop in this pass. */
  public float rate(double dropout) {
    return drops ? (float) dropout : 0;
  }

  /** The key of one dropout mask: that of one sequence at one site in the layer. */
  public int key(int sequence, int site) {
    long z = (seed + 0x9E3779B97F4A7C15L * (sequence * 16L + site + 1)) * 0xBF58476D1CE4E5B9L;
    return (int) (((z ^ (z >>> 29)) * 0x94D049BB133111EBL) >>> 32);
  }

  /** The seed of a layer's dropout at one iteration of a network's training. */
  public static long seedOf(long networkSeed, int iteration, int layer) {
    return SeededRandom.mix(networkSeed, iteration, layer);
  }
}
