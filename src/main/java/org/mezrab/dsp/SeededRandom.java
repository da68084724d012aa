package org.mezrab.dsp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Seeded random choices. The same keys give the same choices on every JVM. */
public final class SeededRandom {
  private final Random random;

  /** A generator for one use, named by keys such as a seed, an epoch and an index. */
  public SeededRandom(long... keys) {
    random = new Random(mix(keys));
  }

  /** Draws from a generator that others may draw from too. */
  public SeededRandom(Random generator) {
    random = generator;
  }

  /** One well-scattered number from several, by SplitMix64's finaliser. */
  public static long mix(long... keys) {
    long z = 0;
    for (long key : keys) {
      z += key + 0x9E3779B97F4A7C15L;
      z = (z ^ (z >>> 30)) * 0xBF58476D1CE4E5B9L;
      z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
      z ^= z >>> 31;
    }
    return z;
  }

  /** True with the given probability. */
  public boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  /** A number spread evenly between two. */
  public double uniform(double low, double high) {
    return low + (high - low) * random.nextDouble();
  }

  /** A number whose logarithm is spread evenly. */
  public double logUniform(double low, double high) {
    return Math.exp(uniform(Math.log(low), Math.log(high)));
  }

  /** A gain whose level in decibels is spread evenly. */
  public double decibels(double low, double high) {
    return Math.pow(10, uniform(low, high) / 20);
  }

  /** A whole number from {@code low} to {@code high}, both included. */
  public int between(int low, int high) {
    return low + random.nextInt(high - low + 1);
  }

  /** A whole number from 0 up to, but not including, the bound. */
  public long below(long bound) {
    return (long) (random.nextDouble() * bound);
  }

  /** A normal deviate around zero. */
  public double normal(double deviation) {
    return deviation * random.nextGaussian();
  }

  /** A sample of white noise, from -1 to 1. */
  public float noise() {
    return random.nextInt() * 0x1p-31f;
  }

  /** One of the numbers; repeat one to make it likelier. */
  public int pick(int... choices) {
    return choices[random.nextInt(choices.length)];
  }

  /** One of the items. */
  public <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** An index, with chances in proportion to the weights. */
  public int weighted(double... weights) {
    double left = random.nextDouble() * Arrays.stream(weights).sum();
    int index = 0;
    while (index < weights.length - 1 && left >= weights[index]) {
      left -= weights[index++];
    }
    return index;
  }

  /** A shuffled copy. */
  public <T> List<T> shuffled(Collection<T> items) {
    List<T> copy = new ArrayList<>(items);
    Collections.shuffle(copy, random);
    return copy;
  }
}
