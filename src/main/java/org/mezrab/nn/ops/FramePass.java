package org.mezrab.nn.ops;

import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mezrab.nn.backend.Nd4jArrays;
import org.mezrab.nn.spec.FrameSpec;
import org.mezrab.nn.spec.Param;
import org.mezrab.nn.spec.WeightSharing;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.api.ops.DynamicCustomOp;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.indexing.NDArrayIndex;

/**
 * The dense layer in ND4J operations. Shared weights are spread, and their gradients summed, by
 * gathers.
 */
final class FramePass implements Pass {
  private final FrameSpec spec;
  private final @Nullable Sharing sharing;
  private @Nullable INDArray timing;

  /**
   * For each entry of the full map its weight, and for each weight its entries, padded with a
   * zero's index.
   */
  private record Sharing(INDArray spread, INDArray entries) {}

  FramePass(FrameSpec spec) {
    this.spec = spec;
    sharing = spec.tying().kind() == WeightSharing.Kind.NONE ? null : sharing(spec);
  }

  private static Sharing sharing(FrameSpec spec) {
    int[] index = spec.sharing();
    int size = (int) spec.size();
    int[] counts = new int[size + 1];
    Arrays.stream(index).forEach(weight -> counts[weight]++);
    int most = Arrays.stream(counts, 0, size).max().orElseThrow();
    int[] entries = new int[size * most];
    Arrays.fill(entries, index.length);
    for (int i = 0; i < index.length; i++) {
      if (index[i] < size) {
        entries[index[i] * most + --counts[index[i]]] = i;
      }
    }
    return new Sharing(
        Ops.lasting(() -> Nd4j.createFromArray(index)),
        Ops.lasting(() -> Nd4j.createFromArray(entries)));
  }

  @Override
  public INDArray forward(INDArray input, Tape tape) {
    INDArray x = Ops.unfold(tape.dropout(input, 0, spec.dropout()), spec.kernel());
    INDArray y;
    if (sharing == null) {
      y = Ops.linear(x, tape, "map", spec.bias());
    } else {
      INDArray[] stored =
          spec.params().stream().map(param -> tape.weight(param.name())).toArray(INDArray[]::new);
      INDArray full = gather(sharing.spread, stored).reshape('c', x.size(2) + 1, spec.outputs());
      INDArray map = full.get(NDArrayIndex.interval(0, x.size(2)), NDArrayIndex.all()).dup('c');
      y =
          Ops.addBias(
              Ops.project(tape.push(x), tape.push(map)), full.getRow(x.size(2), true).dup('c'));
    }
    y = spec.relu() ? Ops.relu(y, tape) : y;
    return spec.timing() == 0 ? y : y.add(timing(y));
  }

  @Override
  public INDArray backward(INDArray outputGradient, Tape tape) {
    INDArray dy = spec.relu() ? Ops.reluBackward(outputGradient, tape) : outputGradient;
    INDArray dx;
    if (sharing == null) {
      dx = Ops.linearBackward(dy, tape, "map", spec.bias());
    } else {
      dx = Ops.project(dy, tape.pop().transpose());
      INDArray sums =
          gather(sharing.entries, Ops.mapGradient(tape.pop(), dy), Ops.rows(dy).sum(0))
              .reshape('c', spec.size(), -1)
              .sum(1);
      for (Param param : spec.params()) {
        long from = spec.offset(param.name());
        tape.setGradient(param.name(), sums.get(NDArrayIndex.interval(from, from + param.size())));
      }
    }
    return tape.dropoutBackward(Ops.unfoldBackward(dx, spec.kernel()), spec.dropout());
  }

  /** Picks from the parts laid end to end and followed by a zero. */
  private static INDArray gather(INDArray indices, INDArray... parts) {
    Stream<INDArray> flat =
        Arrays.stream(parts).map(part -> Nd4jArrays.packed(part).reshape(part.length()));
    INDArray values =
        Nd4j.concat(
            0,
            Stream.concat(flat, Stream.of(Nd4j.zeros(parts[0].dataType(), 1)))
                .toArray(INDArray[]::new));
    INDArray result = Nd4j.createUninitialized(values.dataType(), indices.length());
    Nd4j.exec(
        DynamicCustomOp.builder("gather")
            .addInputs(values, indices)
            .addOutputs(result)
            .addIntegerArguments(0)
            .build());
    return result;
  }

  private INDArray timing(INDArray like) {
    if (timing == null || timing.size(1) != like.size(1)) {
      timing =
          Ops.lasting(
              () ->
                  Nd4j.createFromArray(spec.timingSignal((int) like.size(1)))
                      .castTo(like.dataType())
                      .reshape('c', 1, like.size(1), spec.outputs()));
    }
    return timing;
  }
}
