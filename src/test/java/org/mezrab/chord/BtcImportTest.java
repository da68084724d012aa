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
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mezrab.Cli;
import org.mezrab.SharedData;
import org.mezrab.chord.model.Architecture;
import org.mezrab.chord.model.ChordSettings;
import org.mezrab.chord.model.Vocabulary;
import org.mezrab.chord.recipe.BtcImport;
import org.mezrab.dsp.Vectors;
import org.mezrab.io.Archive;
import org.mezrab.io.Npy;
import org.mezrab.model.Bundle;
import org.mezrab.model.torch.TorchFile;
import org.mezrab.nn.Nd4jArrays;
import org.mezrab.nn.Network;
import org.mezrab.nn.Predictor;
import org.mezrab.nn.spec.LayerSpec;
import org.mezrab.nn.spec.Param;
import org.mezrab.train.Model;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.learning.config.NoOp;

/**
 * Imported checkpoints give the reference code's logits and gradients, so the network is the
 * published one.
 */
class BtcImportTest {
  private static final int FRAMES = 108;

  private static float[] input(Model model) {
    ChordSettings settings = model.settings(ChordSettings.class);
    float[] values = Npy.read(SharedData.path("reference/cqt/excerpt.npy")).values();
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) ((values[i] - settings.mean()) / settings.deviation());
    }
    return values;
  }

  @ParameterizedTest
  @ValueSource(strings = {"legacy-25", "zip-170"})
  void logitsAgreeOnBothPaths(String name, @TempDir Path folder) {
    Cli.ok(
        "import",
        SharedData.path("reference/btc/" + name + ".pt"),
        "--out",
        folder.resolve("btc.zip"));
    Model model = Model.of(Bundle.read(folder.resolve("btc.zip")));
    float[] expected = Npy.read(SharedData.path("reference/btc/" + name + ".logits.npy")).values();
    assertThat(new Predictor(model.network()).logits(input(model), 1, FRAMES))
        .containsExactly(expected, within(1e-4f));
    MultiLayerNetwork operations = model.network().open(new NoOp(), 0, 0, 0, DataType.DOUBLE);
    assertThat(
            Nd4jArrays.floats(
                operations.activateSelectedLayers(
                    0, operations.getnLayers() - 2, Nd4jArrays.of(input(model), 1, FRAMES, 144))))
        .containsExactly(expected, within(1e-4f));
    assertThat(
            Cli.ok(
                "chords",
                SharedData.path("reference/cqt/excerpt.wav"),
                "--model",
                folder.resolve("btc.zip")))
        .startsWith("0.000 ")
        .contains(" 10.000 ");
  }

  @ParameterizedTest
  @EnumSource(
      value = DataType.class,
      names = {"FLOAT", "DOUBLE"})
  void lossAndGradientsAgree(DataType type) throws IOException {
    Model model = BtcImport.read(SharedData.path("reference/btc/legacy-25.pt"), 4);
    List<LayerSpec> layers =
        new Architecture(
                Architecture.Kind.BTC, Architecture.Classes.MAJMIN, false, 2, 32, 4, 32, 1, 0)
            .build(Vocabulary.MAJOR_MINOR);
    MultiLayerNetwork net =
        new Network(layers, model.network().weights()).open(new NoOp(), 0, 0, 0, type);
    float[] labels = new float[FRAMES * 25];
    IntStream.range(0, FRAMES).forEach(t -> labels[t * 25 + t % 25] = 1);
    net.setInput(Nd4jArrays.of(input(model), 1, FRAMES, 144));
    net.setLabels(Nd4jArrays.of(labels, 1, FRAMES, 25));
    net.computeGradientAndScore();
    assertThat(net.score()).isCloseTo(3.876134, within(1e-5));

    Path npz = SharedData.path("reference/btc/legacy-25.gradients.npz");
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
