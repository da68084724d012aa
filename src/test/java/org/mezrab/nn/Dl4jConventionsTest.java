package org.mezrab.nn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.nd4j.linalg.indexing.NDArrayIndex.all;
import static org.nd4j.linalg.indexing.NDArrayIndex.interval;

import java.util.List;
import org.deeplearning4j.datasets.iterator.utilty.SingletonDataSetIterator;
import org.deeplearning4j.gradientcheck.GradientCheckUtil;
import org.deeplearning4j.nn.conf.GradientNormalization;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.conf.RNNFormat;
import org.deeplearning4j.nn.conf.inputs.InputType;
import org.deeplearning4j.nn.conf.layers.LSTM;
import org.deeplearning4j.nn.conf.layers.Layer;
import org.deeplearning4j.nn.conf.layers.RnnOutputLayer;
import org.deeplearning4j.nn.conf.layers.misc.FrozenLayerWithBackprop;
import org.deeplearning4j.nn.conf.weightnoise.DropConnect;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.deeplearning4j.nn.transferlearning.FineTuneConfiguration;
import org.deeplearning4j.nn.transferlearning.TransferLearning;
import org.deeplearning4j.nn.weights.WeightInit;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.nn.backend.Backend;
import org.mezrab.nn.backend.Nd4jArrays;
import org.mezrab.nn.layers.BtcLayer;
import org.mezrab.nn.layers.EntropyLayer;
import org.mezrab.nn.layers.FrameLayer;
import org.mezrab.nn.layers.HingeLayer;
import org.mezrab.nn.layers.NormLayer;
import org.mezrab.nn.spec.BtcSpec;
import org.mezrab.nn.spec.CrossEntropySpec;
import org.mezrab.nn.spec.FrameSpec;
import org.mezrab.nn.spec.HingeSpec;
import org.mezrab.nn.spec.NormSpec;
import org.nd4j.evaluation.classification.Evaluation;
import org.nd4j.linalg.activations.Activation;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.dataset.DataSet;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.learning.config.NoOp;
import org.nd4j.linalg.learning.config.Sgd;
import org.nd4j.linalg.lossfunctions.LossFunctions.LossFunction;

/** DL4J's usual calls and settings either work on our layers or are refused. */
class Dl4jConventionsTest {
  private static final int BATCH = 3;
  private static final int FRAMES = 7;
  private static final int CLASSES = 4;
  private static final double RATE = 0.1;

  @BeforeAll
  static void prepare() {
    Backend.prepareNd4j();
  }

  private static NeuralNetConfiguration.Builder settings() {
    return new NeuralNetConfiguration.Builder().seed(1).updater(new Sgd(RATE));
  }

  private static MultiLayerNetwork build(
      NeuralNetConfiguration.Builder settings, RNNFormat format, Layer... layers) {
    MultiLayerNetwork network =
        new MultiLayerNetwork(
            settings.list(layers).setInputType(InputType.recurrent(6, format)).build());
    network.init();
    return network;
  }

  private static Layer[] layers(double dropout, Layer loss) {
    return new Layer[] {
      new FrameLayer(FrameSpec.hidden(6, 16).withKernel(3).withTiming(8)),
      new BtcLayer(new BtcSpec(2, 8, 2, 5, dropout)),
      new NormLayer(new NormSpec(2, 8)),
      new FrameLayer(FrameSpec.linear(16, CLASSES)),
      loss
    };
  }

  private static Layer softmax() {
    return new EntropyLayer(new CrossEntropySpec(List.of(CLASSES), 0, 0));
  }

  private static Layer stockOutput() {
    return new RnnOutputLayer.Builder(LossFunction.MCXENT)
        .activation(Activation.SOFTMAX)
        .nOut(CLASSES)
        .build();
  }

  private static MultiLayerNetwork network() {
    return build(settings(), RNNFormat.NWC, layers(0, softmax()));
  }

  private static MultiLayerNetwork tuned(FineTuneConfiguration.Builder changes) {
    return new TransferLearning.Builder(network()).fineTuneConfiguration(changes.build()).build();
  }

