package org.mezrab.nn.onnx;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mezrab.nn.Network;
import org.mezrab.nn.spec.BtcSpec;
import org.mezrab.nn.spec.ConvSpec;
import org.mezrab.nn.spec.CrossEntropySpec;
import org.mezrab.nn.spec.FrameSpec;
import org.mezrab.nn.spec.LayerSpec;
import org.mezrab.nn.spec.NormSpec;
import org.mezrab.nn.spec.Param;

/** Adds a network's layers to an ONNX graph, as they run at inference. */
public final class NetworkOnnx {
  private final OnnxGraph g;
  private final Network network;
  private final int frames;
  private int layer;

  private NetworkOnnx(OnnxGraph graph, Network network, int frames) {
    g = graph;
    this.network = network;
    this.frames = frames;
  }

  /**
   * The network's output for an input of [batch, frames, values].
   *
   * @param frames the fixed length that attention and the timing signal need; ignored by networks
   *     without them
   */
  public static String add(OnnxGraph graph, Network network, String input, int frames) {
    NetworkOnnx writer = new NetworkOnnx(graph, network, frames);
    String x = input;
    for (LayerSpec spec : network.layers()) {
      x = writer.add(spec, x);
      writer.layer++;
    }
    return x;
  }

  /**
   * A graph of the network alone, from {@code features} to an output of the given name.
   *
   * @param frames the fixed length of a sequence; 0 for any length
   */
  public static OnnxGraph graph(Network network, int frames, String outputName) {
    OnnxGraph graph = new OnnxGraph();
    String length = frames == 0 ? "frames" : Integer.toString(frames);
    String input = graph.input("features", "batch", length, Integer.toString(network.inputs()));
    graph.output(
        add(graph, network, input, frames),
        outputName,
        "batch",
        length,
        Integer.toString(network.loss().outputs()));
    return graph;
  }

  private String add(LayerSpec spec, String x) {
    return switch (spec.kind()) {
      case FRAME -> frame((FrameSpec) spec, x);
      case CONV -> convolution((ConvSpec) spec, Tensor.floats(g, x)).name();
      case BTC -> btc((BtcSpec) spec, x);
      case NORM -> normEachStream((NormSpec) spec, x);
      case CROSS_ENTROPY -> activate((CrossEntropySpec) spec, x);
      case HINGE -> x;
    };
  }

  /** What the taps read is laid side by side, so that the layer is one matrix product. */
  private Tensor convolution(ConvSpec spec, Tensor x) {
    int channels = spec.channels();
    int reach = spec.reach();
    Tensor padded =
        x.pad(3, 1, reach, reach)
            .pad(3, 2, (long) spec.binsBelow() * channels, (long) spec.binsAbove() * channels);
    List<Tensor> taps = new ArrayList<>();
    for (ConvSpec.Tap tap : spec.taps()) {
      long first = (long) (spec.binsBelow() + tap.bins()) * channels;
      long end = tap.frames() == reach ? OnnxGraph.END : tap.frames() - reach;
      taps.add(
          padded
              .slice(1, (long) reach + tap.frames(), end)
              .slice(2, first, first + (long) spec.positions() * spec.span())
              .reshape(0, 0, spec.positions(), spec.span()));
    }
    Tensor maxima = x.reshape(0, 0, spec.bins(), channels).largest(2);
    Tensor offsets = Tensor.floats(g, linear(maxima.name(), "pool", true));
    Tensor sums =
        Tensor.floats(g, linear(Tensor.concat(3, taps).name(), "map", false))
            .plus(offsets.slice(3, 0, spec.filters()))
            .reshape(0, 0, (long) spec.positions() * spec.filters());
    Tensor y =
        switch (spec.finish()) {
          case LINEAR -> sums;
          case RELU -> sums.apply("Relu");
          case RESIDUAL -> sums.apply("Relu").plus(x);
        };
    return spec.summaries() == 0
        ? y
        : Tensor.concat(
            2, List.of(y, offsets.slice(3, spec.filters(), OnnxGraph.END).withoutAxis(2)));
  }

  private String btc(BtcSpec spec, String x) {
    String byStream =
        g.reshape(x, 0, 0, spec.streams(), spec.width()); // [batch, frames, streams, width]
    String sequences = g.reshape(g.transpose(byStream, 0, 2, 1, 3), -1, frames, spec.width());
    String blocks = g.concat(2, block(spec, 0, sequences), block(spec, 1, sequences));
    String merged = linear(blocks, "merge", true); // [batch × streams, frames, width]
    String byFrame =
        g.transpose(g.reshape(merged, -1, spec.streams(), frames, spec.width()), 0, 2, 1, 3);
    return g.reshape(byFrame, 0, 0, spec.outputs());
  }

