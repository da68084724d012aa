package org.mezrab.dsp;

import java.util.Arrays;

/** Numbers the half-overlapping windows of many recordings, with memory only for each recording. */
public final class Windows {
  private final int[] lengths;
  private final long[] firsts;
  private final int size;

  /**
   * A window: its recording's index, its first frame, and how many of its frames the recording has.
   */
  public record Window(int recording, int start, int length) {}

  /** Windows of {@code size} frames over recordings of the given lengths. */
  public Windows(int[] lengths, int size) {
    this.lengths = lengths.clone();
    this.size = size;
    firsts = new long[lengths.length + 1];
    for (int i = 0; i < lengths.length; i++) {
      firsts[i + 1] = firsts[i] + count(lengths[i], size);
    }
  }

  /** The windows that cover a recording; the last may be partial. */
  public static int count(int length, int size) {
    return 1 + (Math.max(0, length - size) + size / 2 - 1) / (size / 2);
  }

  /** The number of windows in all recordings. */
  public long count() {
    return firsts[lengths.length];
  }

  /** A window on the regular grid. */
  public Window get(long index) {
    int found = Arrays.binarySearch(firsts, index);
    int recording = found >= 0 ? found : -found - 2;
    return at(recording, (int) (index - firsts[recording]) * (size / 2));
  }

  /** That window, moved at random by up to a quarter of its size. */
  public Window jittered(long index, SeededRandom random) {
    Window window = get(index);
    return at(
        window.recording,
        Math.max(
            0,
            Math.min(
                lengths[window.recording] - size / 4,
                window.start + random.between(-size / 4, size / 4))));
  }

  private Window at(int recording, int start) {
    return new Window(recording, start, Math.min(size, lengths[recording] - start));
  }
}