  private static INDArray input() {
    return Nd4jArrays.of(
        HelperEqualsOpsTest.noise(new SeededRandom(1), BATCH * FRAMES * 6), BATCH, FRAMES, 6);
  }

  private static INDArray labels() {
    float[] values = new float[BATCH * FRAMES * CLASSES];
    for (int frame = 0; frame < BATCH * FRAMES; frame++) {
      values[frame * CLASSES + frame % CLASSES] = 1;
    }
    return Nd4jArrays.of(values, BATCH, FRAMES, CLASSES);
  }

  private static INDArray firstFrames(INDArray sequences, int count) {
    return sequences.get(all(), interval(0, count), all()).dup();
  }

  private static INDArray maskOfFirst(int count) {
    INDArray mask = Nd4j.zeros(BATCH, FRAMES);
    mask.get(all(), interval(0, count)).assign(1);
    return mask;
  }

  private static INDArray inFormat(INDArray sequences, RNNFormat format) {
    return format == RNNFormat.NWC ? sequences : sequences.permute(0, 2, 1).dup('c');
  }

  private static void assertClose(INDArray actual, INDArray expected) {
    assertThat(Nd4jArrays.floats(actual))
        .containsExactly(Nd4jArrays.floats(expected), within(2e-5f));
  }

  private static INDArray afterStep(MultiLayerNetwork network, DataSet batch) {
    network.fit(batch);
    return network.params();
  }

  @Test
  void maskedSequenceGivesWhatItGivesWithoutItsPadding() {
    MultiLayerNetwork network = network();
    INDArray mask = maskOfFirst(4);
    mask.getRow(0).assign(1);
    INDArray output = network.output(input(), false, mask, null);
    assertClose(output.slice(0), network.output(input()).slice(0));
    assertClose(firstFrames(output, 4).slice(2), network.output(firstFrames(input(), 4)).slice(2));
    assertThat(output.slice(2).get(interval(4, FRAMES), all()).amaxNumber().doubleValue()).isZero();
  }

  @Test
  void paddingChangesNoUpdate() {
    for (Layer loss : List.of(softmax(), new HingeLayer(new HingeSpec(CLASSES, 0.3)))) {
      assertClose(
          afterStep(
              build(settings(), RNNFormat.NWC, layers(0, loss.clone())),
              new DataSet(input(), labels(), maskOfFirst(4), null)),
          afterStep(
              build(settings(), RNNFormat.NWC, layers(0, loss.clone())),
              new DataSet(firstFrames(input(), 4), firstFrames(labels(), 4))));
    }
  }

  /** The check goes through the updater, so it also finds a wrong division by the batch size. */
  @ParameterizedTest
  @EnumSource(RNNFormat.class)
  void gradientsAreRightBesideStockLayersWithMasksAndPenalties(RNNFormat format) {
    Layer stockBelow = new LSTM.Builder().nOut(CLASSES).activation(Activation.TANH).build();
    List<Layer[]> networks =
        List.of(
            layers(0, stockOutput()),
            new Layer[] {stockBelow, new BtcLayer(new BtcSpec(1, CLASSES, 2, 3, 0)), softmax()});
    INDArray mask = maskOfFirst(5).putScalar(1, 2, 0).castTo(DataType.DOUBLE);
    Nd4j.setDefaultDataTypes(DataType.DOUBLE, DataType.DOUBLE);
    try {
      for (Layer[] layers : networks) {
        NeuralNetConfiguration.Builder exact =
            settings()
                .dataType(DataType.DOUBLE)
                .updater(new NoOp())
                .biasInit(0.1)
                .l2(0.1)
                .l1Bias(0.01);
        GradientCheckUtil.MLNConfig check =
            new GradientCheckUtil.MLNConfig()
                .net(build(exact, format, layers))
                .input(inFormat(input(), format).castTo(DataType.DOUBLE))
                .labels(inFormat(labels(), format).castTo(DataType.DOUBLE))
                .inputMask(mask)
                .labelMask(mask)
                .subset(true)
                .maxPerParam(2);
        assertThat(GradientCheckUtil.checkGradients(check)).isTrue();
      }
    } finally {
      Nd4j.setDefaultDataTypes(DataType.FLOAT, DataType.FLOAT);
    }
  }

