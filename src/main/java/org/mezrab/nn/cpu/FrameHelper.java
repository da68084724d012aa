package org.mezrab.nn.cpu;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mezrab.nn.simd.Gemm;
import org.mezrab.nn.simd.Panels;
import org.mezrab.nn.spec.FrameSpec;
import org.mezrab.nn.spec.Step;

/**
 * The dense layer on the CPU. Shared weights are spread into a full map, and their gradients
 * gathered back.
 */
final class FrameHelper extends Helper {
  private final FrameSpec spec;
  private final Linear map;
  private final int[] sharing;
  private final float[] stored;
  private final float[] weights;
  private float[] transposed = new float[0];

  FrameHelper(FrameSpec spec) {
    super(1);
    this.spec = spec;
    sharing = spec.sharing();
    stored = new float[(int) spec.size() + 1];
    weights = new float[sharing.length];
    int zero = stored.length - 1;
    Panels.Pattern joined = (row, column) -> sharing[row * spec.outputs() + column] != zero;
    Linear linear = new Linear(0, spec.inputs(), spec.outputs(), spec.kernel(), joined);
    map = spec.bias() ? linear.withBias(weights) : linear;
  }

  @Override
  public void load(FloatBuffer source) {
    source.get(0, stored, 0, stored.length - 1);
    Workers.share(
        sharing.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            weights[i] = stored[sharing[i]];
          }
        });
    map.load(weights);
  }

  @Override
  int prepareBackward(boolean toInput) {
    if (toInput) {
      transposed = transposed.length == 0 ? new float[weights.length] : transposed;
      map.prepareBackward(weights, transposed);
    }
    return weights.length;
  }

  @Override
  void store(float[] sum, FloatBuffer target) {
    int zero = stored.length - 1;
    Arrays.fill(stored, 0);
    for (int i = 0; i < sharing.length; i++) {
      if (sharing[i] != zero) {
        stored[sharing[i]] += sum[i];
      }
    }
    target.put(0, stored, 0, zero);
  }

  @Override
  Lane newLane(int frames) {
    return new FrameLane(frames);
  }

  private record Activations(Frames input, Frames output) {}

  private final class FrameLane implements Lane {
    final Gemm gemm = new Gemm();
    final List<Activations> kept = new ArrayList<>();
    final Supplier<Activations> maker;
    final Frames timing;
    final Frames y;
    final Frames dx;

    FrameLane(int frames) {
      int padding = spec.kernel() / 2;
      maker =
          () ->
              new Activations(
                  new Frames(frames, spec.inputs(), padding),
                  new Frames(spec.relu() ? frames : 0, spec.outputs(), 0));
      y = new Frames(frames, spec.outputs(), padding);
      dx = new Frames(frames, spec.inputs(), 0);
      timing = new Frames(spec.timing() > 0 ? frames : 0, spec.outputs(), 0);
      double[] signal = spec.timingSignal(timing.count);
      for (int i = 0; i < signal.length; i++) {
        timing.values[i] = (float) signal[i];
      }
    }

    @Override
    public void forward(FloatBuffer input, FloatBuffer output, int sequence, int slot, Step step) {
      Activations values = slot(kept, slot, maker);
      values.input.load(input, sequence, 1);
      values.input.dropout(step.key(sequence, 0), step.rate(spec.dropout()));
      map.forward(gemm, values.input, y);
      if (spec.relu()) {
        y.relu();
      }
      if (spec.relu() && step.training()) {
        values.output.set(y);
      }
      if (spec.timing() > 0) {
        y.add(timing);
      }
      y.store(output, sequence, 1);
    }

    @Override
    public void backward(
        FloatBuffer outputGradient,
        @Nullable FloatBuffer inputGradient,
        int sequence,
        int slot,
        Step step,
        float[] gradients) {
      y.load(outputGradient, sequence, 1);
      if (spec.relu()) {
        y.gate(kept.get(slot).output, 0);
      }
      map.accumulateGradients(gemm, gradients, kept.get(slot).input, y);
      if (inputGradient != null) {
        map.backward(gemm, y, dx);
        dx.dropout(step.key(sequence, 0), step.rate(spec.dropout()));
        dx.store(inputGradient, sequence, 1);
      }
    }
  }
}
