package org.mezrab.melody.format;

import java.util.List;
import java.util.stream.IntStream;
import org.mezrab.dsp.MidiPitch;
import org.mezrab.melody.features.LogSpectrum;
import org.mezrab.melody.features.MelodyFeatures;
import org.mezrab.melody.model.Contour;
import org.mezrab.melody.model.MelodySettings;
import org.mezrab.melody.model.Outputs;
import org.mezrab.model.Model;
import org.mezrab.nn.onnx.ElementType;
import org.mezrab.nn.onnx.NetworkOnnx;
import org.mezrab.nn.onnx.OnnxGraph;
import org.mezrab.nn.onnx.SpectrumOnnx;
import org.mezrab.nn.onnx.Tensor;

/**
 * The whole way from samples to a pitch track as ONNX operators: {@link MelodyFeatures}, the
 * network, and {@link Contour#track}.
 */
public final class MelodyOnnx {
  private static final int HOP = MelodyFeatures.HOP;
  private static final int BLOCK = MelodyFeatures.BLOCK;

  /** The samples around a frame that its longer window takes. */
  private static final int PIECE = MelodyFeatures.LONG.length();

  private MelodyOnnx() {}

  /**
   * From [batch, samples] at 16,000 Hz to the pitch in Hz, its confidence and the probability of an
   * attack, each [batch, frames] with a frame every 10 ms. The pitch is 0 where it is unvoiced, as
   * the dastgah graph takes it.
   */
  public static OnnxGraph graph(Model<MelodySettings> model) {
    OnnxGraph g = new OnnxGraph();
    Tensor features = features(Tensor.floats(g, g.input("samples", "batch", "samples")));
    int context = model.network().context();
    Tensor input =
        features.pad(3, 1, context, context).minus(MelodyFeatures.USUAL).times(MelodyFeatures.GAIN);
    Tensor probabilities =
        Tensor.floats(g, NetworkOnnx.add(g, model.network(), input.name(), 0))
            .slice(1, context, OnnxGraph.END)
            .first(1, features.size(1));
    Tensor keys = keys(probabilities.slice(2, 0, Outputs.PITCHES));
    Tensor glides = next(keys).minus(keys).abs().isBelow(Contour.WIDEST_GLIDE);
    Tensor track = interleaved(keys, midway(keys).where(glides, keys));
    Tensor confidence = answer(probabilities, Outputs.Question.VOICED);
    Tensor hz = track.times(Math.log(2) / 12).apply("Exp").times(MidiPitch.hz(0));
    Tensor voiced = confidence.isBelow(model.settings().decoding().voicing()).not();
    g.output(hz.where(voiced), "pitch", "batch", "frames");
    g.output(confidence, "confidence", "batch", "frames");
    g.output(answer(probabilities, Outputs.Question.ATTACK), "attacks", "batch", "frames");
    return g;
  }

  /** From [batch, samples] to [batch, frames, 1320]. */
  private static Tensor features(Tensor samples) {
    Tensor frames = samples.size(1).plus(HOP - 1).over(HOP);
    Tensor hops =
        samples
            .pad(2, 1, PIECE / 2, PIECE)
            .first(1, frames.plus(PIECE / HOP - 1).times(HOP))
            .reshape(0, -1, HOP);
    Tensor pieces =
        Tensor.concat(
            2,
            IntStream.range(0, PIECE / HOP)
                .mapToObj(i -> hops.slice(1, i, OnnxGraph.END).first(1, frames))
                .toList());
    Tensor powers = powers(pieces, MelodyFeatures.LONG);
    Tensor roots = eighthRoot(powers);
    Tensor framePowers = powers.sum(2);
    Tensor counts = surroundings(framePowers.times(0).plus(1));
    Tensor level =
        eighthRoot(surroundings(framePowers).over(counts).plus(MelodyFeatures.POWER_FLOOR));
    List<Tensor> channels =
        List.of(
            roots,
            eighthRoot(powers(pieces, MelodyFeatures.SHORT)),
            surroundings(roots).over(counts));
    return Tensor.concat(3, channels.stream().map(channel -> channel.withAxis(3)).toList())
        .reshape(0, 0, MelodyFeatures.SIZE)
        .over(level);
  }

  /** The power in each bin of pitch. The triangles are computed, which keeps the file small. */
  private static Tensor powers(Tensor pieces, LogSpectrum.Window window) {
    OnnxGraph g = pieces.graph();
    Tensor triangles =
        g.constant(ElementType.FLOAT, k -> k, window.size() / 2, 1)
            .minus(g.constant(ElementType.FLOAT, window::centre, LogSpectrum.BINS))
            .abs()
            .over(g.constant(ElementType.FLOAT, window::reach, LogSpectrum.BINS))
            .from(1)
            .max(0);
    return SpectrumOnnx.powers(pieces, PIECE, window.length(), window.size()).dot(triangles);
  }

  private static Tensor eighthRoot(Tensor values) {
    return values.apply("Sqrt").apply("Sqrt").apply("Sqrt");
  }

  /** For each frame of [batch, frames, values], the sum over the surroundings of its block. */
  private static Tensor surroundings(Tensor values) {
    OnnxGraph g = values.graph();
    Tensor blocks = values.size(1).plus(BLOCK - 1).over(BLOCK);
    Tensor sums =
        values
            .pad(3, 1, 0, BLOCK)
            .first(1, blocks.times(BLOCK))
            .reshape(List.of(values.size(0), blocks, g.sizes(BLOCK), values.size(2)))
            .sum(2)
            .withoutAxis(2);
    Tensor total = sums;
    for (int distance = 1; distance <= MelodyFeatures.NEIGHBOURS; distance++) {
      total = total.plus(sums.shifted(3, 1, distance)).plus(sums.shifted(3, 1, -distance));
    }
    return total.gather(1, values.indices(1).over(BLOCK));
  }

  /** The mean key around each frame's likeliest class, [batch, frames, 1]. */
  private static Tensor keys(Tensor pitches) {
    Tensor classes = pitches.graph().constant(ElementType.FLOAT, i -> i, Outputs.PITCHES);
    Tensor distances = classes.minus(pitches.argmax(2).cast(ElementType.FLOAT)).abs();
    Tensor peak = pitches.where(distances.isAbove(Outputs.PEAK_REACH).not());
    return peak.times(classes)
        .sum(2)
        .over(peak.sum(2))
        .over(LogSpectrum.BINS_PER_KEY)
        .plus(Outputs.LOWEST_KEY);
  }

  /** The probability of a "yes", every 10 ms. */
  private static Tensor answer(Tensor probabilities, Outputs.Question question) {
    Tensor yes = probabilities.slice(2, question.yes(), question.yes() + 1L);
    return interleaved(yes, midway(yes));
  }

  /** The next frame's value; the last frame keeps its own. */
  private static Tensor next(Tensor values) {
    return Tensor.concat(1, List.of(values, values.slice(1, -1, OnnxGraph.END)))
        .slice(1, 1, OnnxGraph.END);
  }

  private static Tensor midway(Tensor values) {
    return values.plus(next(values)).over(2);
  }

  /** From two of [batch, frames, 1] to [batch, 2 × frames]. */
  private static Tensor interleaved(Tensor even, Tensor odd) {
    return Tensor.concat(2, List.of(even, odd)).reshape(0, -1);
  }
}