  @Test
  void evaluationCountsFramesInNcwAndIsRefusedInNwc() {
    MultiLayerNetwork ncw = build(settings(), RNNFormat.NCW, layers(0, softmax()));
    DataSet swapped =
        new DataSet(inFormat(input(), RNNFormat.NCW), inFormat(labels(), RNNFormat.NCW));
    assertClose(
        ncw.output(swapped.getFeatures()), inFormat(network().output(input()), RNNFormat.NCW));
    Evaluation scores = ncw.evaluate(new SingletonDataSetIterator(swapped));
    assertThat(scores.getNumRowCounter()).isEqualTo(BATCH * FRAMES);

    DataSet batch = new DataSet(input(), labels());
    assertThatThrownBy(() -> network().evaluate(new SingletonDataSetIterator(batch)))
        .hasMessageContaining("FrameEvaluation");
    assertThatThrownBy(
            () ->
                network()
                    .toComputationGraph()
                    .evaluateRegression(new SingletonDataSetIterator(batch)))
        .hasMessageContaining("FrameEvaluation");
    assertThatThrownBy(() -> network().f1Score(batch)).hasMessageContaining("FrameEvaluation");

    Layer twoGroups = new EntropyLayer(new CrossEntropySpec(List.of(2, 2), 0, 0));
    assertThatThrownBy(
            () ->
                build(settings(), RNNFormat.NCW, layers(0, twoGroups))
                    .evaluate(new SingletonDataSetIterator(swapped)))
        .hasMessageContaining("one set of classes");
  }

  @Test
  void dropoutAndWeightNoiseActInTrainingOnly() {
    for (FineTuneConfiguration.Builder changes :
        List.of(
            new FineTuneConfiguration.Builder().dropOut(0.5),
            new FineTuneConfiguration.Builder().weightNoise(new DropConnect(0.5)))) {
      MultiLayerNetwork network = tuned(changes);
      assertClose(network.output(input()), network().output(input()));
      assertThat(network.output(input(), true).distance1(network.output(input())))
          .isGreaterThan(0.1);
      DataSet batch = new DataSet(input(), labels());
      assertThat(afterStep(network, batch).distance1(afterStep(network(), batch)))
          .isGreaterThan(0.1);
    }
  }

  @Test
  void droppedInputsGetNoGradient() {
    MultiLayerNetwork network =
        build(
            settings().dropOut(0.5),
            RNNFormat.NWC,
            new FrameLayer(FrameSpec.linear(6, CLASSES)),
            softmax());
    INDArray gradient = network.calculateGradients(input(), labels(), null, null).getSecond();
    assertThat(gradient.eq(0).castTo(DataType.FLOAT).meanNumber().doubleValue())
        .isBetween(0.3, 0.7);
  }

  @Test
  void trainingPassesDropOtherValuesEachTime() {
    MultiLayerNetwork network = build(settings(), RNNFormat.NWC, layers(0.3, softmax()));
    assertThat(network.output(input(), true).distance1(network.output(input(), true)))
        .isGreaterThan(0.1);
  }

  @Test
  void l2EntersTheScoreAndTheStep() {
    DataSet batch = new DataSet(input(), labels());
    MultiLayerNetwork penalised = tuned(new FineTuneConfiguration.Builder().l2(0.5));
    double squares =
        penalised.paramTable().values().stream()
            .filter(param -> param.rows() > 1)
            .mapToDouble(matrix -> Math.pow(matrix.norm2Number().doubleValue(), 2))
            .sum();
    assertThat(penalised.score(batch) - network().score(batch))
        .isCloseTo(0.5 * squares / 2, within(1e-3));
    MultiLayerNetwork plain = network();
    INDArray shrinkage = plain.getParam("0_map").mul(RATE * 0.5);
    plain.fit(batch);
    penalised.fit(batch);
    assertClose(penalised.getParam("0_map"), plain.getParam("0_map").sub(shrinkage));
  }

