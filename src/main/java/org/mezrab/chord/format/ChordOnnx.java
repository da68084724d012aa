package org.mezrab.chord.format;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.mezrab.chord.features.FeatureConfig;
import org.mezrab.chord.features.FrontEnd;
import org.mezrab.chord.features.Spectrogram;
import org.mezrab.chord.model.ChordModel;
import org.mezrab.chord.model.ChordSettings;
import org.mezrab.dsp.CqtBand;
import org.mezrab.dsp.HalfBandDecimator;
import org.mezrab.model.Model;
import org.mezrab.nn.onnx.ElementType;
import org.mezrab.nn.onnx.NetworkOnnx;
import org.mezrab.nn.onnx.OnnxGraph;
import org.mezrab.nn.onnx.OnnxGraph.Attribute;
import org.mezrab.nn.onnx.Tensor;

/**
 * The whole way from samples to chords as ONNX operators: the CQT, {@link FrontEnd}, the windows
 * and their average, and then {@link DecoderOnnx}.
 */
public final class ChordOnnx {
  private static final int BINS = Spectrogram.CQT.bins();
  private static final int HOP = (int) Spectrogram.CQT.hop();

  /** Zeros after the sound, more than the longest filter and the halvings reach. */
  private static final long TAIL = 1 << 16;

  private final Model<ChordSettings> model;
  private final ChordSettings settings;
  private final int window;
  private final int half;
  private final int outputs;

  /** The number of frames in the sound, as a list of one number. */
  private final Tensor frames;

  private ChordOnnx(Model<ChordSettings> model, Tensor samples) {
    this.model = model;
    settings = model.settings();
    window = settings.features().window();
    half = window / 2;
    outputs = model.network().loss().outputs();
    frames = samples.size(1).over(HOP).plus(1);
  }

  /**
   * From [batch, samples] at 22,050 Hz to [batch, frames, outputs], as {@link
   * ChordModel#probabilities} gives them, and on to the decoded chords and bass notes.
   */
  public static OnnxGraph graph(Model<ChordSettings> model) {
    OnnxGraph graph = new OnnxGraph();
    Tensor samples = Tensor.floats(graph, graph.input("samples", "batch", "samples"));
    ChordOnnx writer = new ChordOnnx(model, samples);
    Tensor magnitudes = writer.cqt(samples); // [batch, frames, 144]
    Tensor probabilities = writer.silence(magnitudes, writer.probabilities(magnitudes));
    graph.output(
        probabilities.name(), "probabilities", "batch", "frames", Integer.toString(writer.outputs));
    DecoderOnnx.add(probabilities, model);
    return graph;
  }

  /** Each halving is a strided convolution, and so is each band. */
  private Tensor cqt(Tensor samples) {
    float[] taps = HalfBandDecimator.impulseResponse();
    Tensor decimator = samples.graph().constant(ElementType.FLOAT, i -> taps[i], 1, 1, taps.length);
    List<CqtBand> bands = Spectrogram.transform(settings.features().frames()).bands();
    List<Tensor> levels = new ArrayList<>(List.of(samples.reshape(0, 1, -1).pad(3, 2, 0, TAIL)));
    while (levels.size() <= bands.get(0).depth()) {
      levels.add(convolve(levels.get(levels.size() - 1), decimator, 2, taps.length / 2));
    }
    List<Tensor> parts =
        bands.stream().map(band -> bandMagnitudes(band, levels.get(band.depth()))).toList();
    return Tensor.concat(1, parts).transpose(0, 2, 1);
  }

  /** From a signal at the band's rate, [batch, 1, samples], to [batch, bins, frames]. */
  private Tensor bandMagnitudes(CqtBand band, Tensor signal) {
    Tensor real = response(band, signal, 0);
    Tensor imaginary = response(band, signal, 1);
    Tensor magnitudes = real.squared().plus(imaginary.squared()).root();
    return magnitudes.reshape(0, 0, -1, band.subframes()).mean(3).reshape(0, 0, -1);
  }

  /** The real (0) or the imaginary (1) part of a band's response in each sub-frame. */
  private Tensor response(CqtBand band, Tensor signal, int part) {
    List<float[]> filters =
        IntStream.range(0, band.bins()).mapToObj(band::impulseResponse).toList();
    Tensor kernel =
        signal
            .graph()
            .constant(
                ElementType.FLOAT,
                i -> filters.get(i / band.size())[2 * (i % band.size()) + part],
                band.bins(),
                1,
                band.size());
    long stride = (HOP >> band.depth()) / band.subframes();
    return convolve(signal, kernel, stride, -band.start(0, 0))
        .first(2, frames.times(band.subframes()));
  }

