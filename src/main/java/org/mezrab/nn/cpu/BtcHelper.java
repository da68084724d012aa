package org.mezrab.nn.cpu;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mezrab.nn.simd.Gemm;
import org.mezrab.nn.simd.RowNorm;
import org.mezrab.nn.spec.BtcSpec;
import org.mezrab.nn.spec.Step;

/** The BTC layer on the CPU. */
final class BtcHelper extends Helper {
  private static final int PADDING = BtcSpec.KERNEL / 2;

  private final BtcSpec spec;
  private final List<Block> blocks;
  private final float[] weights;
  private float[] transposed = new float[0];

  /** Where one block's weights are. {@code site} is the first of its five dropout sites. */
  private record Block(
      boolean past,
      int site,
      int norm1,
      Linear qkv,
      Linear out,
      int norm2,
      Linear conv1,
      Linear conv2,
      Linear merge) {}

  /** What one block keeps of one sequence for the backward pass. */
  private record Activations(
      LayerNorm norm1,
      Frames qkv,
      Frames context,
      LayerNorm norm2,
      Frames hidden,
      Frames branch,
      Frames output) {}

  BtcHelper(BtcSpec spec) {
    super(spec.streams());
    this.spec = spec;
    weights = new float[(int) spec.size()];
    blocks = List.of(block(spec, 0), block(spec, 1));
  }

  /** The merge is two maps, one for each block; its bias follows the second. */
  private static Block block(BtcSpec spec, int index) {
    String name = BtcSpec.BLOCKS.get(index);
    int width = spec.width();
    return new Block(
        index == 0,
        5 * index,
        spec.offset(name + "Norm1"),
        new Linear(spec.offset(name + "Qkv"), width, 3 * width, 1, false),
        new Linear(spec.offset(name + "Out"), width, width, 1, false),
        spec.offset(name + "Norm2"),
        new Linear(spec.offset(name + "Conv1"), width, spec.filter(), BtcSpec.KERNEL, true),
        new Linear(spec.offset(name + "Conv2"), spec.filter(), width, BtcSpec.KERNEL, true),
        new Linear(spec.offset("merge") + index * width * width, width, width, 1, index == 1));
  }

  @Override
  public void load(FloatBuffer source) {
    source.get(0, weights);
  }

  @Override
  int prepareBackward(boolean toInput) {
    transposed = transposed.length == 0 ? new float[weights.length] : transposed;
    Workers.run(
        Math.min(2, Workers.COUNT),
        shard -> {
          for (int i = shard; i < 2; i += Workers.COUNT) {
            Block block = blocks.get(i);
            List.of(block.qkv, block.out, block.conv1, block.conv2, block.merge)
                .forEach(map -> map.transpose(weights, transposed));
          }
        });
    return weights.length;
  }

  @Override
  Lane newLane(int frames) {
    return new BtcLane(frames);
  }

  private final class BtcLane implements Lane {
    final Gemm gemm = new Gemm();
    final RowNorm norm = new RowNorm(spec.width());
    final Attention attention;
    final List<Activations> kept = new ArrayList<>();
    final Supplier<Activations> maker;
    final Frames x;
    final Frames y;
    final Frames normed;
    final Frames trunk;
    final Frames branch;
    final Frames dHidden;
    final Frames dQkv;

    BtcLane(int frames) {
      int width = spec.width();
      attention = new Attention(gemm, spec, frames);
      Supplier<Frames> plain = () -> new Frames(frames, width, PADDING);
      maker =
          () ->
              new Activations(
                  new LayerNorm(frames, width),
                  new Frames(frames, 3 * width, 0),
                  plain.get(),
                  new LayerNorm(frames, width),
                  new Frames(frames, spec.filter(), PADDING),
                  plain.get(),
                  plain.get());
      x = plain.get();
      y = plain.get();
      normed = plain.get();
      trunk = plain.get();
      branch = plain.get();
      dHidden = new Frames(frames, spec.filter(), PADDING);
      dQkv = new Frames(frames, 3 * width, 0);
    }

