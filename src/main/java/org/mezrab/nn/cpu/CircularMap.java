package org.mezrab.nn.cpu;

import static org.mezrab.nn.cpu.RootWaves.PAIRS;
import static org.mezrab.nn.cpu.RootWaves.ROOTS;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mezrab.nn.simd.Elementwise;
import org.mezrab.nn.simd.Gemm;
import org.mezrab.nn.simd.Rows;
import org.mezrab.nn.spec.FrameSpec;
import org.mezrab.nn.spec.WeightSharing;

/**
 * A map that every root sees rotated to itself, which is a circular convolution. Between the {@link
 * RootWaves} of its input and of its output it takes 22 small products, where the full matrix holds
 * 144.
 */
final class CircularMap implements FrameMap {
  private final int channels;
  private final int octaves;

  /** The inputs and the outputs of one root, which are those of each product. */
  private final int inputs;

  private final int outputs;

  /** The layer's weights, or their gradients: [octaves, intervals, channels, outputs], and bias. */
  private final float[] stored;

  private final RootWaves filter;

  /** The weights of the products, [pairs, inputs, outputs]. */
  private final float[] weights;

  private final List<Linear> products;
  private final float[] scratch;

  /** The bias as an amount of the constant wave. */
  private final float[] constant;

  CircularMap(FrameSpec spec) {
    channels = spec.tying().channels();
    inputs = spec.inputs() / ROOTS;
    outputs = spec.outputs() / ROOTS;
    octaves = inputs / channels;
    stored = new float[(int) spec.size()];
    filter = RootWaves.ofFilter(new Gemm(), octaves, channels * outputs);
    weights = new float[PAIRS.size() * filter.planeSize()];
    products =
        IntStream.range(0, PAIRS.size())
            .mapToObj(pair -> new Linear(pair * filter.planeSize(), inputs, outputs, 1))
            .toList();
    scratch = new float[filter.planeSize()];
    constant = new float[outputs];
  }

  /** Whether a layer is a map of single frames with a bias, all of whose outputs have a root. */
  static boolean suits(FrameSpec spec) {
    WeightSharing sharing = spec.tying();
    return sharing.kind() == WeightSharing.Kind.ROOTS
        && sharing.sections().size() == 1
        && spec.kernel() == 1
        && spec.bias();
  }

  private int biasAt() {
    return stored.length - outputs;
  }

  @Override
  public void load(FloatBuffer source) {
    source.get(0, stored);
    filter.toPlanes(stored, 0, weights);
    products.forEach(product -> product.load(weights));
    for (int i = 0; i < outputs; i++) {
      constant[i] = stored[biasAt() + i] / RootWaves.LEVEL;
    }
  }

  /** A lane sums the gradients of the products' weights, and then those of the bias. */
  @Override
  public int prepareBackward(boolean toInput) {
    if (toInput) {
      products.forEach(product -> product.prepareBackward(weights, scratch));
    }
    return weights.length + outputs;
  }

  @Override
  public void store(float[] sum, FloatBuffer target) {
    filter.fromPlanes(sum, stored, 0);
    System.arraycopy(sum, weights.length, stored, biasAt(), outputs);
    target.put(0, stored);
  }

  @Override
  public Lane newLane(int frames) {
    return new CircularLane(frames);
  }

  private final class CircularLane implements Lane {
    final Gemm gemm = new Gemm();
    final int frames;
    final RootWaves inputWaves;
    final RootWaves outputWaves;

    // The planes of the input and of the output, or of their gradients.
    final float[] left;
    final float[] right;

    CircularLane(int frames) {
      this.frames = frames;
      inputWaves = RootWaves.ofSignal(gemm, frames * octaves, channels);
      outputWaves = RootWaves.ofSignal(gemm, frames, outputs);
      left = new float[ROOTS * inputWaves.planeSize()];
      right = new float[ROOTS * outputWaves.planeSize()];
    }

    Rows input(int pair) {
      return new Rows(left, PAIRS.get(pair).input() * inputWaves.planeSize(), inputs);
    }

    Rows output(int pair) {
      return new Rows(right, PAIRS.get(pair).output() * outputWaves.planeSize(), outputs);
    }

    @Override
    public void forward(Frames x, Frames y) {
      inputWaves.toPlanes(x.values, x.start, left);
      Arrays.fill(right, 0);
      for (int pair = 0; pair < products.size(); pair++) {
        Rows base = pair == 0 ? new Rows(constant, 0, 0) : output(pair);
        products.get(pair).addTo(gemm, input(pair), frames, base, output(pair));
      }
      outputWaves.fromPlanes(right, y.values, y.start);
    }

    @Override
    public void backward(Frames x, Frames dy, float[] gradients, @Nullable Frames dx) {
      inputWaves.toPlanes(x.values, x.start, left);
      outputWaves.toPlanes(dy.values, dy.start, right);
      Gemm.Size size = new Gemm.Size(inputs, frames, outputs);
      for (int pair = 0; pair < products.size(); pair++) {
        Rows sums = new Rows(gradients, pair * filter.planeSize(), outputs);
        gemm.multiplyTransposed(input(pair), output(pair), size, sums, sums);
      }
      Elementwise.addRows(dy.values, dy.start, frames * ROOTS, gradients, weights.length, outputs);
      if (dx != null) {
        Arrays.fill(left, 0);
        for (int pair = 0; pair < products.size(); pair++) {
          products.get(pair).addBackward(gemm, output(pair), frames, input(pair));
        }
        inputWaves.fromPlanes(left, dx.values, dx.start);
      }
    }
  }
}
