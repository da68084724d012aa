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
    target.put(0, sum);
  }

  /** Computes the output, [batch, frames, outputs]. */
  public final void forward(
      FloatBuffer input, FloatBuffer output, int batch, int frameCount, Step pass) {
    if (frameCount != frames) {
      lanes.clear();
      frames = frameCount;
    }
    step = pass;
    sequences = batch * streams;
    int shards = shards();
    while (lanes.size() < shards) {
      lanes.add(newLane(frames));
    }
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
    int size = prepareBackward(inputGradient != null);
    while (gradients.size() < shards()) {
      gradients.add(new float[size]);
    }
    Workers.run(
        shards(),
        shard -> {
          Arrays.fill(gradients.get(shard), 0);
          for (int i = first(shard); i < first(shard + 1); i++) {
            lanes
                .get(shard)
                .backward(
                    outputGradient, inputGradient, i, i - first(shard), step, gradients.get(shard));
          }
        });
    for (int shard = 1; shard < shards(); shard++) {
      Elementwise.add(gradients.get(shard), 0, gradients.get(0), 0, size);
    }
    store(gradients.get(0), weightGradient);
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
