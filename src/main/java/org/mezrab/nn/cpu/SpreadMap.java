package org.mezrab.nn.cpu;

import java.nio.FloatBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mezrab.nn.simd.Gemm;
import org.mezrab.nn.simd.Panels;
import org.mezrab.nn.spec.FrameSpec;

/**
 * Any map as one matrix product. Shared weights are spread into a full matrix, and their gradients
 * gathered back.
 */
final class SpreadMap implements FrameMap {
  private final Linear map;
  private final int[] sharing;
  private final float[] stored;
  private final float[] weights;
  private float[] transposed = new float[0];

  SpreadMap(FrameSpec spec) {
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
  public int prepareBackward(boolean toInput) {
    if (toInput) {
      transposed = transposed.length == 0 ? new float[weights.length] : transposed;
      map.prepareBackward(weights, transposed);
    }
    return weights.length;
  }

  @Override
  public void store(float[] sum, FloatBuffer target) {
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
  public Lane newLane(int frames) {
    Gemm gemm = new Gemm();
    return new Lane() {
      @Override
      public void forward(Frames x, Frames y) {
        map.forward(gemm, x, y);
      }

      @Override
      public void backward(Frames x, Frames dy, float[] gradients, @Nullable Frames dx) {
        map.accumulateGradients(gemm, gradients, x, dy);
        if (dx != null) {
          map.backward(gemm, dy, dx);
        }
      }
    };
  }
}
