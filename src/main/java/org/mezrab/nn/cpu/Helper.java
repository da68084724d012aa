package org.mezrab.nn.cpu;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mezrab.nn.simd.Elementwise;
import org.mezrab.nn.spec.BtcSpec;
import org.mezrab.nn.spec.ConvSpec;
import org.mezrab.nn.spec.FrameSpec;
import org.mezrab.nn.spec.LayerSpec;
import org.mezrab.nn.spec.NormSpec;
import org.mezrab.nn.spec.Step;

/**
 * A layer's passes on the CPU. Each sequence goes through the whole layer on one thread, so its
 * values stay in that core's cache. Buffers are kept from call to call. An instance is not
 * thread-safe.
 */
public abstract class Helper {
  private final int streams;
  private final List<Lane> lanes = new ArrayList<>();
  private final List<float[]> gradients = new ArrayList<>();
  private int frames;
  private int sequences;
  private Step step = Step.INFERENCE;

  /** One thread's buffers, and its way through a sequence. */
  interface Lane {
    /** {@code slot} numbers the lane's sequences whose values are kept for the backward pass. */
    void forward(FloatBuffer input, FloatBuffer output, int sequence, int slot, Step step);

    void backward(
        FloatBuffer outputGradient,
        @Nullable FloatBuffer inputGradient,
        int sequence,
        int slot,
        Step step,
        float[] gradients);
  }

  Helper(int streams) {
    this.streams = streams;
  }

  /** The helper for a layer that has weights. */
  public static Helper of(LayerSpec spec) {
    return switch (spec.kind()) {
      case FRAME -> new FrameHelper((FrameSpec) spec);
      case CONV -> new ConvHelper((ConvSpec) spec);
      case BTC -> new BtcHelper((BtcSpec) spec);
      case NORM -> new NormHelper((NormSpec) spec);
      case CROSS_ENTROPY, HINGE -> throw new IllegalArgumentException("a loss has no helper");
    };
  }

  /** Takes a copy of the layer's weights. */
  public abstract void load(FloatBuffer weights);

  abstract Lane newLane(int frameCount);

  /** Readies the weights for a backward pass, and returns how many gradients a lane sums. */
  abstract int prepareBackward(boolean toInput);

  /** Writes the lanes' summed gradients in the layout of the layer's weights. */
  void store(float[] sum, FloatBuffer target) {
    Workers.share(target.limit(), (from, to) -> target.put(from, sum, from, to - from));
  }

  /** Computes the output, [batch, frames, outputs]. */
  public final void forward(
      FloatBuffer input, FloatBuffer output, int batch, int frameCount, Step pass) {
    step = pass;
    sequences = batch * streams;
    int shards = shards();
    prepareLanes(frameCount, shards);
    AtomicInteger next = new AtomicInteger();
    Workers.run(
        shards,
        shard -> {
          Lane lane = lanes.get(shard);
          if (step.training()) {
            for (int i = first(shard); i < first(shard + 1); i++) {
              lane.forward(input, output, i, i - first(shard), step);
            }
          } else {
            for (int i = next.getAndIncrement(); i < sequences; i = next.getAndIncrement()) {
              lane.forward(input, output, i, 0, step);
            }
          }
        });
  }

  /** After a training pass, computes the gradients of the weights and, if asked, of the input. */
  public final void backward(
      FloatBuffer outputGradient, @Nullable FloatBuffer inputGradient, FloatBuffer weightGradient) {
    if (!step.training()) {
      throw new IllegalStateException("a backward pass needs a forward pass in training mode");
    }
    prepareGradients(shards(), inputGradient != null);
    Workers.run(
        shards(),
        shard -> {
          clearGradients(shard);
          for (int i = first(shard); i < first(shard + 1); i++) {
            lanes
                .get(shard)
                .backward(
                    outputGradient, inputGradient, i, i - first(shard), step, gradients.get(shard));
          }
        });
    storeGradients(shards(), weightGradient);
  }

  /** Makes sure of so many lanes for sequences of this length. */
  final void prepareLanes(int frameCount, int count) {
    if (frameCount != frames) {
      lanes.clear();
      frames = frameCount;
    }
    while (lanes.size() < count) {
      lanes.add(newLane(frames));
    }
  }

  /** Readies the weights for a backward pass on so many lanes. */
  final void prepareGradients(int count, boolean toInput) {
    int size = prepareBackward(toInput);
    while (gradients.size() < count) {
      gradients.add(new float[size]);
    }
  }

  final void clearGradients(int lane) {
    Arrays.fill(gradients.get(lane), 0);
  }

  /** Takes one example of a batch forward on one lane. The buffers hold that example alone. */
  final void forwardExample(
      int lane, int example, FloatBuffer input, FloatBuffer output, Step pass) {
    for (int stream = 0; stream < streams; stream++) {
      lanes
          .get(lane)
          .forward(input, output, example * streams + stream, pass.training() ? stream : 0, pass);
    }
  }

  /** Takes it back, and adds to the lane's gradients. */
  final void backwardExample(
      int lane,
      int example,
      FloatBuffer outputGradient,
      @Nullable FloatBuffer inputGradient,
      Step pass) {
    for (int stream = 0; stream < streams; stream++) {
      lanes
          .get(lane)
          .backward(
              outputGradient,
              inputGradient,
              example * streams + stream,
              stream,
              pass,
              gradients.get(lane));
    }
  }

  /** Writes the sum of so many lanes' gradients. */
  final void storeGradients(int count, FloatBuffer target) {
    Workers.share(
        gradients.get(0).length,
        (from, to) -> {
          for (int lane = 1; lane < count; lane++) {
            Elementwise.add(gradients.get(lane), from, gradients.get(0), from, to - from);
          }
        });
    store(gradients.get(0), target);
  }

  private int shards() {
    return Math.min(Workers.COUNT, sequences);
  }

  /** In training the shares are fixed, so that gradients are always summed in the same order. */
  private int first(int shard) {
    return shard * sequences / shards();
  }

  /** The item in a slot, made on first use. */
  static <T> T slot(List<T> items, int slot, Supplier<T> maker) {
    while (items.size() <= slot) {
      items.add(maker.get());
    }
    return items.get(slot);
  }
}
