package org.mezrab.nn.cpu;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mezrab.nn.simd.Elementwise;
import org.mezrab.nn.simd.Gemm;
import org.mezrab.nn.simd.MaxPool;
import org.mezrab.nn.simd.Rows;
import org.mezrab.nn.spec.ConvSpec;
import org.mezrab.nn.spec.Step;

/**
 * The convolution over time and pitch on the CPU. A frame at a time, what the taps read is
 * gathered, and multiplied as a matrix with a row for each position.
 */
final class ConvHelper extends Helper {
  private final ConvSpec spec;
  private final float[] weights;
  private final Linear map;

  /** The parts of the map, which take the gradient back to where each tap read. */
  private final List<Linear> taps;

  private final Linear pool;
  private final float[] scratch;

  /** Values in a frame of the output, without the summaries. */
  private final int local;

  /** The values that all the taps of a position read. */
  private final int depth;

  ConvHelper(ConvSpec spec) {
    super(1);
    this.spec = spec;
    weights = new float[(int) spec.size()];
    scratch = new float[weights.length];
    local = spec.positions() * spec.filters();
    depth = spec.taps().size() * spec.span();
    map = new Linear(0, depth, spec.filters(), 1);
    taps =
        IntStream.range(0, spec.taps().size())
            .mapToObj(
                i -> new Linear(i * spec.span() * spec.filters(), spec.span(), spec.filters(), 1))
            .toList();
    pool =
        new Linear(spec.offset("pool"), spec.channels(), spec.filters() + spec.summaries(), 1)
            .withBias(weights);
  }

  @Override
  public void load(FloatBuffer source) {
    source.get(0, weights);
    map.load(weights);
    pool.load(weights);
  }

  @Override
  int prepareBackward(boolean toInput) {
    taps.forEach(tap -> tap.prepareBackward(weights, scratch));
    pool.prepareBackward(weights, scratch);
    return weights.length;
  }

  @Override
  Lane newLane(int frames) {
    return new ConvLane(frames);
  }

  /** An input, or its gradient, within the zeros that the taps may reach. */
  private final class Grid {
    final int rowLength = (spec.binsBelow() + spec.bins() + spec.binsAbove()) * spec.channels();
    final int start = spec.reach() * rowLength + spec.binsBelow() * spec.channels();
    final float[] values;

    Grid(int frames) {
      values = new float[(frames + 2 * spec.reach()) * rowLength];
    }

    int row(int frame) {
      return start + frame * rowLength;
    }

    /** A frame as [bins, channels]. */
    Rows bins(int frame) {
      return new Rows(values, row(frame), spec.channels());
    }

    /** What a tap reads for a frame, as [positions, span]. */
    Rows under(int tap, int frame) {
      ConvSpec.Tap place = spec.taps().get(tap);
      return new Rows(
          values, row(frame + place.frames()) + place.bins() * spec.channels(), spec.span());
    }
  }

  /** What a sequence keeps for the backward pass; {@code rectified} is the output of the ReLU. */
  private record Activations(Grid input, Frames maxima, Frames rectified) {}

  private final class ConvLane implements Lane {
    final Gemm gemm = new Gemm();
    final List<Activations> kept = new ArrayList<>();
    final int frames;

    /** For each frame, what the maxima and the bias add to each filter, and then the summaries. */
    final Frames offsets;

    /** One frame of the output, or of its gradient. */
    final float[] y = new float[spec.outputs()];

    final Rows byPosition = new Rows(y, 0, spec.filters());

    /** What all the taps read for one frame, [positions, taps × span]. */
    final float[] gathered = new float[spec.positions() * depth];

    final Frames maximaGradient;
    final Grid dx;

    ConvLane(int frames) {
      this.frames = frames;
      offsets = new Frames(frames, spec.filters() + spec.summaries(), 0);
      maximaGradient = new Frames(frames, spec.channels(), 0);
      dx = new Grid(frames);
    }

    Activations newActivations() {
      return new Activations(
          new Grid(frames), new Frames(frames, spec.channels(), 0), new Frames(frames, local, 0));
    }