    @Override
    public void forward(FloatBuffer input, FloatBuffer output, int sequence, int slot, Step step) {
      x.load(input, sequence, spec.streams());
      blocks
          .get(1)
          .merge
          .forward(
              gemm,
              weights,
              run(blocks.get(1), slot(kept, 2 * slot + 1, maker), sequence, step),
              y);
      blocks
          .get(0)
          .merge
          .accumulate(gemm, weights, run(blocks.get(0), kept.get(2 * slot), sequence, step), y);
      y.store(output, sequence, spec.streams());
    }

    Frames run(Block block, Activations k, int sequence, Step step) {
      float rate = step.rate(spec.dropout());
      k.norm1.normalize(norm, x);
      k.norm1.affine(norm, weights, block.norm1, normed);
      block.qkv.forward(gemm, weights, normed, k.qkv);
      attention.forward(k.qkv, k.context, block.past, step.key(sequence, block.site), rate);
      k.output.set(x);
      block.out.accumulate(gemm, weights, k.context, k.output);
      k.output.dropout(step.key(sequence, block.site + 1), rate);

      k.norm2.normalize(norm, k.output);
      k.norm2.affine(norm, weights, block.norm2, normed);
      block.conv1.forward(gemm, weights, normed, k.hidden);
      k.hidden.relu();
      k.hidden.dropout(step.key(sequence, block.site + 2), rate);
      block.conv2.forward(gemm, weights, k.hidden, k.branch);
      k.branch.relu();
      k.branch.dropout(step.key(sequence, block.site + 3), rate);
      k.output.add(k.branch);
      k.output.dropout(step.key(sequence, block.site + 4), rate);
      return k.output;
    }

    @Override
    public void backward(
        FloatBuffer outputGradient,
        @Nullable FloatBuffer inputGradient,
        int sequence,
        int slot,
        Step step,
        float[] gradients) {
      y.load(outputGradient, sequence, spec.streams());
      x.clear();
      for (int i = 0; i < 2; i++) {
        runBack(blocks.get(i), kept.get(2 * slot + i), sequence, step, gradients);
        x.add(trunk);
      }
      if (inputGradient != null) {
        x.store(inputGradient, sequence, spec.streams());
      }
    }

    /** From the layer's output gradient in y to the block's input gradient in the trunk. */
    void runBack(Block block, Activations k, int sequence, Step step, float[] gradients) {
      float rate = step.rate(spec.dropout());
      block.merge.accumulateGradients(gemm, gradients, k.output, y);
      block.merge.backward(gemm, transposed, y, trunk);
      trunk.dropout(step.key(sequence, block.site + 4), rate);
      branch.set(trunk);
      branch.gate(k.branch, rate);
      block.conv2.accumulateGradients(gemm, gradients, k.hidden, branch);
      block.conv2.backward(gemm, transposed, branch, dHidden);
      dHidden.gate(k.hidden, rate);
      k.norm2.affine(norm, weights, block.norm2, normed);
      block.conv1.accumulateGradients(gemm, gradients, normed, dHidden);
      block.conv1.backward(gemm, transposed, dHidden, branch);
      k.norm2.backward(norm, weights, gradients, block.norm2, branch, trunk);

      trunk.dropout(step.key(sequence, block.site + 1), rate);
      block.out.accumulateGradients(gemm, gradients, k.context, trunk);
      block.out.backward(gemm, transposed, trunk, branch);
      attention.backward(k.qkv, branch, dQkv, block.past, step.key(sequence, block.site), rate);
      k.norm1.affine(norm, weights, block.norm1, normed);
      block.qkv.accumulateGradients(gemm, gradients, normed, dQkv);
      block.qkv.backward(gemm, transposed, dQkv, branch);
      k.norm1.backward(norm, weights, gradients, block.norm1, branch, trunk);
    }
  }
}
