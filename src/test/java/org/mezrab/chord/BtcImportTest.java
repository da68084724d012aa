package org.mezrab.chord;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mezrab.Cli;
import org.mezrab.ReferenceData;
import org.mezrab.chord.format.BtcImport;
import org.mezrab.chord.model.ChordSettings;
import org.mezrab.chord.model.ModelConfig;
import org.mezrab.chord.model.Vocabulary;
import org.mezrab.dsp.Vectors;
import org.mezrab.io.Archive;
import org.mezrab.io.Matrix;
import org.mezrab.io.Npy;
import org.mezrab.model.Bundle;
import org.mezrab.model.Model;
import org.mezrab.model.torch.TorchFile;
import org.mezrab.nn.Network;
import org.mezrab.nn.Predictor;
import org.mezrab.nn.backend.Nd4jArrays;
import org.mezrab.nn.spec.BtcSpec;
import org.mezrab.nn.spec.LayerSpec;
import org.mezrab.nn.spec.Param;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.learning.config.NoOp;

/**
 * Imported checkpoints give the reference code's logits and gradients, so the network is the
 * published one.
 */
class BtcImportTest {
  private static final int BINS = 144;

  private static float[] input(ReferenceData data, Model<ChordSettings> model) {
    ChordSettings settings = model.settings();
    float[] values = Npy.read(data.path("cqt/excerpt.npy")).values();
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) ((values[i] - settings.mean()) / settings.deviation());
    }
    return values;
  }

  @ParameterizedTest
  @CsvSource({"OWN,legacy-25", "OWN,zip-170", "SHARED,legacy-25", "SHARED,zip-170"})
  void logitsAgreeOnBothPaths(ReferenceData data, String name, @TempDir Path folder) {
    Cli.ok("import", data.path("btc/" + name + ".pt"), "--out", folder.resolve("btc.zip"));
    Model<ChordSettings> model = ChordSettings.load(Bundle.read(folder.resolve("btc.zip")));
    float[] input = input(data, model);
    int frames = input.length / BINS;
    float[] expected = Npy.read(data.path("btc/" + name + ".logits.npy")).values();
    assertThat(new Predictor(model.network()).logits(input, 1, frames))
        .containsExactly(expected, within(1e-4f));
    MultiLayerNetwork operations = model.network().open(new NoOp(), 0, 0, 0, DataType.DOUBLE);
    assertThat(
            Nd4jArrays.floats(
                operations.activateSelectedLayers(
                    0, operations.getnLayers() - 2, Nd4jArrays.of(input, 1, frames, BINS))))
        .containsExactly(expected, within(1e-4f));
    assertThat(Cli.ok("chords", data.path("cqt/excerpt.wav"), "--model", folder.resolve("btc.zip")))
        .startsWith("0.000 ")
        .contains(data == ReferenceData.OWN ? " 3.000 " : " 10.000 ");
  }

  @ParameterizedTest
  @CsvSource({"OWN,FLOAT", "OWN,DOUBLE", "SHARED,FLOAT", "SHARED,DOUBLE"})
  void lossAndGradientsAgree(ReferenceData data, DataType type) throws IOException {
    Model<ChordSettings> model = BtcImport.read(data.path("btc/legacy-25.pt"), 4);
    float[] input = input(data, model);
    int frames = input.length / BINS;
    BtcSpec sizes = (BtcSpec) model.network().layers().get(1);
    List<LayerSpec> layers =
        ModelConfig.published(2, sizes.width(), 4, sizes.filter()).build(Vocabulary.MAJOR_MINOR);
    MultiLayerNetwork net =
        new Network(layers, model.network().weights()).open(new NoOp(), 0, 0, 0, type);
    float[] labels = new float[frames * 25];
    IntStream.range(0, frames).forEach(t -> labels[t * 25 + t % 25] = 1);
    net.setInput(Nd4jArrays.of(input, 1, frames, BINS));
    net.setLabels(Nd4jArrays.of(labels, 1, frames, 25));
    net.computeGradientAndScore();
    assertThat(net.score())
        .isCloseTo(meanCrossEntropy(Npy.read(data.path("btc/legacy-25.logits.npy"))), within(1e-5));

    Path npz = data.path("btc/legacy-25.gradients.npz");
    Archive archive = Archive.read(npz);
    // The importer's own layout turns the reference's gradients into ours, as it does the weights.
    float[] expected =
        BtcImport.arrange(
                layers,
                (name, shape) -> {
                  byte[] bytes = archive.bytes(npz, name + ".npy");
                  float[] values = new float[shape.stream().reduce(1, (a, b) -> a * b)];
                  ByteBuffer.wrap(bytes, bytes.length - 4 * values.length, 4 * values.length)
                      .order(ByteOrder.LITTLE_ENDIAN)
                      .asFloatBuffer()
                      .get(values);
                  return values;
                })
            .weights();
    Network reference = new Network(layers, expected);
    Network ours = new Network(layers, Nd4jArrays.floats(net.getGradientsViewArray()));
    for (int layer = 0; layer < layers.size(); layer++) {
      for (Param param : layers.get(layer).params()) {
        float[] error = ours.weights(layer, param);
        Vectors.add(error, reference.weights(layer, param), -1);
        assertThat(Vectors.rms(error))
            .as(layer + " " + param.name())
            .isLessThan(1e-3 * Vectors.rms(reference.weights(layer, param)));
      }
    }
  }

  /** The loss of the reference's logits, where frame t has the label t mod 25. */
  private static double meanCrossEntropy(Matrix logits) {
    double sum = 0;
    for (int t = 0; t < logits.rows(); t++) {
      double partition = 0;
      for (int label = 0; label < 25; label++) {
        partition += Math.exp(logits.get(t, label));
      }
      sum += Math.log(partition) - logits.get(t, t % 25);
    }
    return sum / logits.rows();
  }

  @ParameterizedTest
  @ValueSource(strings = {"legacy.pt", "zip.pt"})
  void stridedTensorsAndScalarsAreRead(String name) {
    TorchFile file = TorchFile.read(Path.of("src/test/resources/torch", name));
    assertThat(file.number("mean")).isEqualTo(-2.5);
    assertThat(file.shape("model", "w")).containsExactly(3L, 2L);
    assertThat(file.values("model", "w")).containsExactly(0, 3, 1, 4, 2, 5);
    Cli.run("import", Path.of("src/test/resources/torch", name), "--out", "target/never.zip")
        .assertRefused(name, "has no tensor");
  }

  @Test
  void nameOutsideTheListIsRefused(@TempDir Path folder) {
    Archive archive = new Archive();
    archive.put(
        "archive/data.pkl",
        "\u0080\u0002cbuiltins\nprint\n)R.".getBytes(StandardCharsets.ISO_8859_1));
    archive.write(folder.resolve("odd.pt"));
    Cli.run("import", folder.resolve("odd.pt"), "--out", folder.resolve("out.zip"))
        .assertRefused("odd.pt", "'builtins.print'");
    assertThat(folder.resolve("out.zip")).doesNotExist();
  }
}
