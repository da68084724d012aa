package org.mezrab.onset.format;

import java.util.List;
import java.util.stream.IntStream;
import org.mezrab.model.Model;
import org.mezrab.nn.onnx.ElementType;
import org.mezrab.nn.onnx.NetworkOnnx;
import org.mezrab.nn.onnx.OnnxGraph;
import org.mezrab.nn.onnx.SpectrumOnnx;
import org.mezrab.nn.onnx.Tensor;
import org.mezrab.onset.features.Loudness;
import org.mezrab.onset.features.OnsetFeatures;
import org.mezrab.onset.model.OnsetModel;
import org.mezrab.onset.model.OnsetSettings;

/**
 * The whole way from samples to strokes as ONNX operators: {@link OnsetFeatures}, the network, and
 * the peaks.
 */
public final class OnsetOnnx {
  private static final int FFT = OnsetFeatures.FFT;

  /** Frames are 220.5 samples apart, so a pair of them takes a whole number. */
  private static final int PAIR = (int) Math.round(2 * OnsetFeatures.STEP * OnsetFeatures.RATE);

  /** The pairs that the two windows of one pair reach over. */
  private static final int SPANNED = 3;

  private final OnnxGraph g = new OnnxGraph();

  private OnsetOnnx() {}

  /**
   * From [batch, samples] at 22,050 Hz to each frame's probability, whether it is a stroke, and its
   * time.
   */
  public static OnnxGraph graph(Model<OnsetSettings> model) {
    OnsetOnnx writer = new OnsetOnnx();
    OnnxGraph graph = writer.g;
    Tensor features =
        writer.features(Tensor.floats(graph, graph.input("samples", "batch", "samples")));
    int context = model.network().context();
    String output =
        NetworkOnnx.add(graph, model.network(), features.pad(3, 1, context, context).name(), 0);
    Tensor probabilities =
        Tensor.floats(graph, output).slice(1, context, OnnxGraph.END).first(1, features.size(1));
    graph.output(probabilities, "probabilities", "batch", "frames", "1");
    Tensor curve = probabilities.withoutAxis(2);
    Tensor peaks = peaks(curve, model.settings().decoding().threshold());
    graph.output(peaks.cast(ElementType.LONG), "peaks", "batch", "frames");
    graph.output(times(curve, peaks), "times", "batch", "frames");
    return graph;
  }

  /** From [batch, samples] to [batch, frames, 128]. */
  private Tensor features(Tensor samples) {
    Tensor count = samples.size(1);
    Tensor blocks = count.plus(FFT / 2).over(PAIR).plus(1);
    Tensor padded =
        samples.pad(2, 1, FFT / 2, PAIR).first(1, blocks.times(PAIR)).reshape(0, -1, PAIR);
    Tensor spans =
        Tensor.concat(
            2, IntStream.range(0, SPANNED).mapToObj(i -> padded.shifted(3, 1, i)).toList());
    // An odd frame's centre falls between two samples, and is rounded as the command rounds it.
    Tensor pairs = padded.indices(1).cast(ElementType.DOUBLE);
    Tensor evenCentres = pairs.times(PAIR);
    Tensor oddCentres =
        pairs
            .times(2)
            .plus(1)
            .times(OnsetFeatures.STEP)
            .times(OnsetFeatures.RATE)
            .plus(0.5)
            .floor();
    Tensor late = oddCentres.minus(evenCentres).isAbove(PAIR / 2.0).withAxis(1);
    Tensor odd = piece(spans, PAIR / 2 + 1).where(late, piece(spans, PAIR / 2));
    Tensor pieces = Tensor.concat(2, List.of(piece(spans, 0), odd)).reshape(0, -1, FFT);
    Tensor centres = Tensor.concat(0, List.of(evenCentres, oddCentres)).cast(ElementType.LONG);
    Tensor inside = pieces.first(1, centres.isBelow(count).cast(ElementType.LONG).sum(0));
    Tensor bands =
        Tensor.concat(
            3, List.of(bands(inside, FFT / 2).withAxis(3), bands(inside, FFT).withAxis(3)));
    Tensor magnitudes =
        bands.reshape(0, 0, OnsetFeatures.SIZE).times(scale(padded, count.cast(ElementType.FLOAT)));
    return magnitudes.times(OnsetFeatures.GAIN).plus(1).apply("Log").over(2);
  }

  private static Tensor piece(Tensor spans, int from) {
    return spans.slice(2, from, from + FFT);
  }

  /** One over the deviation, or 0 for silence. Summing block by block keeps floats exact enough. */
  private static Tensor scale(Tensor blocks, Tensor count) {
    Tensor mean = blocks.sum(2).sum(1).over(count);
    Tensor deviation =
        blocks.times(blocks).sum(2).sum(1).over(count).minus(mean.times(mean)).max(0).apply("Sqrt");
    return deviation
        .max(Loudness.SILENCE)
        .apply("Reciprocal")
        .where(deviation.isBelow(Loudness.SILENCE).not());
  }

  /** The mel magnitudes of the middle of each piece. */
  private Tensor bands(Tensor pieces, int length) {
    int bins = FFT / 2;
    Tensor spectrum = SpectrumOnnx.powers(pieces, FFT, length, FFT).apply("Sqrt");
    return spectrum.dot(
        g.matrix(ElementType.FLOAT, bins, OnsetFeatures.BANDS, OnsetFeatures::weight));
  }

  /** The frames that reach the threshold, and are the first largest of their neighbours. */
  private static Tensor peaks(Tensor curve, double threshold) {
    Tensor last =
        curve
            .size(1)
            .cast(ElementType.DOUBLE)
            .minus(1)
            .minus(OnsetModel.LAST_MOMENT / OnsetFeatures.STEP);
    Tensor peaks =
        curve.isBelow(threshold).not().and(curve.indices(1).cast(ElementType.DOUBLE).isBelow(last));
    for (int distance = 1; distance <= OnsetModel.REACH; distance++) {
      peaks =
          peaks
              .and(curve.isAbove(curve.shifted(2, 1, -distance)))
              .and(curve.isBelow(curve.shifted(2, 1, distance)).not());
    }
    return peaks;
  }

  /**
   * Each frame's time in seconds. A peak's is moved to the top of the parabola through it and its
   * neighbours; elsewhere the curve is so flat that rounding would decide.
   */
  private static Tensor times(Tensor curve, Tensor peaks) {
    Tensor frames = curve.indices(1).cast(ElementType.FLOAT);
    Tensor offsets = curve.parabolicOffset(curve.shifted(2, 1, -1), curve.shifted(2, 1, 1));
    return frames.plus(offsets.where(peaks.and(frames.isAbove(0)))).times(OnsetFeatures.STEP);
  }
}