  private String normEachStream(NormSpec spec, String x) {
    String byStream = g.reshape(x, 0, 0, spec.streams(), spec.width());
    return g.reshape(norm(byStream, "norm", spec.width()), 0, 0, spec.outputs());
  }

  private String frame(FrameSpec spec, String x) {
    float[] full = spec.expand(network.weights(layer));
    int biasAt = full.length - spec.outputs();
    String y =
        g.op(
            "MatMul",
            unfold(x, spec.kernel()),
            g.floats(Arrays.copyOf(full, biasAt), biasAt / spec.outputs(), spec.outputs()));
    y = g.op("Add", y, g.floats(Arrays.copyOfRange(full, biasAt, full.length), spec.outputs()));
    y = spec.relu() ? g.op("Relu", y) : y;
    if (spec.timing() == 0) {
      return y;
    }
    double[] signal = spec.timingSignal(frames);
    return g.op("Add", y, g.floats(i -> signal[i], frames, spec.outputs()));
  }

  private String block(BtcSpec spec, int index, String x) {
    String name = BtcSpec.BLOCKS.get(index);
    int width = spec.width();
    String qkv = linear(norm(x, name + "Norm1", width), name + "Qkv", false);
    IntFunction<String> heads =
        part ->
            g.reshape(
                g.slice(qkv, 2, (long) part * width, (part + 1L) * width),
                0,
                0,
                spec.heads(),
                width / spec.heads());
    String scores =
        g.op(
            "MatMul",
            g.transpose(g.op("Mul", heads.apply(0), spec.queryScale()), 0, 2, 1, 3),
            g.transpose(heads.apply(1), 0, 2, 3, 1));
    String mask =
        g.floats(i -> (1 - 2 * index) * (i % frames - i / frames) > 0 ? -1e30 : 0, frames, frames);
    String context =
        g.op(
            "MatMul",
            g.op("Softmax", g.op("Add", scores, mask)),
            g.transpose(heads.apply(2), 0, 2, 1, 3));
    String trunk =
        g.op(
            "Add",
            x,
            linear(g.reshape(g.transpose(context, 0, 2, 1, 3), 0, 0, width), name + "Out", false));
    String hidden =
        g.op(
            "Relu",
            linear(
                unfold(norm(trunk, name + "Norm2", width), BtcSpec.KERNEL), name + "Conv1", true));
    return g.op(
        "Add", trunk, g.op("Relu", linear(unfold(hidden, BtcSpec.KERNEL), name + "Conv2", true)));
  }

  private String activate(CrossEntropySpec spec, String logits) {
    List<String> parts = new ArrayList<>();
    long from = 0;
    for (int size : spec.groups()) {
      parts.add(g.op("Softmax", g.slice(logits, 2, from, from + size)));
      from += size;
    }
    if (spec.sigmoids() > 0) {
      parts.add(g.op("Sigmoid", g.slice(logits, 2, from, OnnxGraph.END)));
    }
    return g.concat(2, parts.toArray(String[]::new));
  }

  private String norm(String x, String name, int width) {
    String centred = g.op("Sub", x, g.mean(x, -1));
    String deviation =
        g.op("Sqrt", g.op("Mul", g.mean(g.op("Mul", centred, centred), -1), width / (width - 1.0)));
    return g.op(
        "Add",
        g.op("Mul", g.op("Div", centred, g.op("Add", deviation, NormSpec.EPSILON)), weights(name)),
        weights(name + "Bias"));
  }

  private String linear(String x, String name, boolean bias) {
    String y = g.op("MatMul", x, weights(name));
    return bias ? g.op("Add", y, weights(name + "Bias")) : y;
  }

  private String unfold(String x, int kernel) {
    if (kernel == 1) {
      return x;
    }
    String padded = g.pad(x, 3, 1, kernel / 2, kernel / 2);
    return g.concat(
        2,
        IntStream.range(0, kernel)
            .mapToObj(
                tap ->
                    g.slice(padded, 1, tap, tap == kernel - 1 ? OnnxGraph.END : tap - kernel + 1L))
            .toArray(String[]::new));
  }

  private String weights(String name) {
    Param param =
        network.layers().get(layer).params().stream()
            .filter(p -> p.name().equals(name))
            .findFirst()
            .orElseThrow();
    return g.floats(network.weights(layer, param), param.rows(), param.columns());
  }
}
