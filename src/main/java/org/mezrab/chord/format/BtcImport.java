package org.mezrab.chord.format;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.mezrab.chord.features.FeatureConfig;
import org.mezrab.chord.features.FrontEnd;
import org.mezrab.chord.features.Spectrogram;
import org.mezrab.chord.model.ChordSettings;
import org.mezrab.chord.model.DecodingConfig;
import org.mezrab.chord.model.ModelConfig;
import org.mezrab.chord.model.Vocabulary;
import org.mezrab.dsp.Vectors;
import org.mezrab.io.Checks;
import org.mezrab.io.FloatList;
import org.mezrab.io.InputException;
import org.mezrab.io.Limits;
import org.mezrab.model.Model;
import org.mezrab.model.torch.TorchFile;
import org.mezrab.nn.Network;
import org.mezrab.nn.spec.BtcSpec;
import org.mezrab.nn.spec.LayerSpec;

/**
 * Builds a model from a checkpoint of the published PyTorch BTC. Sizes come from the tensors'
 * shapes.
 */
public final class BtcImport {
  private static final String MODEL = "model";
  private static final String STACK = "self_attn_layers.";
  private static final String HEAD = "output_layer.output_projection.";
  private static final List<String> BLOCKS = List.of("attn_block.", "backward_attn_block.");
  private static final double DROPOUT = 0.2;
  private static final int WINDOW = 108;

  /** Smoothing, and no cost on any class. */
  private static final DecodingConfig DECODING = new DecodingConfig(4, 0, 0, 0, 0, 0, 0, 0);

  private final BiFunction<String, List<Integer>, float[]> tensors;
  private final FloatList weights = new FloatList();

  private BtcImport(BiFunction<String, List<Integer>, float[]> tensors) {
    this.tensors = tensors;
  }

  /**
   * Reads a checkpoint. It does not record the number of attention heads; the published models have
   * 4.
   */
  public static Model<ChordSettings> read(Path file, int heads) {
    try {
      return convert(file, TorchFile.read(file), heads);
    } catch (IllegalArgumentException e) {
      throw new InputException(file, "not a BTC checkpoint: " + e.getMessage());
    }
  }

  private static Model<ChordSettings> convert(Path file, TorchFile torch, int heads) {
    int layers =
        (int)
            IntStream.iterate(
                    0, i -> torch.names(MODEL).contains(layer(i) + "linear.weight"), i -> i + 1)
                .count();
    int width = rows(torch, STACK + "embedding_proj.weight");
    int filter =
        rows(torch, layer(0) + BLOCKS.get(0) + "positionwise_convolution.layers.0.conv.weight");
    int classes = rows(torch, HEAD + "weight");
    Vocabulary vocabulary =
        classes == Vocabulary.LARGE.size() ? Vocabulary.LARGE : Vocabulary.MAJOR_MINOR;
    Checks.that(classes == vocabulary.size(), "it has " + classes + " classes, not 25 or 170");
    List<LayerSpec> specs =
        ModelConfig.published(layers, width, heads, filter).withDropout(DROPOUT).build(vocabulary);
    Checks.that(
        Network.size(specs) <= Limits.TENSOR_VALUES,
        "it has more than the limit of " + Limits.TENSOR_VALUES + " weights");
    Limits.requireHeap(file, 16 * Network.size(specs));

    Network network = arrange(specs, (name, shape) -> tensor(torch, name, shape));
    Checks.that(
        Float.isFinite(Vectors.peak(network.weights())), "some weights are NaN or infinite");
    FeatureConfig features =
        new FeatureConfig(
            FeatureConfig.Scaling.GLOBAL, /* tuning= */ false, WINDOW, Spectrogram.Frames.SAMPLED);
    FrontEnd frontEnd = new FrontEnd(features, torch.number("mean"), torch.number("std"));
    return Model.of(
        network,
        vocabulary.labels(),
        ChordSettings.of(frontEnd, vocabulary, /* bass= */ false, DECODING));
  }

  /**
   * Lays out the published network's tensors, given by name and expected shape, as the weights of
   * the given layers.
   */
  public static Network arrange(
      List<LayerSpec> specs, BiFunction<String, List<Integer>, float[]> tensors) {
    BtcImport out = new BtcImport(tensors);
    int width = specs.get(0).outputs();
    int classes = specs.get(specs.size() - 1).inputs();
    out.map(specs.get(0).inputs(), width, 1, STACK + "embedding_proj.weight");
    for (int i = 0; specs.get(i + 1) instanceof BtcSpec btc; i++) {
      for (String block : BLOCKS) {
        out.block(layer(i) + block, width, btc.filter());
      }
      out.map(2 * width, width, 1, layer(i) + "linear.weight");
      out.vectors(width, layer(i) + "linear.bias");
    }
    out.vectors(width, STACK + "layer_norm.gamma", STACK + "layer_norm.beta");
    out.map(width, classes, 1, HEAD + "weight");
    out.vectors(classes, HEAD + "bias");
    return new Network(specs, out.weights.toArray());
  }

  private static String layer(int index) {
    return STACK + STACK + index + ".";
  }

  private void block(String prefix, int width, int filter) {
    String attention = prefix + "multi_head_attention.";
    String convolution = prefix + "positionwise_convolution.layers.";
    vectors(width, prefix + "layer_norm_mha.gamma", prefix + "layer_norm_mha.beta");
    map(
        width,
        width,
        1,
        attention + "query_linear.weight",
        attention + "key_linear.weight",
        attention + "value_linear.weight");
    map(width, width, 1, attention + "output_linear.weight");
    vectors(width, prefix + "layer_norm_ffn.gamma", prefix + "layer_norm_ffn.beta");
    map(width, filter, BtcSpec.KERNEL, convolution + "0.conv.weight");
    vectors(filter, convolution + "0.conv.bias");
    map(filter, width, BtcSpec.KERNEL, convolution + "1.conv.weight");
    vectors(width, convolution + "1.conv.bias");
  }

  /** Appends tensors of [out, in, tap] as one matrix of [tap × in, out], side by side. */
  private void map(int inputs, int outputs, int kernel, String... names) {
    float[] matrix = new float[kernel * inputs * outputs * names.length];
    for (int part = 0; part < names.length; part++) {
      float[] values =
          tensors.apply(
              names[part],
              kernel == 1 ? List.of(outputs, inputs) : List.of(outputs, inputs, kernel));
      for (int i = 0; i < values.length; i++) {
        int row = i % kernel * inputs + i / kernel % inputs;
        matrix[(row * names.length + part) * outputs + i / (kernel * inputs)] = values[i];
      }
    }
    weights.add(matrix, matrix.length);
  }

  private void vectors(int size, String... names) {
    for (String name : names) {
      weights.add(tensors.apply(name, List.of(size)), size);
    }
  }

  private static int rows(TorchFile torch, String name) {
    List<Long> shape = torch.shape(MODEL, name);
    return shape.isEmpty() ? 0 : shape.get(0).intValue();
  }

  private static float[] tensor(TorchFile torch, String name, List<Integer> shape) {
    List<Integer> found = torch.shape(MODEL, name).stream().map(Long::intValue).toList();
    Checks.that(found.equals(shape), name + " has the shape " + found + ", not " + shape);
    return torch.values(MODEL, name);
  }
}
