package org.mezrab.nn.ops;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.nn.spec.Step;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/**
 * What a {@link Pass} works with: the weights, and a stack on which the forward pass leaves values
 * for the backward pass.
 */
public final class Tape {
  private final Function<String, INDArray> weights;
  private final Function<String, INDArray> gradients;
  private final Step step;
  private final UnaryOperator<INDArray> keeper;
  private final Masks masks;
  private final Deque<INDArray> stack = new ArrayDeque<>();
  private @Nullable INDArray realFrames;

  /** A source of dropout masks. */
  @FunctionalInterface
  public interface Masks {
    /** Masks drawn on the device by ND4J's generator. */
    Masks RANDOM =
        (like, site, step, rate) -> {
          Nd4j.getRandom().setSeed(SeededRandom.mix(step.seed(), site) | 1);
          return Nd4j.rand(like.ulike()).gt(rate).castTo(like.dataType());
        };

    /** Ones and zeros in the shape of an array whose first axis is the sequence. */
    INDArray draw(INDArray like, int site, Step step, float rate);
  }

  /** The keeper moves an array to memory that lasts until the backward pass. */
  public Tape(
      Function<String, INDArray> weights,
      Function<String, INDArray> gradients,
      Step step,
      UnaryOperator<INDArray> keeper,
      Masks masks) {
    this.weights = weights;
    this.gradients = gradients;
    this.step = step;
    this.keeper = keeper;
    this.masks = masks;
  }

  /** Marks padding with zeros, [batch, frames, 1]. */
  public void padding(@Nullable INDArray mask) {
    realFrames = mask;
  }

  /** For each sequence, which frames are no padding, [sequences, frames, 1]. */
  @Nullable INDArray realFrames(long sequences) {
    return realFrames == null ? null : realFrames.repeat(0, sequences / realFrames.size(0));
  }

  /** The array with zeros in its padding. */
  public INDArray unpadded(INDArray x) {
    INDArray real = realFrames(x.size(0));
    return real == null ? x : x.mul(real);
  }

  INDArray weight(String name) {
    return weights.apply(name);
  }

  void setGradient(String name, INDArray value) {
    INDArray view = gradients.apply(name);
    view.assign(value.reshape('c', view.shape()));
  }

  /** Leaves a value, which must not change afterwards, for the backward pass. */
  INDArray push(INDArray value) {
    if (step.training()) {
      stack.push(keeper.apply(value));
    }
    return value;
  }

  INDArray pop() {
    return stack.pop();
  }

  INDArray dropout(INDArray x, int site, double share) {
    float rate = step.rate(share);
    return rate == 0 ? x : x.mul(push(masks.draw(x, site, step, rate).divi(1.0 - rate)));
  }

  INDArray dropoutBackward(INDArray dy, double share) {
    return step.rate(share) == 0 ? dy : dy.mul(pop());
  }
}
