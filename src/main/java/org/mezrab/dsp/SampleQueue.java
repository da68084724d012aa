package org.mezrab.dsp;

import java.util.Arrays;

/** The recent part of a stream of samples, addressed by position in the whole stream. */
public final class SampleQueue {
  private float[] samples = new float[1 << 12];
  private long start;
  private int size;

  /** The number of samples added so far. */
  public long end() {
    return start + size;
  }

  /** Appends the first {@code count} samples of a block. */
  public void add(float[] block, int count) {
    if (size + count > samples.length) {
      samples = Arrays.copyOf(samples, 2 * (size + count));
    }
    System.arraycopy(block, 0, samples, size, count);
    size += count;
  }

  /** Copies samples that have been added and not dropped; positions before 0 give zeros. */
  public void copy(long from, float[] target, int count) {
    int zeros = (int) Math.min(count, Math.max(0, -from));
    Arrays.fill(target, 0, zeros, 0);
    if (zeros < count) {
      System.arraycopy(samples, (int) (from + zeros - start), target, zeros, count - zeros);
    }
  }

  /** Allows the samples before a position to be forgotten. */
  public void dropBefore(long position) {
    int count = (int) Math.min(size, position - start);
    if (count > size / 2) {
      System.arraycopy(samples, count, samples, 0, size - count);
      start += count;
      size -= count;
    }
  }
}
