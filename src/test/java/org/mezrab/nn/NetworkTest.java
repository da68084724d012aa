package org.mezrab.nn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.deeplearning4j.gradientcheck.GradientCheckUtil;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.deeplearning4j.util.ModelSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.dsp.Vectors;
import org.mezrab.io.Archive;
import org.mezrab.io.InputException;
import org.mezrab.nn.backend.Nd4jArrays;
import org.mezrab.nn.spec.BtcSpec;
import org.mezrab.nn.spec.ConvSpec;
import org.mezrab.nn.spec.CrossEntropySpec;
import org.mezrab.nn.spec.FrameSpec;
import org.mezrab.nn.spec.HingeSpec;
import org.mezrab.nn.spec.LayerSpec;
import org.mezrab.nn.spec.LossSpec;
import org.mezrab.nn.spec.NormSpec;
import org.mezrab.nn.spec.WeightSharing;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.dataset.DataSet;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.indexing.NDArrayIndex;
import org.nd4j.linalg.learning.config.Adam;
import org.nd4j.linalg.learning.config.NoOp;
import org.nd4j.linalg.learning.config.Sgd;
import org.nd4j.linalg.ops.transforms.Transforms;

class NetworkTest {
  private static final List<LayerSpec> BODY =
      List.of(
          new ConvSpec(
              12,
              2,
              2,
              5,
              3,
              List.of(new ConvSpec.Tap(0, -1), new ConvSpec.Tap(1, 4)),
              0,
              ConvSpec.Finish.RELU),
          new ConvSpec(
              5,
              3,
              1,
              5,
              3,
              List.of(new ConvSpec.Tap(-2, 0), new ConvSpec.Tap(0, 1)),
              0,
              ConvSpec.Finish.RESIDUAL),
          new ConvSpec(5, 3, 1, 5, 4, List.of(new ConvSpec.Tap(0, 0)), 4, ConvSpec.Finish.LINEAR),
          FrameSpec.hidden(24, 24).withKernel(3).withSharing(WeightSharing.band(1, 2, 2, 2, 3)),
          FrameSpec.linear(24, 48)
              .withSharing(WeightSharing.roots(2, List.of(WeightSharing.Section.perRoot(4))))
              .withoutBias()
              .withTiming(4),
          new BtcSpec(12, 4, 2, 3, 0),
          new NormSpec(12, 4),
          FrameSpec.linear(48, 7));

  private static Network network(LossSpec loss) {
    List<LayerSpec> layers = Stream.concat(BODY.stream(), Stream.of(loss)).toList();
    float[] weights = Network.initial(layers, 3).weights();
    Vectors.add(weights, HelperEqualsOpsTest.noise(new SeededRandom(4), weights.length), 0.1);
    return new Network(layers, weights);
  }

  static Stream<LossSpec> losses() {
    return Stream.of(new CrossEntropySpec(List.of(3, 2), 2, 0.5), new HingeSpec(7, 0.3));
  }

  private static INDArray input() {
    return Nd4jArrays.of(HelperEqualsOpsTest.noise(new SeededRandom(5), 2 * 4 * 24), 2, 4, 24);
  }

  private static INDArray labels() {
    return Transforms.relu(
        Nd4jArrays.of(HelperEqualsOpsTest.noise(new SeededRandom(6), 2 * 4 * 7), 2, 4, 7));
  }

  private static INDArray mask() {
    return Nd4jArrays.of(new float[] {1, 1, 1, 1, 1, 1, 0, 0}, 2, 4);
  }

  @ParameterizedTest
  @MethodSource("losses")
  void gradientsMatchFiniteDifferencesInDoublePrecision(LossSpec loss) {
    MultiLayerNetwork net = network(loss).open(new NoOp(), 0, 0, 0, DataType.DOUBLE);
    DataType before = Nd4j.defaultFloatingPointType();
    Nd4j.setDefaultDataTypes(DataType.DOUBLE, DataType.DOUBLE);
    try {
      assertThat(
              GradientCheckUtil.checkGradients(
                  new GradientCheckUtil.MLNConfig()
                      .net(net)
                      .input(input().castTo(DataType.DOUBLE))
                      .labels(labels().castTo(DataType.DOUBLE))
                      .labelMask(mask().castTo(DataType.DOUBLE))
                      .subset(true)
                      .maxPerParam(5)
                      .maxRelError(1e-5)))
          .isTrue();
    } finally {
      Nd4j.setDefaultDataTypes(before, before);
    }
  }

  @ParameterizedTest
  @MethodSource("losses")
  void helpersTrainInsideDl4jAsTheOperationsDo(LossSpec loss) {
    List<float[]> results = new ArrayList<>();
    for (DataType type : List.of(DataType.FLOAT, DataType.DOUBLE)) {
      MultiLayerNetwork net = network(loss).open(new Sgd(0.05), 0, 0, 0, type);
      for (int step = 0; step < 4; step++) {
        net.fit(new DataSet(input(), labels(), null, mask()));
      }
      results.add(Nd4jArrays.floats(net.params()));
    }
    assertThat(results.get(0))
        .containsExactly(results.get(1), within(1e-4f))
        .isNotEqualTo(network(loss).weights());
  }

  @Test
  void maskedFramesDoNotChangeTheUpdate() {
    List<float[]> results = new ArrayList<>();
    for (int value : new int[] {0, 1}) {
      INDArray labels = labels();
      labels.get(NDArrayIndex.point(1), NDArrayIndex.interval(2, 4)).assign(value);
      MultiLayerNetwork net =
          network(losses().toList().get(0)).open(new Sgd(0.1), 0, 0, 0, DataType.FLOAT);
      net.fit(new DataSet(input(), labels, null, mask()));
      results.add(Nd4jArrays.floats(net.params()));
    }
    assertThat(results.get(0)).isEqualTo(results.get(1));
  }

  @Test
  void frozenLayersKeepTheirWeights() {
    Network before = network(losses().toList().get(0));
    MultiLayerNetwork net = before.open(new Adam(0.01), 0.1, 3, 0, DataType.FLOAT);
    net.fit(new DataSet(input(), labels()));
    Network after = before.with(net);
    for (int layer = 0; layer < 5; layer++) {
      assertThat(Arrays.equals(before.weights(layer), after.weights(layer))).isEqualTo(layer < 3);
    }
  }

  @Test
  void storedNetworkIsReadByUsAndByModelSerializer(@TempDir Path folder) throws IOException {
    Network network = network(losses().toList().get(0));
    Archive archive = new Archive();
    NetworkFiles.write(network, archive);
    Path file = folder.resolve("net.zip");
    archive.write(file);
    Network read = NetworkFiles.read(file, Archive.read(file));
    assertThat(read.layers()).isEqualTo(network.layers());
    float[] expected = new Predictor(read).probabilities(Nd4jArrays.floats(input()), 2, 4);
    assertThat(
            Nd4jArrays.floats(
                ModelSerializer.restoreMultiLayerNetwork(file.toFile()).output(input())))
        .containsExactly(expected, within(1e-5f));
  }

  @Test
  void foreignLayerClassIsRefusedByName() {
    Archive archive = new Archive();
    NetworkFiles.write(network(new HingeSpec(7, 1)), archive);
    Path file = Path.of("net.zip");
    archive.put(
        NetworkFiles.CONFIGURATION,
        archive
            .text(file, NetworkFiles.CONFIGURATION)
            .replace("org.mezrab.nn.layers.NormLayer", "java.lang.Thread"));
    assertThatThrownBy(() -> NetworkFiles.read(file, archive))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("'java.lang.Thread' is not a Mezrab layer");
  }
}
