package org.mezrab.nn;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.deeplearning4j.datasets.iterator.utilty.SingletonDataSetIterator;
import org.deeplearning4j.nn.conf.MultiLayerConfiguration;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.conf.inputs.InputType;
import org.deeplearning4j.nn.conf.layers.RnnOutputLayer;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.deeplearning4j.nn.transferlearning.FineTuneConfiguration;
import org.deeplearning4j.nn.transferlearning.TransferLearning;
import org.deeplearning4j.nn.weights.WeightInit;
import org.deeplearning4j.util.ModelSerializer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mezrab.io.TextFiles;
import org.mezrab.model.Bundle;
import org.mezrab.nn.backend.Backend;
import org.mezrab.nn.layers.BtcLayer;
import org.mezrab.nn.layers.FrameEvaluation;
import org.mezrab.nn.layers.FrameLayer;
import org.mezrab.nn.layers.NormLayer;
import org.mezrab.nn.spec.BtcSpec;
import org.mezrab.nn.spec.FrameSpec;
import org.mezrab.nn.spec.NormSpec;
import org.mezrab.tasks.Exports;
import org.nd4j.evaluation.classification.Evaluation;
import org.nd4j.linalg.activations.Activation;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.dataset.DataSet;
import org.nd4j.linalg.dataset.api.iterator.DataSetIterator;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.indexing.NDArrayIndex;
import org.nd4j.linalg.learning.config.Adam;
import org.nd4j.linalg.lossfunctions.LossFunctions.LossFunction;

/** The examples in docs/dl4j.md, as they stand there. */
class Dl4jExamplesTest {
  @TempDir static Path folder;

  private static File file;

  @BeforeAll
  static void export() {
    Backend.prepareNd4j();
    file = folder.resolve("chords.zip").toFile();
    Exports.dl4j(Bundle.shipped("chords"), file.toPath());
  }

  /** Two windows of 12 frames. Frame t has class t / 4, and every third bin from there is loud. */
  private static DataSet frames(int classes) {
    INDArray features = Nd4j.zeros(DataType.FLOAT, 2, 12, 144);
    INDArray labels = Nd4j.zeros(DataType.FLOAT, 2, 12, classes);
    for (int frame = 0; frame < 12; frame++) {
      features
          .get(
              NDArrayIndex.all(),
              NDArrayIndex.point(frame),
              NDArrayIndex.interval(frame / 4, 3, 144))
          .assign(2);
      labels
          .get(NDArrayIndex.all(), NDArrayIndex.point(frame), NDArrayIndex.point(frame / 4))
          .assign(1);
    }
    return new DataSet(features, labels);
  }

  @Test
  void exportIsEvaluatedFrameByFrame() throws IOException {
    DataSet batch = frames(195);
    batch.setLabels(ModelSerializer.restoreMultiLayerNetwork(file).output(batch.getFeatures()));
    batch.setLabelsMaskArray(Nd4j.ones(2, 12).putScalar(1, 11, 0));
    DataSetIterator batches = new SingletonDataSetIterator(batch);

    MultiLayerNetwork network = ModelSerializer.restoreMultiLayerNetwork(file);
    Evaluation chords = FrameEvaluation.evaluate(network, batches, new Evaluation(), 0, 170);

    assertThat(chords.getNumRowCounter()).isEqualTo(23);
    assertThat(chords.getConfusion().getClasses()).hasSize(170);
    assertThat(chords.accuracy()).isEqualTo(1);
  }

  @Test
  void newHeadLearnsOnTheFrozenExport() throws IOException {
    MultiLayerNetwork network = ModelSerializer.restoreMultiLayerNetwork(file);
    DataSetIterator batches = new SingletonDataSetIterator(frames(5));

    int head = network.getnLayers() - 2;
    MultiLayerNetwork tuned =
        new TransferLearning.Builder(network)
            .fineTuneConfiguration(
                new FineTuneConfiguration.Builder()
                    .updater(new Adam(0.01))
                    .dropOut(0.9)
                    .l2(1e-4)
                    .build())
            .setFeatureExtractor(head - 1)
            .nOutReplace(head, 5, WeightInit.XAVIER)
            .build();
    tuned.fit(batches, 20);

    assertThat(FrameEvaluation.evaluate(tuned, batches, new Evaluation(), 0, 5).accuracy())
        .isGreaterThan(0.9);
    assertThat(tuned.getLayer(2).params().ravel()).isEqualTo(network.getLayer(2).params().ravel());
  }

  @Test
  void builderMakesANetworkOfOursAndStockLayers() {
    DataSet data = frames(25);
    DataSetIterator batches =
        new SingletonDataSetIterator(
            new DataSet(
                data.getFeatures().permute(0, 2, 1).dup(),
                data.getLabels().permute(0, 2, 1).dup()));

    MultiLayerConfiguration configuration =
        new NeuralNetConfiguration.Builder()
            .seed(1)
            .updater(new Adam(0.003))
            .list()
            .layer(new FrameLayer(FrameSpec.linear(144, 32).withTiming(32)))
            .layer(new BtcLayer(new BtcSpec(1, 32, 4, 32, 0.1)))
            .layer(new NormLayer(new NormSpec(1, 32)))
            .layer(
                new RnnOutputLayer.Builder(LossFunction.MCXENT)
                    .activation(Activation.SOFTMAX)
                    .nOut(25)
                    .build())
            .setInputType(InputType.recurrent(144))
            .build();
    MultiLayerNetwork network = new MultiLayerNetwork(configuration);
    network.init();
    network.fit(batches, 20);
    Evaluation scores = network.evaluate(batches);

    assertThat(scores.getNumRowCounter()).isEqualTo(24);
    assertThat(scores.accuracy()).isGreaterThan(0.9);
    assertThat(MultiLayerConfiguration.fromJson(configuration.toJson())).isEqualTo(configuration);
  }

  @Test
  void everyExampleInTheDocsIsHere() {
    String source = TextFiles.read(Path.of("src/test/java/org/mezrab/nn/Dl4jExamplesTest.java"));
    List<String> examples =
        Pattern.compile("```java\n(.*?)```", Pattern.DOTALL)
            .matcher(TextFiles.read(Path.of("docs/dl4j.md")))
            .results()
            .map(example -> example.group(1).replaceAll("\\s", ""))
            .toList();
    assertThat(examples).hasSize(3);
    assertThat(source.replaceAll("\\s", "")).contains(examples);
  }
}
