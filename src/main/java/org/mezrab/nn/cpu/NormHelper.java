package org.mezrab.nn.cpu;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mezrab.nn.simd.RowNorm;
import org.mezrab.nn.spec.NormSpec;
import org.mezrab.nn.spec.Step;

/** Layer normalisation on the CPU. */
final class NormHelper extends Helper {
  private final NormSpec spec;
  private final float[] weights;

  NormHelper(NormSpec spec) {
    super(spec.streams());
    this.spec = spec;
    weights = new float[(int) spec.size()];
  }

  @Override
  public void load(FloatBuffer source) {
    source.get(0, weights);
  }

  @Override
  int prepareBackward(boolean toInput) {
    return weights.length;
  }

  @Override
  Lane newLane(int frames) {
    RowNorm norm = LayerNorm.kernels(frames, spec.width());
    Frames x = new Frames(frames, spec.width(), 0);
    Frames dx = new Frames(frames, spec.width(), 0);
    List<LayerNorm> kept = new ArrayList<>();
    Supplier<LayerNorm> maker = () -> new LayerNorm(frames, spec.width());
    return new Lane() {
      @Override
      public void forward(
          FloatBuffer input, FloatBuffer output, int sequence, int slot, Step step) {
        x.load(input, sequence, spec.streams());
        slot(kept, slot, maker).normalize(norm, x);
        kept.get(slot).affine(norm, weights, 0, x);
        x.store(output, sequence, spec.streams());
      }

      @Override
      public void backward(
          FloatBuffer outputGradient,
          @Nullable FloatBuffer inputGradient,
          int sequence,
          int slot,
          Step step,
          float[] gradients) {
        x.load(outputGradient, sequence, spec.streams());
        dx.clear();
        kept.get(slot).backward(norm, weights, gradients, 0, x, dx);
        if (inputGradient != null) {
          dx.store(inputGradient, sequence, spec.streams());
        }
      }
    };
  }
}