  private static Tensor convolve(Tensor signal, Tensor kernel, long stride, long lead) {
    return signal.apply(
        "Conv",
        List.of(Attribute.list("strides", stride), Attribute.list("pads", lead, 0)),
        kernel);
  }

  /** Runs the network on half-overlapping windows, and averages: [batch, frames, outputs]. */
  private Tensor probabilities(Tensor magnitudes) {
    OnnxGraph graph = magnitudes.graph();
    Tensor present =
        cut(magnitudes.slice(2, 0, 1).times(0).plus(1), 1); // 0 where a window is padded
    Tensor tuned = settings.features().tuning() ? TuningOnnx.tuned(magnitudes) : magnitudes;
    Tensor input = scale(cut(tuned, BINS), present, magnitudes).reshape(-1, window, BINS);
    Tensor output =
        Tensor.floats(graph, NetworkOnnx.add(graph, model.network(), input.name(), window));
    Tensor byRecording =
        output.reshape(List.of(magnitudes.size(0), graph.sizes(-1, window, outputs)));
    return overlapAdd(byRecording, outputs).over(overlapAdd(present, 1));
  }

  /** From [batch, frames, width] to [batch, windows, window, width]. */
  private Tensor cut(Tensor values, int width) {
    Tensor halves = frames.plus(half - 1.0).over(half).max(2);
    Tensor blocks =
        values.pad(3, 1, 0, 2L * half).first(1, halves.times(half)).reshape(0, -1, half, width);
    return Tensor.concat(2, List.of(blocks.slice(1, 0, -1), blocks.slice(1, 1, OnnxGraph.END)));
  }

  /** The reverse of {@link #cut}, summing where windows overlap. */
  private Tensor overlapAdd(Tensor windows, long width) {
    Tensor firstHalves = windows.slice(2, 0, half).pad(4, 1, 0, 1);
    Tensor secondHalves = windows.slice(2, half, 2L * half).pad(4, 1, 1, 0);
    return firstHalves.plus(secondHalves).reshape(0, -1, width).first(1, frames);
  }

  private Tensor scale(Tensor windows, Tensor present, Tensor magnitudes) {
    if (settings.features().scaling() == FeatureConfig.Scaling.GLOBAL) {
      return windows
          .plus(Spectrogram.FLOOR)
          .apply("Log")
          .minus(settings.mean())
          .over(settings.deviation());
    }
    Tensor level =
        magnitudes.plus(Spectrogram.FLOOR).squared().mean(1, 2).root().reshape(0, 1, 1, 1);
    Tensor rms = windows.squared().mean(2, 3).over(present.mean(2, 3)).root();
    Tensor reference = rms.max(level.times(FrontEnd.QUIETEST)).plus(Spectrogram.FLOOR);
    if (settings.features().scaling() == FeatureConfig.Scaling.FOLLOWING) {
      Tensor own =
          followingLevels(windows).max(level.times(FrontEnd.FAINTEST)).plus(Spectrogram.FLOOR);
      reference = reference.times(own.over(reference).apply("Pow", own.number(FrontEnd.FOLLOWING)));
    }
    return windows.times(FrontEnd.GAIN).over(reference).plus(1).apply("Log");
  }

  /** From [batch, windows, window, 144] to [batch, windows, window, 1]. */
  private static Tensor followingLevels(Tensor windows) {
    Tensor rms = windows.squared().mean(3).root();
    Attribute kernel = Attribute.list("kernel_shape", FrontEnd.REACH + 1, 1);
    Tensor before =
        rms.apply("MaxPool", List.of(kernel, Attribute.list("pads", FrontEnd.REACH, 0, 0, 0)));
    Tensor after =
        rms.apply("MaxPool", List.of(kernel, Attribute.list("pads", 0, 0, FrontEnd.REACH, 0)));
    return before.min(after);
  }

  /** In a silent frame, N has all the probability of the classes. */
  private Tensor silence(Tensor magnitudes, Tensor probabilities) {
    int classes = model.labels().size();
    int none = model.labels().indexOf("N");
    Tensor beyondClasses =
        magnitudes.graph().constant(ElementType.FLOAT, i -> i < classes ? 0 : 1, outputs);
    Tensor onlyNone =
        magnitudes.graph().constant(ElementType.FLOAT, i -> i == none ? 1 : 0, outputs);
    Tensor silent = magnitudes.largest(2).isBelow(ChordModel.SILENCE - Spectrogram.FLOOR);
    return probabilities.times(beyondClasses).plus(onlyNone).where(silent, probabilities);
  }
}