    @Override
    public void forward(FloatBuffer input, FloatBuffer output, int sequence, int slot, Step step) {
      Activations values = slot(kept, slot, this::newActivations);
      Grid x = values.input;
      int from = Frames.exampleStart(input, sequence, frames * spec.inputs());
      for (int frame = 0; frame < frames; frame++) {
        input.get(from + frame * spec.inputs(), x.values, x.row(frame), spec.inputs());
        MaxPool.forward(x.bins(frame), spec.bins(), values.maxima.from(frame, 0));
      }
      pool.forward(gemm, values.maxima, offsets);
      int to = Frames.exampleStart(output, sequence, frames * y.length);
      for (int frame = 0; frame < frames; frame++) {
        forwardFrame(values, frame, step.training());
        output.put(to + frame * y.length, y);
      }
    }

    Rows gather(Grid x, int frame) {
      for (int tap = 0; tap < taps.size(); tap++) {
        new Rows(gathered, tap * spec.span(), depth)
            .copy(x.under(tap, frame), spec.positions(), spec.span());
      }
      return new Rows(gathered, 0, depth);
    }

    void forwardFrame(Activations values, int frame, boolean training) {
      Grid x = values.input;
      Rows offset = new Rows(offsets.values, offsets.row(frame), 0);
      map.addTo(gemm, gather(x, frame), spec.positions(), offset, byPosition);
      System.arraycopy(
          offsets.values, offsets.row(frame) + spec.filters(), y, local, spec.summaries());
      if (spec.finish() != ConvSpec.Finish.LINEAR) {
        Elementwise.relu(y, 0, local);
      }
      if (training) {
        System.arraycopy(y, 0, values.rectified.values, values.rectified.row(frame), local);
      }
      if (spec.finish() == ConvSpec.Finish.RESIDUAL) {
        Elementwise.add(x.values, x.row(frame), y, 0, local);
      }
    }

    @Override
    public void backward(
        FloatBuffer outputGradient,
        @Nullable FloatBuffer inputGradient,
        int sequence,
        int slot,
        Step step,
        float[] gradients) {
      Activations values = kept.get(slot);
      offsets.clear();
      if (inputGradient != null) {
        Arrays.fill(dx.values, 0);
      }
      int from = Frames.exampleStart(outputGradient, sequence, frames * y.length);
      for (int frame = 0; frame < frames; frame++) {
        outputGradient.get(from + frame * y.length, y);
        backwardFrame(values, frame, inputGradient != null, gradients);
      }
      pool.accumulateGradients(gemm, gradients, values.maxima, offsets);
      if (inputGradient == null) {
        return;
      }
      pool.backward(gemm, offsets, maximaGradient);
      int to = Frames.exampleStart(inputGradient, sequence, frames * spec.inputs());
      for (int frame = 0; frame < frames; frame++) {
        MaxPool.backward(
            values.input.bins(frame),
            spec.bins(),
            values.maxima.from(frame, 0),
            maximaGradient.from(frame, 0),
            dx.bins(frame));
        inputGradient.put(to + frame * spec.inputs(), dx.values, dx.row(frame), spec.inputs());
      }
    }

    /** From one frame's gradient in y to those of its offsets, the map and the input. */
    void backwardFrame(Activations values, int frame, boolean toInput, float[] gradients) {
      if (spec.finish() == ConvSpec.Finish.RESIDUAL) {
        Elementwise.add(y, 0, dx.values, dx.row(frame), local);
      }
      if (spec.finish() != ConvSpec.Finish.LINEAR) {
        Elementwise.gate(values.rectified.values, values.rectified.row(frame), y, 0, local, 1);
      }
      int offset = offsets.row(frame);
      Elementwise.addRows(y, 0, spec.positions(), offsets.values, offset, spec.filters());
      System.arraycopy(y, local, offsets.values, offset + spec.filters(), spec.summaries());
      for (int tap = 0; toInput && tap < taps.size(); tap++) {
        taps.get(tap).addBackward(gemm, byPosition, spec.positions(), dx.under(tap, frame));
      }
      Rows sums = new Rows(gradients, 0, spec.filters());
      Gemm.Size size = new Gemm.Size(depth, spec.positions(), spec.filters());
      gemm.multiplyTransposed(gather(values.input, frame), byPosition, size, sums, sums);
    }
  }
}
