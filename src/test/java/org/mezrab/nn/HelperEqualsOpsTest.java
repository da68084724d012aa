package org.mezrab.nn;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.dsp.Vectors;
import org.mezrab.nn.backend.Nd4jArrays;
import org.mezrab.nn.cpu.Helper;
import org.mezrab.nn.ops.Pass;
import org.mezrab.nn.ops.Tape;
import org.mezrab.nn.simd.Elementwise;
import org.mezrab.nn.spec.BtcSpec;
import org.mezrab.nn.spec.CrossEntropySpec;
import org.mezrab.nn.spec.FrameSpec;
import org.mezrab.nn.spec.LayerSpec;
import org.mezrab.nn.spec.NormSpec;
import org.mezrab.nn.spec.Param;
import org.mezrab.nn.spec.Step;
import org.mezrab.nn.spec.WeightSharing;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.indexing.NDArrayIndex;

/**
 * The CPU helpers against the ND4J operations, on sizes that are mostly no multiple of any vector
 * width.
 */
class HelperEqualsOpsTest {
  private static final double TOLERANCE = 5e-5;

  /** Float rounding moves a ReLU's input by less than this. */
  private static final double KINK = 3e-6;

  /** The masks that the helpers use, so that both paths drop the same values. */
  private static final Tape.Masks HASHED =
      (like, site, step, rate) -> {
        int size = (int) (like.length() / like.size(0));
        int frames = (int) like.size(2);
        float[] mask = new float[(int) like.length()];
        for (int i = 0; i < mask.length; i++) {
          int at = i % size;
          int counter =
              like.rank() == 3
                  ? at
                  : (at / (frames * frames) * frames + at % frames) * frames + at / frames % frames;
          mask[i] = Elementwise.keeps(step.key(i / size, site), counter, rate) ? 1 : 0;
        }
        return Nd4jArrays.of(mask, like.shape()).castTo(like.dataType());
      };

  @Property(tries = 25, seed = "1")
  void btcLayer(@ForAll long seed) {
    SeededRandom random = new SeededRandom(seed);
    int heads = random.between(1, 3);
    int width = heads * random.pick(4, 5, 16, 19, 33);
    // Dropout can leave a narrow frame almost constant, and there the norm magnifies any rounding.
    double dropout = width >= 10 && random.chance(0.6) ? 0.25 : 0;
    compare(
        new BtcSpec(random.between(1, 3), width, heads, random.between(1, 50), dropout), random);
  }

  @Property(tries = 30, seed = "2")
  void frameLayer(@ForAll long seed) {
    SeededRandom random = new SeededRandom(seed);
    int channels = random.between(1, 5);
    WeightSharing roots =
        WeightSharing.roots(
            channels,
            List.of(
                WeightSharing.Section.perRoot(4),
                WeightSharing.Section.rootless(random.between(0, 1) * 4),
                WeightSharing.Section.perRoot(1)));
    WeightSharing sharing =
        random.pick(
            List.of(
                WeightSharing.NONE,
                WeightSharing.band(channels, 4, 2, random.between(0, 5), random.between(0, 9)),
                roots));
    int outputs = sharing.equals(roots) ? roots.rootOutputs() : 4 * random.between(1, 12);
    compare(
        new FrameSpec(
            24 * channels,
            outputs,
            random.pick(1, 3, 5),
            sharing,
            random.chance(0.5),
            random.chance(0.5),
            random.pick(0, 4),
            random.chance(0.5) ? 0.25 : 0),
        random);
  }

  @Property(tries = 10, seed = "3")
  void normLayer(@ForAll long seed) {
    SeededRandom random = new SeededRandom(seed);
    compare(new NormSpec(random.between(1, 3), random.between(3, 70)), random);
  }

  static float[] noise(SeededRandom random, long size) {
    float[] values = new float[(int) size];
    for (int i = 0; i < size; i++) {
      values[i] = random.noise();
    }
    return values;
  }

