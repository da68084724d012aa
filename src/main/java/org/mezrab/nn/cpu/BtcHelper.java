package org.mezrab.nn.cpu;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mezrab.nn.simd.Gemm;
import org.mezrab.nn.simd.RowNorm;
import org.mezrab.nn.simd.Winograd;
import org.mezrab.nn.spec.BtcSpec;
import org.mezrab.nn.spec.Step;

/** The BTC layer on the CPU. */
final class BtcHelper extends Helper {
  private static final int PADDING = Winograd.TILE;

  private final BtcSpec spec;
  private final List<Block> blocks;
  private final float[] weights;

  /** For each block, room to transform its largest map. */
  private final float[][] scratch;

  /** The room that one convolution takes in the gradients, after those of the weights. */
  private final int convSums;

  /** Where one block's weights are. {@code site} is the first of its five dropout sites. */
  private record Block(
      boolean past,
      int site,
      int norm1,
      Linear qkv,
      Linear out,
      int norm2,
      WinogradConv conv1,
      WinogradConv conv2,
      Linear merge) {
    List<Linear> maps() {
      return List.of(qkv, out, merge);
    }

    List<WinogradConv> convolutions() {
      return List.of(conv1, conv2);
    }
  }

  /** What one block keeps of one sequence for the backward pass. */
  private record Activations(
      Frames qkv, Frames context, LayerNorm norm2, Frames hidden, Frames branch, Frames output) {}

  BtcHelper(BtcSpec spec) {
    super(spec.streams());
    this.spec = spec;
    weights = new float[(int) spec.size()];
    scratch = new float[2][4 * spec.width() * Math.max(spec.width(), spec.filter())];
    convSums = WinogradConv.sums(spec.width(), spec.filter());
    blocks = List.of(block(0), block(1));
  }

  /** The merge is two maps, one for each block; its bias follows the second. */
  private Block block(int index) {
    String name = BtcSpec.BLOCKS.get(index);
    int width = spec.width();
    Linear merge = new Linear(spec.offset("merge") + index * width * width, width, width, 1);
    int sumsAt = weights.length + 2 * index * convSums;
    return new Block(
        index == 0,
        5 * index,
        spec.offset(name + "Norm1"),
        new Linear(spec.offset(name + "Qkv"), width, 3 * width, 1),
        new Linear(spec.offset(name + "Out"), width, width, 1),
        spec.offset(name + "Norm2"),
        new WinogradConv(weights, spec.offset(name + "Conv1"), width, spec.filter(), sumsAt),
        new WinogradConv(
            weights, spec.offset(name + "Conv2"), spec.filter(), width, sumsAt + convSums),
        index == 1 ? merge.withBias(weights) : merge);
  }

  @Override
  public void load(FloatBuffer source) {
    Workers.share(weights.length, (from, to) -> source.get(from, weights, from, to - from));
    Workers.each(
        blocks.size(),
        i -> {
          blocks.get(i).maps().forEach(map -> map.load(weights));
          blocks.get(i).convolutions().forEach(conv -> conv.load(weights, scratch[i]));
        });
  }

  @Override
  int prepareBackward(boolean toInput) {
    Workers.each(
        blocks.size(),
        i -> {
          blocks.get(i).maps().forEach(map -> map.prepareBackward(weights, scratch[i]));
          blocks.get(i).convolutions().forEach(conv -> conv.prepareBackward(weights, scratch[i]));
        });
    return weights.length + 2 * blocks.size() * convSums;
  }

  @Override
  void store(float[] sum, FloatBuffer target) {
    Workers.each(
        blocks.size(),
        i -> blocks.get(i).convolutions().forEach(conv -> conv.finishGradients(sum)));
    super.store(sum, target);
  }

  @Override
  Lane newLane(int frames) {
    return new BtcLane(frames);
  }

  private final class BtcLane implements Lane {
    final Gemm gemm = new Gemm();
    final WinogradConv.Room room;
    final RowNorm norm;
    final Attention attention;
    final List<Activations> kept = new ArrayList<>();
    final Supplier<Activations> maker;

