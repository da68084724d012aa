package org.mezrab.nn;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.dsp.Vectors;
import org.mezrab.nn.backend.Nd4jArrays;
import org.mezrab.nn.cpu.CrossEntropyHelper;
import org.mezrab.nn.cpu.Helper;
import org.mezrab.nn.ops.DropoutMasks;
import org.mezrab.nn.ops.Geometry;
import org.mezrab.nn.ops.Loss;
import org.mezrab.nn.ops.Pass;
import org.mezrab.nn.simd.Elementwise;
import org.mezrab.nn.spec.BtcSpec;
import org.mezrab.nn.spec.ConvSpec;
import org.mezrab.nn.spec.CrossEntropySpec;
import org.mezrab.nn.spec.FrameSpec;
import org.mezrab.nn.spec.LayerSpec;
import org.mezrab.nn.spec.NormSpec;
import org.mezrab.nn.spec.Param;
import org.mezrab.nn.spec.Step;
import org.mezrab.nn.spec.WeightSharing;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.api.shape.Shape;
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
  private static final DropoutMasks HASHED =
      (mask, site, seed, rate) -> {
        Step step = new Step(true, seed);
        long[] shape = mask.shape();
        float[] values = new float[(int) mask.length()];
        for (int i = 0; i < values.length; i++) {
          long[] at = Shape.ind2subC(shape, i);
          boolean attention = shape.length == 5;
          long sequence = attention ? at[0] : at[1];
          long block = attention ? at[1] : at[2];
          // The helpers count over [head, key, query], or over [frame, channel].
          long counter =
              attention ? (at[2] * shape[4] + at[4]) * shape[3] + at[3] : at[0] * shape[3] + at[3];
          int key = step.key((int) sequence, (int) (site + 5 * block));
          values[i] = Elementwise.keeps(key, (int) counter, rate) ? 1 : 0;
        }
        mask.assign(Nd4jArrays.of(values, shape));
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

  @Property(tries = 10, seed = "6")
  void frameLayerWhoseOutputsAllHaveARoot(@ForAll long seed) {
    SeededRandom random = new SeededRandom(seed);
    int channels = random.pick(1, 3, 16, 19);
    int octaves = random.between(1, 3);
    WeightSharing roots =
        WeightSharing.roots(
            channels, List.of(WeightSharing.Section.perRoot(random.pick(1, 5, 32, 37))));
    compare(
        FrameSpec.linear(12 * octaves * channels, roots.rootOutputs())
            .withSharing(roots)
            .withDropout(random.chance(0.5) ? 0.25 : 0),
        random);
  }

  @Property(tries = 20, seed = "5")
  void convolution(@ForAll long seed) {
    SeededRandom random = new SeededRandom(seed);
    ConvSpec.Finish finish = random.pick(List.of(ConvSpec.Finish.values()));
    boolean residual = finish == ConvSpec.Finish.RESIDUAL;
    int bins = random.between(1, 14);
    int channels = random.pick(1, 3, 19, 32);
    List<ConvSpec.Tap> taps =
        Stream.generate(() -> new ConvSpec.Tap(random.between(-4, 4), random.between(-7, 7)))
            .limit(random.between(1, 5))
            .toList();
    compare(
        new ConvSpec(
            bins,
            channels,
            random.pick(1, 1, 3),
            residual ? bins : random.between(1, 13),
            residual ? channels : random.pick(1, 5, 32, 37),
            taps,
            finish == ConvSpec.Finish.LINEAR ? random.pick(0, 3) : 0,
            finish),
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

  @Property(tries = 10, seed = "4")
  void crossEntropy(@ForAll long seed) {
    SeededRandom random = new SeededRandom(seed);
    CrossEntropySpec spec =
        new CrossEntropySpec(
            List.of(random.between(1, 40), 13).subList(0, random.between(1, 2)),
            random.pick(0, 5),
            0.3);
    int frames = random.pick(1, 33, 600);
    float[] logits = noise(random, (long) frames * spec.inputs());
    Vectors.scale(logits, 6);
    float[] labels = new float[logits.length];
    IntStream.range(0, labels.length).forEach(i -> labels[i] = random.chance(0.2) ? 0.7f : 0);
    float[] weights = new float[frames];
    Arrays.fill(weights, 1f / frames);
    float[] probabilities = new float[logits.length];
    float[] gradient = new float[logits.length];

    CrossEntropyHelper helper = new CrossEntropyHelper(spec);
    helper.activate(FloatBuffer.wrap(logits), FloatBuffer.wrap(probabilities), frames);
    double[] losses =
        helper.losses(
            FloatBuffer.wrap(logits),
            FloatBuffer.wrap(labels),
            weights,
            FloatBuffer.wrap(gradient));

    INDArray x = exact(logits, 1, frames, spec.inputs());
    Loss loss = Loss.of(spec, x, exact(labels, x.shape()), null);
    assertThat(error(probabilities, Loss.activate(spec, x))).isLessThan(TOLERANCE);
    assertThat(error(gradient, loss.gradient())).isLessThan(TOLERANCE);
    assertThat(Arrays.stream(losses).sum() / loss.shares().getDouble(0))
        .isBetween(1 - TOLERANCE, 1 + TOLERANCE);
  }

  static void compare(LayerSpec spec, SeededRandom random) {
    float[] weights =
        Network.initial(List.of(spec, new CrossEntropySpec(List.of(), spec.outputs(), 1)), 1)
            .weights();
    Vectors.add(weights, noise(random, weights.length), 0.05);
    Helper helper = Helper.of(spec);
    int frames = random.pick(1, 2, 7, 16, 33, 70);
    int batch = random.between(1, 3);
    // A helper's lanes must also survive a batch of another size.
    float[] other = new float[(batch % 3 + 1) * frames * Math.max(spec.inputs(), spec.outputs())];
    helper.load(FloatBuffer.wrap(weights));
    helper.forward(
        FloatBuffer.wrap(noise(random, other.length)),
        FloatBuffer.wrap(other),
        batch % 3 + 1,
        frames,
        new Step(true, 2));
    long[] shape = {batch, frames, spec.inputs()};
    try (Pass pass = Pass.of(spec, training(batch, frames), HASHED)) {
      // The second round finds whatever the first left in the buffers.
      for (int round = 0; round < 2; round++) {
        Step step = new Step(true, round);
        float[] dy = noise(random, (long) batch * frames * spec.outputs());
        INDArray exactDy = exact(dy, batch, frames, spec.outputs());
        float[] x =
            Stream.generate(() -> noise(random, (long) batch * frames * spec.inputs()))
                .limit(100)
                .filter(
                    draw -> !touchesKink(spec, pass, weights, exact(draw, shape), exactDy, step))
                .findFirst()
                .orElseThrow();
        float[] y = new float[dy.length];
        float[] dx = new float[x.length];
        float[] dw = new float[weights.length];
        helper.load(FloatBuffer.wrap(weights));
        helper.forward(FloatBuffer.wrap(x), FloatBuffer.wrap(y), batch, frames, step);
        helper.backward(FloatBuffer.wrap(dy), FloatBuffer.wrap(dx), FloatBuffer.wrap(dw));

        Results exact = run(pass, exact(weights, weights.length), exact(x, shape), exactDy, step);
        assertThat(error(y, exact.y)).isLessThan(TOLERANCE);
        assertThat(error(dx, exact.dx)).isLessThan(TOLERANCE);
        assertThat(error(dw, exact.dw)).isLessThan(TOLERANCE);
      }
    }
  }

  private static Geometry training(long batch, long frames) {
    return new Geometry(
        DataType.DOUBLE,
        (int) batch,
        (int) frames,
        /* training= */ true,
        /* drops= */ true,
        /* masked= */ false);
  }

  private record Results(INDArray y, INDArray dx, INDArray dw) {}

  private static Results run(Pass pass, INDArray weights, INDArray x, INDArray dy, Step step) {
    Results results = new Results(dy.ulike(), x.ulike(), weights.ulike());
    pass.forward(weights, x, null, results.y, step.seed());
    pass.backward(dy, results.dx, results.dw);
    return results;
  }

  /**
   * Whether a ReLU's input lies within float rounding of zero. It would open on one path only, and
   * change the gradients. Only the operations are asked, so no fault of a helper can hide here.
   */
  private static boolean touchesKink(
      LayerSpec spec, Pass pass, float[] weights, INDArray x, INDArray dy, Step step) {
    if (spec instanceof FrameSpec f && f.relu()) {
      FrameSpec linear =
          FrameSpec.linear(f.inputs(), f.outputs())
              .withKernel(f.kernel())
              .withSharing(f.tying())
              .withDropout(f.dropout());
      try (Pass plain =
          Pass.of(f.bias() ? linear : linear.withoutBias(), pass.geometry(), HASHED)) {
        return Arrays.stream(
                run(plain, exact(weights, weights.length), x, dy, step).y.data().asDouble())
            .anyMatch(z -> z != 0 && Math.abs(z) < KINK);
      }
    }
    if (spec instanceof BtcSpec) {
      Results above = run(pass, withBiasesMoved(spec, weights, KINK), x, dy, step);
      Results below = run(pass, withBiasesMoved(spec, weights, -KINK), x, dy, step);
      return error(Nd4jArrays.floats(above.dx), below.dx) > TOLERANCE
          || error(Nd4jArrays.floats(above.dw), below.dw) > TOLERANCE;
    }
    return false;
  }

  /** Moves the biases of the ReLUs; those of the later ones further. */
  private static INDArray withBiasesMoved(LayerSpec spec, float[] weights, double shift) {
    INDArray flat = exact(weights, weights.length);
    for (String block : BtcSpec.BLOCKS) {
      view(spec, flat, block + "Conv1Bias").addi(shift);
      view(spec, flat, block + "Conv2Bias").addi(2 * shift);
    }
    return flat;
  }

  private static INDArray exact(float[] values, long... shape) {
    return Nd4jArrays.of(values, shape).castTo(DataType.DOUBLE);
  }

  private static INDArray view(LayerSpec spec, INDArray flat, String name) {
    Param param =
        spec.params().stream().filter(p -> p.name().equals(name)).findFirst().orElseThrow();
    return flat.get(NDArrayIndex.interval(spec.offset(name), spec.offset(name) + param.size()));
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
