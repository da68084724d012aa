package org.mezrab.nn.ops;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.mezrab.nn.spec.BtcSpec;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/** The BTC layer in ND4J operations. */
final class BtcPass implements Pass {
  private static final double MASKED = -1e30;

  private final BtcSpec spec;
  private final List<INDArray> masks = new ArrayList<>();

  BtcPass(BtcSpec spec) {
    this.spec = spec;
  }

  @Override
  public INDArray forward(INDArray input, Tape tape) {
    INDArray x = Ops.split(input, spec.streams());
    INDArray both = Nd4j.concat(2, block(x, 0, tape), block(x, 1, tape));
    return Ops.join(Ops.linear(both, tape, "merge", true), spec.streams());
  }

  @Override
  public INDArray backward(INDArray outputGradient, Tape tape) {
    INDArray both =
        Ops.linearBackward(Ops.split(outputGradient, spec.streams()), tape, "merge", true);
    INDArray dx = blockBackward(Ops.channels(both, spec.width(), spec.width()).dup('c'), 1, tape);
    return Ops.join(
        dx.addi(blockBackward(Ops.channels(both, 0, spec.width()).dup('c'), 0, tape)),
        spec.streams());
  }

  private INDArray block(INDArray x, int index, Tape tape) {
    String name = BtcSpec.BLOCKS.get(index);
    int site = 5 * index;
    INDArray context =
        attend(
            Ops.linear(Ops.norm(x, tape, name + "Norm1"), tape, name + "Qkv", false), index, tape);
    INDArray trunk =
        tape.dropout(
            Ops.linear(context, tape, name + "Out", false).addi(x), site + 1, spec.dropout());
    INDArray hidden =
        convolve(Ops.norm(trunk, tape, name + "Norm2"), name + "Conv1", site + 2, tape);
    return tape.dropout(
        convolve(hidden, name + "Conv2", site + 3, tape).add(trunk), site + 4, spec.dropout());
  }

  private INDArray blockBackward(INDArray dy, int index, Tape tape) {
    String name = BtcSpec.BLOCKS.get(index);
    INDArray sum = tape.dropoutBackward(dy, spec.dropout());
    INDArray normed =
        convolveBackward(convolveBackward(sum, name + "Conv2", tape), name + "Conv1", tape);
    INDArray trunk =
        tape.dropoutBackward(
            Ops.normBackward(normed, tape, name + "Norm2").addi(sum), spec.dropout());
    INDArray qkv = attendBackward(Ops.linearBackward(trunk, tape, name + "Out", false), tape);
    return Ops.normBackward(
            Ops.linearBackward(qkv, tape, name + "Qkv", false), tape, name + "Norm1")
        .addi(trunk);
  }

  private INDArray convolve(INDArray x, String name, int site, Tape tape) {
    return tape.dropout(
        Ops.relu(Ops.linear(Ops.unfold(tape.unpadded(x), BtcSpec.KERNEL), tape, name, true), tape),
        site,
        spec.dropout());
  }

  private INDArray convolveBackward(INDArray dy, String name, Tape tape) {
    INDArray gated = Ops.reluBackward(tape.dropoutBackward(dy, spec.dropout()), tape);
    return tape.unpadded(
        Ops.unfoldBackward(Ops.linearBackward(gated, tape, name, true), BtcSpec.KERNEL));
  }

  private INDArray attend(INDArray qkv, int index, Tape tape) {
    long frames = qkv.size(1);
    INDArray queries = tape.push(heads(qkv, 0).muli(spec.queryScale()));
    INDArray keys = tape.push(heads(qkv, 1));
    INDArray scores =
        product(queries, keys, false, true)
            .reshape('c', -1, frames * frames)
            .addiRowVector(mask(index, qkv));
    INDArray real = tape.realFrames(scores.size(0));
    if (real != null) {
      // Padding is hidden from real frames only, so that every query keeps a key.
      scores
          .reshape('c', -1, frames, frames)
          .addi(product(real, real.rsub(1).muli(MASKED), false, true));
    }
    INDArray probabilities = tape.push(Ops.softmax(scores.reshape('c', -1, frames)));
    INDArray dropped =
        tape.dropout(
            probabilities.reshape('c', -1, spec.heads(), frames, frames),
            5 * index,
            spec.dropout());
    return Ops.join(
        product(
            tape.push(dropped.reshape('c', -1, frames, frames)),
            tape.push(heads(qkv, 2)),
            false,
            false),
        spec.heads());
  }

  private INDArray attendBackward(INDArray dContext, Tape tape) {
    long frames = dContext.size(1);
    INDArray dy = Ops.split(dContext, spec.heads());
    INDArray dDropped = product(dy, tape.pop(), false, true);
    INDArray dValues = product(tape.pop(), dy, true, false);
    INDArray dProbabilities =
        tape.dropoutBackward(
                dDropped.reshape('c', -1, spec.heads(), frames, frames), spec.dropout())
            .reshape('c', -1, frames);
    INDArray probabilities = tape.pop();
    INDArray dScores =
        dProbabilities
            .subColumnVector(dProbabilities.mul(probabilities).sum(true, 1))
            .muli(probabilities)
            .reshape('c', -1, frames, frames);
    INDArray dQueries = product(dScores, tape.pop(), false, false).muli(spec.queryScale());
    INDArray dKeys = product(dScores, tape.pop(), true, false);
    return Nd4j.concat(
        2,
        Ops.join(dQueries, spec.heads()),
        Ops.join(dKeys, spec.heads()),
        Ops.join(dValues, spec.heads()));
  }

  private INDArray heads(INDArray qkv, int part) {
    return Ops.split(Ops.channels(qkv, (long) part * spec.width(), spec.width()), spec.heads());
  }

  /** A batch of matrix products. */
  private static INDArray product(INDArray a, INDArray b, boolean transposeA, boolean transposeB) {
    INDArray result =
        Nd4j.createUninitialized(
            a.dataType(),
            new long[] {a.size(0), a.size(transposeA ? 2 : 1), b.size(transposeB ? 1 : 2)},
            'c');
    return Nd4j.matmul(a, b, result, transposeA, transposeB, false);
  }

  /** What is added to a block's scores, [query, key], as one row. */
  private INDArray mask(int index, INDArray like) {
    int frames = (int) like.size(1);
    if (masks.isEmpty() || masks.get(0).length() != (long) frames * frames) {
      masks.clear();
      for (int sign : new int[] {1, -1}) {
        double[] values =
            IntStream.range(0, frames * frames)
                .mapToDouble(i -> sign * (i % frames - i / frames) > 0 ? MASKED : 0)
                .toArray();
        masks.add(
            Ops.lasting(
                () ->
                    Nd4j.createFromArray(values)
                        .castTo(like.dataType())
                        .reshape('c', 1, values.length)));
      }
    }
    return masks.get(index);
  }
}
