package org.mezrab.nn.spec;

import java.util.List;
import org.mezrab.io.Checks;
import org.mezrab.io.Limits;

/**
 * A dense layer applied to every frame: dropout, a linear map, bias, ReLU and the timing signal,
 * each but the map optional.
 *
 * @param kernel how many neighbouring frames the map sees, an odd number; beyond the ends are zeros
 * @param tying which entries of the map share one weight; bundles store it under this name
 * @param timing the stream width for which the sinusoidal timing signal is added; 0 for none
 * @param dropout the share of the inputs that training drops
 */
public record FrameSpec(
    int inputs,
    int outputs,
    int kernel,
    WeightSharing tying,
    boolean bias,
    boolean relu,
    int timing,
    double dropout)
    implements LayerSpec {
  /** Checks the sizes. */
  public FrameSpec {
    Checks.range("inputs", inputs, 1, WIDEST);
    Checks.range("outputs", outputs, 1, WIDEST);
    Checks.that(
        kernel >= 1 && kernel <= 31 && kernel % 2 == 1, "kernel should be odd, and at most 31");
    Checks.that((long) kernel * inputs * outputs <= Limits.TENSOR_VALUES, "the layer is too large");
    Checks.that(tying != null && tying.fits(inputs, outputs), "the tying does not fit the layer");
    Checks.that(
        timing == 0 || (timing >= 4 && outputs % timing == 0),
        "timing should be at least 4, and divide outputs");
    Checks.range("dropout", dropout, 0, 0.9);
  }

  /** A layer with bias and ReLU, to which the {@code with} methods add. */
  public static FrameSpec hidden(int inputs, int outputs) {
    return new FrameSpec(
        inputs,
        outputs,
        1,
        WeightSharing.NONE,
        /* bias= */ true,
        /* relu= */ true,
        /* timing= */ 0,
        /* dropout= */ 0);
  }

  /** A linear layer with bias. */
  public static FrameSpec linear(int inputs, int outputs) {
    return new FrameSpec(
        inputs,
        outputs,
        1,
        WeightSharing.NONE,
        /* bias= */ true,
        /* relu= */ false,
        /* timing= */ 0,
        /* dropout= */ 0);
  }

  /** This layer as a convolution over so many frames. */
  public FrameSpec withKernel(int frames) {
    return new FrameSpec(inputs, outputs, frames, tying, bias, relu, timing, dropout);
  }

  /** This layer with shared weights. */
  public FrameSpec withSharing(WeightSharing sharing) {
    return new FrameSpec(inputs, outputs, kernel, sharing, bias, relu, timing, dropout);
  }

  /** This layer without its bias. */
  public FrameSpec withoutBias() {
    return new FrameSpec(inputs, outputs, kernel, tying, false, relu, timing, dropout);
  }

  /** This layer with the timing signal for streams of a width. */
  public FrameSpec withTiming(int width) {
    return new FrameSpec(inputs, outputs, kernel, tying, bias, relu, width, dropout);
  }

  /** This layer with dropout on its input. */
  public FrameSpec withDropout(double share) {
    return new FrameSpec(inputs, outputs, kernel, tying, bias, relu, timing, share);
  }

  @Override
  public LayerKind kind() {
    return LayerKind.FRAME;
  }

  @Override
  public List<Param> params() {
    int columns = tying.columns(outputs);
    double gain = tying.kind() == WeightSharing.Kind.ROOTS ? 0.5 : 1;
    Param map =
        Param.matrix("map", kernel * tying.rows(inputs), columns, relu ? Math.sqrt(2) : gain);
    return bias ? List.of(map, Param.constant("mapBias", columns, 0)) : List.of(map);
  }

  /**
   * For each entry of the full map, [kernel × inputs, outputs], and then of the full bias, the
   * index of its weight; {@link #size} stands for a fixed zero.
   */
  public int[] sharing() {
    int rows = tying.rows(inputs);
    int columns = tying.columns(outputs);
    int zero = (int) size();
    int[] index = new int[(kernel * inputs + 1) * outputs];
    for (int out = 0; out < outputs; out++) {
      WeightSharing.Output output = tying.locate(out);
      for (int in = 0; in < inputs; in++) {
        int row = tying.row(in, output);
        for (int tap = 0; tap < kernel; tap++) {
          index[(tap * inputs + in) * outputs + out] =
              row < 0 ? zero : (tap * rows + row) * columns + output.column();
        }
      }
      index[kernel * inputs * outputs + out] =
          bias ? kernel * rows * columns + output.column() : zero;
    }
    return index;
  }

  /** The full map and bias, laid out as in {@link #sharing}, for the layer's weights. */
  public float[] expand(float[] weights) {
    int[] index = sharing();
    float[] full = new float[index.length];
    for (int i = 0; i < index.length; i++) {
      full[i] = index[i] < weights.length ? weights[index[i]] : 0;
    }
    return full;
  }

  /**
   * The timing signal, [frames, outputs]: in each stream sines, then cosines, of falling frequency.
   */
  public double[] timingSignal(int frames) {
    double[] signal = new double[frames * outputs];
    int half = timing / 2;
    for (int frame = 0; frame < frames; frame++) {
      for (int i = 0; i < half; i++) {
        double angle = frame * StrictMath.pow(10_000, -i / (half - 1.0));
        double sine = StrictMath.sin(angle);
        double cosine = StrictMath.cos(angle);
        for (int at = frame * outputs + i; at < (frame + 1) * outputs; at += timing) {
          signal[at] = sine;
          signal[at + half] = cosine;
        }
      }
    }
    return signal;
  }
}
