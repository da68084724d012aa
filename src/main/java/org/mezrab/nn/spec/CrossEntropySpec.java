package org.mezrab.nn.spec;

import java.util.List;
import org.mezrab.dsp.Vectors;
import org.mezrab.io.Checks;

/**
 * Cross-entropy, averaged over the frames that the label mask keeps. The layer gives probabilities.
 *
 * @param groups the sizes of the softmax groups at the start of a frame; a group's labels need not
 *     sum to 1, and their sum is its weight
 * @param sigmoids the number of independent yes-or-no outputs after them
 * @param weight the weight of each of those
 */
public record CrossEntropySpec(List<Integer> groups, int sigmoids, double weight)
    implements LossSpec {
  /** Checks the sizes. */
  public CrossEntropySpec {
    Checks.that(groups != null && groups.size() <= 16, "there should be at most 16 groups");
    groups = List.copyOf(groups);
    groups.forEach(size -> Checks.range("a group", size, 1, WIDEST));
    Checks.range("sigmoids", sigmoids, groups.isEmpty() ? 1 : 0, WIDEST);
  }

  @Override
  public LayerKind kind() {
    return LayerKind.CROSS_ENTROPY;
  }

  @Override
  public int inputs() {
    return groups.stream().mapToInt(Integer::intValue).sum() + sigmoids;
  }

  /** Turns frames of logits into probabilities, in place. */
  public void activate(float[] values) {
    int at = 0;
    while (at < values.length) {
      for (int size : groups) {
        softmax(values, at, size);
        at += size;
      }
      for (int end = at + sigmoids; at < end; at++) {
        values[at] = (float) (1 / (1 + Math.exp(-values[at])));
      }
    }
  }

  private static void softmax(float[] values, int from, int size) {
    float largest = values[from + Vectors.argmax(values, from, size)];
    float sum = 0;
    for (int i = from; i < from + size; i++) {
      values[i] = (float) Math.exp(values[i] - largest);
      sum += values[i];
    }
    for (int i = from; i < from + size; i++) {
      values[i] /= sum;
    }
  }
}