  @Test
  void builderSettingsReachTheLayers() {
    NeuralNetConfiguration.Builder settings =
        settings()
            .weightInit(WeightInit.ONES)
            .biasInit(0.25)
            .gradientNormalization(GradientNormalization.ClipElementWiseAbsoluteValue)
            .gradientNormalizationThreshold(0.01);
    MultiLayerNetwork network =
        build(settings, RNNFormat.NWC, new FrameLayer(FrameSpec.linear(6, CLASSES)), softmax());
    assertThat(Nd4jArrays.floats(network.getParam("0_map"))).containsOnly(1);
    assertThat(Nd4jArrays.floats(network.getParam("0_mapBias"))).containsOnly(0.25f);
    INDArray step = network.params().dup().subi(afterStep(network, new DataSet(input(), labels())));
    assertThat(step.amaxNumber().doubleValue()).isCloseTo(RATE * 0.01, within(1e-6));
  }

  @Test
  void gradientsPassThroughAFrozenLayer() {
    Layer[] layers = layers(0.3, softmax());
    layers[1] = new FrozenLayerWithBackprop(layers[1]);
    MultiLayerNetwork frozen = build(settings(), RNNFormat.NWC, layers);
    MultiLayerNetwork free = network();
    DataSet batch = new DataSet(input(), labels());
    frozen.fit(batch);
    free.fit(batch);
    assertClose(frozen.getLayer(0).params(), free.getLayer(0).params());
  }

  @Test
  void resizedHeadKeepsTheRestAndSurvivesACopy() {
    MultiLayerNetwork resized =
        new TransferLearning.Builder(network()).nOutReplace(3, 9, WeightInit.ZERO).build();
    assertThat(Nd4jArrays.floats(resized.output(input())))
        .hasSize(BATCH * FRAMES * 9)
        .containsOnly(new float[] {1f / 9}, within(1e-6f));
    assertClose(resized.getLayer(1).params(), network().getLayer(1).params());
    assertThat(resized.clone().layerSize(3)).isEqualTo(9);
    assertThat(
            new TransferLearning.GraphBuilder(network().toComputationGraph())
                .nOutReplace("3", 9, WeightInit.XAVIER)
                .build()
                .outputSingle(input())
                .size(2))
        .isEqualTo(9);
  }

  @Test
  void halfPrecisionTrainsWithMasks() {
    DataSet batch = new DataSet(input(), labels(), maskOfFirst(4), null);
    assertThat(Nd4jArrays.floats(afterStep(network().convertDataType(DataType.HALF), batch)))
        .containsExactly(Nd4jArrays.floats(afterStep(network(), batch)), within(0.01f));
  }

  @Test
  void whatHasNoMeaningIsRefused() {
    assertThatThrownBy(
            () ->
                new TransferLearning.Builder(network())
                    .nOutReplace(1, 9, WeightInit.XAVIER)
                    .build())
        .hasMessageContaining("BtcLayer 'layer1' gives as many values as it takes");
    assertThatThrownBy(
            () ->
                new TransferLearning.Builder(network())
                    .nOutReplace(0, 8, WeightInit.XAVIER)
                    .build())
        .hasMessageContaining("cannot be resized to take 8");
    assertThatThrownBy(() -> tuned(new FineTuneConfiguration.Builder().activation(Activation.TANH)))
        .hasMessageContaining("has its own activations");
    assertThatThrownBy(() -> build(settings(), RNNFormat.NWC, new NormLayer(new NormSpec(1, 5))))
        .hasMessageContaining("takes sequences of 5 values");
    assertThatThrownBy(() -> network().rnnTimeStep(input())).hasMessageContaining("in pieces");
    assertThatThrownBy(
            () -> network().score(new DataSet(input(), inFormat(labels(), RNNFormat.NCW))))
        .hasMessageContaining("expected labels of [3, 7, 4]");
    assertThatThrownBy(() -> network().output(input(), false, Nd4j.ones(BATCH, 6), null))
        .hasMessageContaining("expected a mask of [batch, frames]");
  }
}
