package org.mezrab.nn;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.FloatBuffer;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.mezrab.dsp.Dice;
import org.mezrab.dsp.Vectors;
import org.mezrab.nn.cpu.Helper;
import org.mezrab.nn.ops.Pass;
import org.mezrab.nn.ops.Tape;
import org.mezrab.nn.simd.Elementwise;
import org.mezrab.nn.spec.BtcSpec;
import org.mezrab.nn.spec.EntropySpec;
import org.mezrab.nn.spec.FrameSpec;
import org.mezrab.nn.spec.LayerSpec;
import org.mezrab.nn.spec.NormSpec;
import org.mezrab.nn.spec.Param;
import org.mezrab.nn.spec.Step;
import org.mezrab.nn.spec.Tying;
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
    Dice dice = new Dice(seed);
    int heads = dice.between(1, 3);
    compare(
        new BtcSpec(
            dice.between(1, 3),
            heads * dice.pick(4, 5, 16, 19, 33),
            heads,
            dice.between(1, 50),
            dice.chance(0.5) ? 0.25 : 0),
        dice);
  }

  @Property(tries = 30, seed = "2")
  void frameLayer(@ForAll long seed) {
    Dice dice = new Dice(seed);
    int channels = dice.between(1, 5);
    Tying roots = Tying.roots(channels, List.of(4, dice.between(0, 1) * 4, 1));
    Tying tying =
        dice.pick(
            List.of(
                Tying.NONE,
                Tying.band(channels, 4, 2, dice.between(0, 5), dice.between(0, 9)),
                roots));
    int outputs = tying.equals(roots) ? roots.rootOutputs() : 4 * dice.between(1, 12);
    compare(
        new FrameSpec(
            24 * channels,
            outputs,
            dice.pick(1, 3, 5),
            tying,
            dice.chance(0.5),
            dice.chance(0.5),
            dice.pick(0, 4),
            dice.chance(0.5) ? 0.25 : 0),
        dice);
  }

  @Property(tries = 10, seed = "3")
  void normLayer(@ForAll long seed) {
    Dice dice = new Dice(seed);
    compare(new NormSpec(dice.between(1, 3), dice.between(3, 70)), dice);
  }

  static float[] noise(Dice dice, long size) {
    float[] values = new float[(int) size];
    for (int i = 0; i < size; i++) {
      values[i] = dice.noise();
    }
    return values;
  }

  static void compare(LayerSpec spec, Dice dice) {
    float[] weights =
        Network.initial(List.of(spec, new EntropySpec(List.of(), spec.outputs(), 1)), 1).weights();
    Vectors.add(weights, noise(dice, weights.length), 0.05);
    Helper helper = Helper.of(spec);
    Pass pass = Pass.of(spec);
    int frames = dice.pick(1, 2, 7, 16, 33, 70);
    // A ReLU's input within rounding of zero opens on one path only, and changes the gradients.
    // That
    // happens about once in a hundred draws, so one may be drawn again; a real fault fails both.
    // Two rounds must pass, since the second finds whatever the first left in the buffers.
    int batch = 0;
    int passed = 0;
    for (int round = 0; passed < 2; round++) {
      batch = round > passed ? batch : dice.between(1, 3);
      float[] x = noise(dice, (long) batch * frames * spec.inputs());
      float[] dy = noise(dice, (long) batch * frames * spec.outputs());
      float[] y = new float[dy.length];
      float[] dx = new float[x.length];
      float[] dw = new float[weights.length];
      Step step = new Step(true, round);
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
      assertThat(error(y, pass.forward(exact(x, batch, frames, spec.inputs()), tape)))
          .isLessThan(TOLERANCE);
      double error =
          Math.max(
              error(dx, pass.backward(exact(dy, batch, frames, spec.outputs()), tape)),
              error(dw, gradients));
      assertThat(error).isLessThan(round > passed ? TOLERANCE : 1);
      passed += error < TOLERANCE ? 1 : 0;
    }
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
