package org.mezrab.audio;

/** Takes mono samples a block at a time, so that a long recording is never in memory whole. */
@FunctionalInterface
public interface SampleSink {
  /** Takes the first {@code count} samples of a block, which the caller may then reuse. */
  void accept(float[] block, int count);
}