  static void compare(LayerSpec spec, SeededRandom random) {
    float[] weights =
        Network.initial(List.of(spec, new CrossEntropySpec(List.of(), spec.outputs(), 1)), 1)
            .weights();
    Vectors.add(weights, noise(random, weights.length), 0.05);
    Helper helper = Helper.of(spec);
    Pass pass = Pass.of(spec);
    int frames = random.pick(1, 2, 7, 16, 33, 70);
    // The second round finds whatever the first left in the buffers.
    for (int round = 0; round < 2; round++) {
      int batch = random.between(1, 3);
      Step step = new Step(true, round);
      long[] shape = {batch, frames, spec.inputs()};
      float[] x =
          Stream.generate(() -> noise(random, (long) batch * frames * spec.inputs()))
              .limit(100)
              .filter(draw -> !touchesKink(spec, weights, exact(draw, shape), step))
              .findFirst()
              .orElseThrow();
      float[] dy = noise(random, (long) batch * frames * spec.outputs());
      float[] y = new float[dy.length];
      float[] dx = new float[x.length];
      float[] dw = new float[weights.length];
      helper.load(FloatBuffer.wrap(weights));
      helper.forward(FloatBuffer.wrap(x), FloatBuffer.wrap(y), batch, frames, step);
      helper.backward(FloatBuffer.wrap(dy), FloatBuffer.wrap(dx), FloatBuffer.wrap(dw));

      INDArray flat = exact(weights, weights.length);
      INDArray gradients = Nd4j.zerosLike(flat);
      Tape tape =
          new Tape(
              name -> view(spec, flat, name),
              name -> view(spec, gradients, name),
              step,
              value -> value,
              HASHED);
      assertThat(error(y, pass.forward(exact(x, shape), tape))).isLessThan(TOLERANCE);
      assertThat(error(dx, pass.backward(exact(dy, batch, frames, spec.outputs()), tape)))
          .isLessThan(TOLERANCE);
      assertThat(error(dw, gradients)).isLessThan(TOLERANCE);
    }
  }

  /**
   * Whether a ReLU's input lies within float rounding of zero. It would open on one path only, and
   * change the gradients. Only the operations are asked, so no fault of a helper can hide here.
   */
  private static boolean touchesKink(LayerSpec spec, float[] weights, INDArray x, Step step) {
    if (spec instanceof FrameSpec f && f.relu()) {
      FrameSpec linear =
          FrameSpec.linear(f.inputs(), f.outputs())
              .withKernel(f.kernel())
              .withSharing(f.tying())
              .withDropout(f.dropout());
      INDArray flat = exact(weights, weights.length);
      Tape tape =
          new Tape(name -> view(spec, flat, name), name -> flat, step, value -> value, HASHED);
      INDArray inputs = Pass.of(f.bias() ? linear : linear.withoutBias()).forward(x, tape);
      return Arrays.stream(inputs.dup().data().asDouble())
          .anyMatch(z -> z != 0 && Math.abs(z) < KINK);
    }
    return spec instanceof BtcSpec
        && zerosOnTape(spec, weights, x, step, KINK) != zerosOnTape(spec, weights, x, step, -KINK);
  }

  /** Counts closed ReLUs, among other zeros, with their biases moved; the later ones' further. */
  private static long zerosOnTape(
      LayerSpec spec, float[] weights, INDArray x, Step step, double shift) {
    INDArray flat = exact(weights, weights.length);
    for (String block : BtcSpec.BLOCKS) {
      view(spec, flat, block + "Conv1Bias").addi(shift);
      view(spec, flat, block + "Conv2Bias").addi(2 * shift);
    }
    List<INDArray> kept = new ArrayList<>();
    UnaryOperator<INDArray> keeper =
        value -> {
          kept.add(value);
          return value;
        };
    Pass.of(spec)
        .forward(x, new Tape(name -> view(spec, flat, name), name -> flat, step, keeper, HASHED));
    return kept.stream()
        .flatMapToDouble(value -> Arrays.stream(value.dup().data().asDouble()))
        .filter(z -> z == 0)
        .count();
  }

  private static INDArray exact(float[] values, long... shape) {
    return Nd4jArrays.of(values, shape).castTo(DataType.DOUBLE);
  }

  private static INDArray view(LayerSpec spec, INDArray flat, String name) {
    Param param =
        spec.params().stream().filter(p -> p.name().equals(name)).findFirst().orElseThrow();
    return flat.get(NDArrayIndex.interval(spec.offset(name), spec.offset(name) + param.size()))
        .reshape('c', param.rows(), param.columns());
  }

  /** The largest difference, as a share of the largest value. */
  private static double error(float[] actual, INDArray reference) {
    float[] difference = Nd4jArrays.floats(reference);
    float scale = Vectors.peak(difference);
    Vectors.add(difference, actual, -1);
    assertThat(difference).hasSameSizeAs(actual);
    return Vectors.peak(difference) / (scale + 1e-30);
  }
}
