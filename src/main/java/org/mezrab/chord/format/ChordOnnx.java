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
  private static final long HOP = (long) Spectrogram.CQT.hop();

  /** Zeros after the sound, more than the longest filter and the halvings reach. */
  private static final long TAIL = 1 << 16;

  private final OnnxGraph g;
  private final Model<ChordSettings> model;
  private final ChordSettings settings;

  private ChordOnnx(OnnxGraph graph, Model<ChordSettings> model) {
    g = graph;
    this.model = model;
    settings = model.settings();
  }

  /**
   * From [batch, samples] at 22,050 Hz to [batch, frames, outputs], as {@link
   * ChordModel#probabilities} gives them, and on to the decoded chords and bass notes.
   */
  public static OnnxGraph graph(Model<ChordSettings> model) {
    OnnxGraph graph = new OnnxGraph();
    ChordOnnx writer = new ChordOnnx(graph, model);
    String samples = graph.input("samples", "batch", "samples");
    String frames =
        graph.op("Add", graph.op("Div", graph.size(samples, 1), graph.longs(HOP)), graph.longs(1));
    String magnitudes = writer.cqt(samples, frames); // [batch, frames, 144]
    String probabilities = writer.silence(magnitudes, writer.windows(magnitudes, frames));
    graph.output(
        probabilities,
        "probabilities",
        "batch",
        "frames",
        Integer.toString(model.network().loss().outputs()));
    DecoderOnnx.add(Tensor.floats(graph, probabilities), model);
    return graph;
  }

  /** Each halving is a strided convolution, and so is each band. */
  private String cqt(String samples, String frames) {
    float[] decimator = HalfBandDecimator.impulseResponse();
    List<CqtBand> bands = Spectrogram.transform(settings.features().frames()).bands();
    List<String> levels =
        new ArrayList<>(List.of(g.pad(g.reshape(samples, 0, 1, -1), 3, 2, 0, TAIL)));
    while (levels.size() <= bands.get(0).depth()) {
      levels.add(
          convolve(
              levels.get(levels.size() - 1),
              g.floats(decimator, 1, 1, decimator.length),
              2,
              decimator.length / 2));
    }
    String[] parts =
        bands.stream()
            .map(band -> bandMagnitudes(band, levels.get(band.depth()), frames))
            .toArray(String[]::new);
    return g.transpose(g.concat(1, parts), 0, 2, 1);
  }

  /** From a signal at the band's rate, [batch, 1, samples], to [batch, bins, frames]. */
  private String bandMagnitudes(CqtBand band, String signal, String frames) {
    List<float[]> filters =
        IntStream.range(0, band.bins()).mapToObj(band::impulseResponse).toList();
    long stride = (HOP >> band.depth()) / band.subframes();
    String subframes = g.op("Mul", frames, g.longs(band.subframes()));
    String[] squares = new String[2]; // of the real and the imaginary part
    for (int part = 0; part < 2; part++) {
      int offset = part;
      String kernel =
          g.floats(
              i -> filters.get(i / band.size())[2 * (i % band.size()) + offset],
              band.bins(),
              1,
              band.size());
      String response = first(convolve(signal, kernel, stride, -band.start(0, 0)), 2, subframes);
      squares[part] = g.op("Mul", response, response);
    }
    String magnitudes = g.op("Sqrt", g.op("Add", squares));
    return g.reshape(g.mean(g.reshape(magnitudes, 0, 0, -1, band.subframes()), 3), 0, 0, -1);
  }

  private String convolve(String x, String kernel, long stride, long lead) {
    return g.op(
        "Conv",
        List.of(Attribute.list("strides", stride), Attribute.list("pads", lead, 0)),
        x,
        kernel);
  }

  private String first(String x, long axis, String count) {
    return g.op("Slice", x, g.longs(0), count, g.longs(axis));
  }

  /** Runs the network on half-overlapping windows, and averages: [batch, frames, outputs]. */
  private String windows(String magnitudes, String frames) {
    int size = settings.features().window();
    long half = size / 2;
    String halves =
        g.op("Max", g.op("Div", g.op("Add", frames, g.longs(half - 1)), g.longs(half)), g.longs(2));
    String ones = g.op("Add", g.op("Mul", g.slice(magnitudes, 2, 0, 1), 0), 1);
    String present = cut(ones, 1, halves); // 0 where a window is padded
    String tuned =
        settings.features().tuning()
            ? TuningOnnx.tuned(Tensor.floats(g, magnitudes)).name()
            : magnitudes;
    String windows = cut(tuned, BINS, halves);
    String input = g.reshape(scale(windows, present, magnitudes), -1, size, BINS);
    String output = NetworkOnnx.add(g, model.network(), input, size);
    long outputs = model.network().loss().outputs();
    String byRecording =
        g.op("Reshape", output, g.concat(0, g.size(magnitudes, 0), g.longs(-1, size, outputs)));
    return g.op("Div", overlapAdd(byRecording, outputs, frames), overlapAdd(present, 1, frames));
  }

  /** From [batch, frames, width] to [batch, windows, window, width]. */
  private String cut(String x, int width, String halves) {
    long half = settings.features().window() / 2;
    String padded = first(g.pad(x, 3, 1, 0, 2 * half), 1, g.op("Mul", halves, g.longs(half)));
    String blocks = g.reshape(padded, 0, -1, half, width);
    return g.concat(2, g.slice(blocks, 1, 0, -1), g.slice(blocks, 1, 1, OnnxGraph.END));
  }

  /** The reverse of {@link #cut}, summing where windows overlap. */
  private String overlapAdd(String x, long width, String frames) {
    long half = settings.features().window() / 2;
    String firstHalves = g.pad(g.slice(x, 2, 0, half), 4, 1, 0, 1);
    String secondHalves = g.pad(g.slice(x, 2, half, 2 * half), 4, 1, 1, 0);
    return first(g.reshape(g.op("Add", firstHalves, secondHalves), 0, -1, width), 1, frames);
  }

  private String scale(String windows, String present, String magnitudes) {
    if (settings.features().scaling() == FeatureConfig.Scaling.GLOBAL) {
      return g.op(
          "Div",
          g.op("Sub", g.op("Log", g.op("Add", windows, Spectrogram.FLOOR)), settings.mean()),
          settings.deviation());
    }
    String floored = g.op("Add", magnitudes, Spectrogram.FLOOR);
    String level = g.reshape(g.op("Sqrt", g.mean(g.op("Mul", floored, floored), 1, 2)), 0, 1, 1, 1);
    String rms =
        g.op(
            "Sqrt",
            g.op("Div", g.mean(g.op("Mul", windows, windows), 2, 3), g.mean(present, 2, 3)));
    String reference =
        g.op("Add", g.op("Max", rms, g.op("Mul", level, FrontEnd.QUIETEST)), Spectrogram.FLOOR);
    if (settings.features().scaling() == FeatureConfig.Scaling.FOLLOWING) {
      String least = g.op("Mul", level, FrontEnd.FAINTEST);
      String own = g.op("Add", g.op("Max", followingLevels(windows), least), Spectrogram.FLOOR);
      reference =
          g.op("Mul", reference, g.op("Pow", g.op("Div", own, reference), FrontEnd.FOLLOWING));
    }
    return g.op("Log", g.op("Add", g.op("Div", g.op("Mul", windows, FrontEnd.GAIN), reference), 1));
  }

  /** From [batch, windows, window, 144] to [batch, windows, window, 1]. */
  private String followingLevels(String windows) {
    String rms = g.op("Sqrt", g.mean(g.op("Mul", windows, windows), 3));
    Attribute kernel = Attribute.list("kernel_shape", FrontEnd.REACH + 1, 1);
    String before =
        g.op("MaxPool", List.of(kernel, Attribute.list("pads", FrontEnd.REACH, 0, 0, 0)), rms);
    String after =
        g.op("MaxPool", List.of(kernel, Attribute.list("pads", 0, 0, FrontEnd.REACH, 0)), rms);
    return g.op("Min", before, after);
  }

  private String silence(String magnitudes, String probabilities) {
    int classes = model.labels().size();
    int none = model.labels().indexOf("N");
    long outputs = model.network().loss().outputs();
    String silent =
        g.op(
            "Less",
            g.op("ReduceMax", List.of(Attribute.list("axes", 2)), magnitudes),
            ChordModel.SILENCE - Spectrogram.FLOOR);
    String quiet =
        g.op(
            "Add",
            g.op("Mul", probabilities, g.floats(i -> i < classes ? 0 : 1, outputs)),
            g.floats(i -> i == none ? 1 : 0, outputs));
    return g.op("Where", silent, quiet, probabilities);
  }
}
