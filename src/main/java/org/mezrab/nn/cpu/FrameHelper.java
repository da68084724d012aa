package org.mezrab.nn.cpu;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mezrab.nn.spec.FrameSpec;
import org.mezrab.nn.spec.Step;

/** The dense layer on the CPU. */
final class FrameHelper extends Helper {
  private final FrameSpec spec;
  private final FrameMap map;

  FrameHelper(FrameSpec spec) {
    super(1);
    this.spec = spec;
    map = CircularMap.suits(spec) ? new CircularMap(spec) : new SpreadMap(spec);
  }

  @Override
  public void load(FloatBuffer source) {
    map.load(source);
  }

  @Override
  int prepareBackward(boolean toInput) {
    return map.prepareBackward(toInput);
  }

  @Override
  void store(float[] sum, FloatBuffer target) {
    map.store(sum, target);
  }

  @Override
  Lane newLane(int frames) {
    return new FrameLane(frames);
  }

  private record Activations(Frames input, Frames output) {}

  private final class FrameLane implements Lane {
    final FrameMap.Lane products;
    final List<Activations> kept = new ArrayList<>();
    final Supplier<Activations> maker;
    final Frames timing;
    final Frames y;
    final Frames dx;

    FrameLane(int frames) {
      products = map.newLane(frames);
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
      products.forward(values.input, y);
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
      products.backward(kept.get(slot).input, y, gradients, inputGradient == null ? null : dx);
      if (inputGradient != null) {
        dx.dropout(step.key(sequence, 0), step.rate(spec.dropout()));
        dx.store(inputGradient, sequence, 1);
      }
    }
  }
}