    /** Both blocks begin by normalising the same input. */
    final List<LayerNorm> inputs = new ArrayList<>();

    final Supplier<LayerNorm> inputMaker;
    final Frames x;
    final Frames y;
    final Frames normed;
    final Frames trunk;
    final Frames branch;
    final Frames dHidden;
    final Frames dQkv;

    BtcLane(int frames) {
      int width = spec.width();
      room = WinogradConv.Room.of(gemm, frames, Math.max(width, spec.filter()));
      norm = LayerNorm.kernels(frames, width);
      inputMaker = () -> new LayerNorm(frames, width);
      attention = new Attention(gemm, spec, frames);
      Supplier<Frames> plain = () -> new Frames(frames, width, PADDING);
      maker =
          () ->
              new Activations(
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
      LayerNorm unit = slot(inputs, slot, inputMaker);
      unit.normalize(norm, x);
      Block past = blocks.get(0);
      Block future = blocks.get(1);
      future.merge.forward(
          gemm, run(future, unit, slot(kept, 2 * slot + 1, maker), sequence, step), y);
      past.merge.addTo(gemm, run(past, unit, kept.get(2 * slot), sequence, step), y, y);
      y.store(output, sequence, spec.streams());
    }

    Frames run(Block block, LayerNorm unit, Activations k, int sequence, Step step) {
      float rate = step.rate(spec.dropout());
      unit.affine(norm, weights, block.norm1, normed);
      block.qkv.forward(gemm, normed, k.qkv);
      attention.forward(k.qkv, k.context, block.past, step.key(sequence, block.site), rate);
      block.out.addTo(gemm, k.context, x, k.output);
      k.output.dropout(step.key(sequence, block.site + 1), rate);

      k.norm2.normalize(norm, k.output);
      k.norm2.affine(norm, weights, block.norm2, normed);
      block.conv1.forward(room, normed, k.hidden);
      k.hidden.relu();
      k.hidden.dropout(step.key(sequence, block.site + 2), rate);
      block.conv2.forward(room, k.hidden, k.branch);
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
        runBack(blocks.get(i), inputs.get(slot), kept.get(2 * slot + i), sequence, step, gradients);
        x.add(trunk);
      }
      if (inputGradient != null) {
        x.store(inputGradient, sequence, spec.streams());
      }
    }

    /** From the layer's output gradient in y to the block's input gradient in the trunk. */
    void runBack(
        Block block, LayerNorm unit, Activations k, int sequence, Step step, float[] gradients) {
      float rate = step.rate(spec.dropout());
      block.merge.accumulateGradients(gemm, gradients, k.output, y);
      block.merge.backward(gemm, y, trunk);
      trunk.dropout(step.key(sequence, block.site + 4), rate);
      branch.set(trunk);
      branch.gate(k.branch, rate);
      block.conv2.accumulateGradients(room, gradients, k.hidden, branch);
      block.conv2.backward(room, branch, dHidden);
      dHidden.gate(k.hidden, rate);
      k.norm2.affine(norm, weights, block.norm2, normed);
      block.conv1.accumulateGradients(room, gradients, normed, dHidden);
      block.conv1.backward(room, dHidden, branch);
      k.norm2.backward(norm, weights, gradients, block.norm2, branch, trunk);

      trunk.dropout(step.key(sequence, block.site + 1), rate);
      block.out.accumulateGradients(gemm, gradients, k.context, trunk);
      block.out.backward(gemm, trunk, branch);
      attention.backward(k.qkv, branch, dQkv, block.past, step.key(sequence, block.site), rate);
      unit.affine(norm, weights, block.norm1, normed);
      block.qkv.accumulateGradients(gemm, gradients, normed, dQkv);
      block.qkv.backward(gemm, dQkv, branch);
      unit.backward(norm, weights, gradients, block.norm1, branch, trunk);
    }
  }
}
