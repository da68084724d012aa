package org.mezrab.nn.ops;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mezrab.nn.backend.Nd4jArrays;
import org.mezrab.nn.spec.CrossEntropySpec;
import org.mezrab.nn.spec.HingeSpec;
import org.mezrab.nn.spec.LossSpec;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.ops.transforms.Transforms;

/**
 * A loss and its gradient, in ND4J operations.
 *
 * @param shares each example's part of the loss, [batch]; they sum to the mean loss
 * @param gradient of the mean loss, in the shape of the logits
 */
public record Loss(INDArray shares, INDArray gradient) {
  private static final double MASKED = -1e20;

  /**
   * The loss of logits against labels, both [batch, frames, values], over the frames that the mask,
   * [batch, frames], keeps.
   */
  public static Loss of(LossSpec spec, INDArray logits, INDArray labels, @Nullable INDArray mask) {
    INDArray targets = labels.castTo(logits.dataType());
    return switch (spec.kind()) {
      case CROSS_ENTROPY ->
          entropy((CrossEntropySpec) spec, logits, targets, frameWeights(logits, mask));
      case HINGE ->
          hinge((HingeSpec) spec, mask == null ? logits : withoutMasked(logits, mask), targets);
      case FRAME, CONV, BTC, NORM -> throw new IllegalArgumentException("not a loss: " + spec);
    };
  }

  /** Each frame's share of the mean, [batch × frames, 1]. */
  public static INDArray frameWeights(INDArray logits, @Nullable INDArray mask) {
    long frames = logits.size(0) * logits.size(1);
    INDArray kept =
        mask == null
            ? Nd4j.ones(logits.dataType(), frames, 1)
            : Nd4jArrays.packed(mask.castTo(logits.dataType())).reshape('c', frames, 1);
    return kept.div(kept.sum(true, 0).addi(1e-30));
  }

  /** What the layer gives at inference. */
  public static INDArray activate(LossSpec spec, INDArray logits) {
    return switch (spec.kind()) {
      case CROSS_ENTROPY -> probabilities((CrossEntropySpec) spec, logits);
      case HINGE -> logits;
      case FRAME, CONV, BTC, NORM -> throw new IllegalArgumentException("not a loss: " + spec);
    };
  }

  private static INDArray probabilities(CrossEntropySpec entropy, INDArray logits) {
    List<INDArray> parts = new ArrayList<>();
    int from = 0;
    for (int size : entropy.groups()) {
      parts.add(softmax(columns(logits, from, size)));
      from += size;
    }
    if (entropy.sigmoids() > 0) {
      parts.add(Transforms.sigmoid(columns(logits, from, entropy.sigmoids()), true));
    }
    return join(parts, logits);
  }

  private static Loss entropy(
      CrossEntropySpec spec, INDArray logits, INDArray labels, INDArray frameWeights) {
    List<INDArray> gradients = new ArrayList<>();
    INDArray losses = Nd4j.zeros(logits.dataType(), frameWeights.shape());
    int from = 0;
    for (int size : spec.groups()) {
      INDArray x = columns(logits, from, size);
      INDArray y = columns(labels, from, size);
      INDArray weight = y.sum(true, 1);
      INDArray p = softmax(x);
      // The largest logit less the log of the largest probability is the log of the partition sum.
      losses
          .addi(x.max(true, 1).subi(Transforms.log(p.max(true, 1), false)).muli(weight))
          .subi(x.mul(y).sum(true, 1));
      gradients.add(p.muliColumnVector(weight).subi(y).muliColumnVector(frameWeights));
      from += size;
    }
    if (spec.sigmoids() > 0) {
      INDArray x = columns(logits, from, spec.sigmoids());
      INDArray y = columns(labels, from, spec.sigmoids());
      INDArray softPlus =
          Transforms.relu(x, true)
              .subi(Transforms.log(Transforms.sigmoid(Transforms.abs(x, true), false), false));
      losses.addi(softPlus.subi(x.mul(y)).sum(true, 1).muli(spec.weight()));
      gradients.add(
          Transforms.sigmoid(x, true).subi(y).muliColumnVector(frameWeights.mul(spec.weight())));
    }
    return new Loss(
        losses.muli(frameWeights).reshape('c', logits.size(0), logits.size(1)).sum(1),
        join(gradients, logits));
  }

  /** Candidates that the mask drops get scores too low to count in a maximum. */
  private static INDArray withoutMasked(INDArray scores, INDArray mask) {
    return scores.add(
        mask.castTo(scores.dataType())
            .rsub(1)
            .muli(MASKED)
            .reshape('c', scores.size(0), scores.size(1), 1));
  }

  private static Loss hinge(HingeSpec spec, INDArray logits, INDArray labels) {
    long batch = logits.size(0);
    INDArray scores = Nd4jArrays.packed(logits).reshape('c', batch, -1);
    INDArray margins = Nd4jArrays.packed(labels).reshape('c', batch, -1);
    INDArray rivals = scores.add(margins).divi(spec.softness());
    INDArray right = scores.div(spec.softness()).subi(Transforms.sign(margins, true).muli(1e30));
    INDArray shares = logSumExp(rivals).subi(logSumExp(right)).muli(spec.softness() / batch);
    return new Loss(
        shares.reshape(batch),
        softmax(rivals).subi(softmax(right)).divi(batch).reshape('c', logits.shape()));
  }

  private static INDArray columns(INDArray x, int from, int count) {
    INDArray part = count == x.size(2) ? x : Views.part(x, 2, from, count);
    return Nd4jArrays.packed(part).reshape('c', x.size(0) * x.size(1), count);
  }

  /** Matrices side by side. On CUDA, ND4J's concat would first bring each of them to the host. */
  private static INDArray join(List<INDArray> parts, INDArray like) {
    if (parts.size() == 1) {
      return Nd4jArrays.packed(parts.get(0)).reshape('c', like.shape());
    }
    INDArray whole =
        Nd4j.createUninitialized(
            like.dataType(), new long[] {parts.get(0).size(0), like.size(2)}, 'c');
    long from = 0;
    for (INDArray part : parts) {
      Views.part(whole, 1, from, part.size(1)).assign(part);
      from += part.size(1);
    }
    return whole.reshape('c', like.shape());
  }

  /** The softmax of each row of a matrix. */
  private static INDArray softmax(INDArray x) {
    return Transforms.softmax(Nd4jArrays.packed(x), true);
  }

  /** The logarithm of the sum of exponentials of each row, as a column. */
  private static INDArray logSumExp(INDArray x) {
    INDArray largest = x.max(true, 1);
    return Transforms.log(Transforms.exp(x.subColumnVector(largest), false).sum(true, 1), false)
        .addi(largest);
  }
}
