package org.mezrab.nn.ops;

import java.util.Arrays;
import org.mezrab.nn.spec.FrameSpec;
import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * The full map of a layer with shared weights: spread by a gather, and its gradient summed by one.
 */
final class SharedMap {
  private final FrameSpec spec;
  private final Layout layout;

  /** For each entry of the full map and bias, its weight. */
  private final int[] sharing;

  /** The gradients of the full map and bias, followed by one zero. */
  private final INDArray gradients;

  private final Weight full;

  /** Writes the operation that spreads the weights. */
  SharedMap(FrameSpec spec, Layout layout) {
    this.spec = spec;
    this.layout = layout;
    sharing = spec.sharing();
    Program program = layout.program();
    INDArray values = program.array(1, sharing.length / spec.outputs(), spec.outputs());
    program.gather(values, layout.weights(), program.indices(sharing));
    gradients = program.array(sharing.length + 1L);
    full =
        new Weight(
            values, Views.shaped(Views.part(gradients, 0, 0, sharing.length), values.shape()));
  }

  Weight map() {
    return full.rows(0, (long) spec.kernel() * spec.inputs());
  }

  Weight bias() {
    return full.rows((long) spec.kernel() * spec.inputs(), 1);
  }

  /** Gives each weight the sum of its entries' gradients. */
  void sumGradients() {
    int size = (int) spec.size();
    int[] counts = new int[size + 1];
    Arrays.stream(sharing).forEach(weight -> counts[weight]++);
    int most = Arrays.stream(counts, 0, size).max().orElseThrow();
    // One row for each weight, filled up with the index of the zero.
    int[] entries = new int[size * most];
    Arrays.fill(entries, sharing.length);
    for (int i = 0; i < sharing.length; i++) {
      if (sharing[i] < size) {
        entries[sharing[i] * most + --counts[sharing[i]]] = i;
      }
    }
    Program program = layout.program();
    INDArray byWeight = program.array(size, most);
    program.gather(byWeight, gradients, program.indices(entries));
    program.sumRows(Views.shaped(layout.gradients(), size, 1), byWeight);
  }
}
