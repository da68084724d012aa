package org.mezrab.tasks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.deeplearning4j.util.ModelSerializer;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mezrab.Cli;
import org.mezrab.TinyData;
import org.mezrab.audio.Audio;
import org.mezrab.audio.AudioFiles;
import org.mezrab.chord.features.Spectrogram;
import org.mezrab.chord.model.ChordModel;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.io.Feedback;
import org.mezrab.io.FloatList;
import org.mezrab.nn.Network;
import org.mezrab.nn.Predictor;
import org.mezrab.nn.backend.Nd4jArrays;
import org.mezrab.nn.spec.HingeSpec;

/** One set of checks for every model: ONNX Runtime and DL4J's own reader give what Mezrab gives. */
class ExportsTest {
  private static final OrtEnvironment RUNTIME = OrtEnvironment.getEnvironment();

  @TempDir private Path folder;

  private float[] run(Path onnx, float[] input, long... shape) throws OrtException {
    try (OrtSession session = RUNTIME.createSession(onnx.toString());
        OnnxTensor tensor = OnnxTensor.createTensor(RUNTIME, FloatBuffer.wrap(input), shape);
        OrtSession.Result result =
            session.run(Map.of(session.getInputNames().iterator().next(), tensor))) {
      assertThat(session.getMetadata().getCustomMetadata())
          .containsKeys("task", "labels", "settings");
      return ((OnnxTensor) result.get(0)).getFloatBuffer().array();
    }
  }

  /** The published architecture, with global scaling and no tuning. */
  private Path published() {
    Path config =
        TinyData.chordConfig(
            folder,
            "model.architecture: btc",
            "model.bass: false",
            "features.scaling: global",
            "features.tuning: false");
    return Tasks.train(Tasks.CONFIGS.read(config, Map.of()), Feedback.NONE).model();
  }

  @ParameterizedTest
  @CsvSource({"chords,108,1", "chords,108,3", "dastgah,24,2", "onsets,37,2", "btc,24,2"})
  void exportsGiveTheSameOutputs(String name, int frames, int batch)
      throws OrtException, IOException {
    Path model = name.equals("btc") ? published() : Path.of(name);
    Network network = Tasks.bundle(model).network();
    float[] input = new float[batch * frames * network.inputs()];
    SeededRandom random = new SeededRandom(1);
    IntStream.range(0, input.length)
        .forEach(i -> input[i] = (float) Math.pow(random.uniform(0, 1), 3));
    Predictor predictor = new Predictor(network);
    float[] expected =
        network.loss() instanceof HingeSpec
            ? predictor.logits(input, batch, frames)
            : predictor.probabilities(input, batch, frames);

    Cli.ok("export", "--model", model, "--format", "onnx", "--out", folder.resolve("m.onnx"));
    assertThat(run(folder.resolve("m.onnx"), input, batch, frames, network.inputs()))
        .containsExactly(expected, within(1e-4f));
    Cli.ok("export", "--model", model, "--format", "dl4j", "--out", folder.resolve("m.zip"));
    assertThat(
            Nd4jArrays.floats(
                ModelSerializer.restoreMultiLayerNetwork(folder.resolve("m.zip").toFile())
                    .output(Nd4jArrays.of(input, batch, frames, network.inputs()))))
        .containsExactly(expected, within(1e-4f));
  }

  @ParameterizedTest
  @CsvSource({"chords,0.5", "chords,10", "chords,17.3", "btc,5"})
  void graphFromSamplesGivesTheSameProbabilities(String name, double seconds) throws OrtException {
    Path model = name.equals("btc") ? published() : Path.of(name);
    Cli.ok(
        "export",
        "--model",
        model,
        "--format",
        "onnx",
        "--with-features",
        "--out",
        folder.resolve("m.onnx"));
    int length = (int) (seconds * 22_050);
    ChordModel chords = ChordModel.of(Tasks.bundle(model));
    FloatList input = new FloatList();
    FloatList expected = new FloatList();
    // Reading at another rate puts the second recording out of tune, and it ends in silence.
    for (int rate : new int[] {22_050, 21_700}) {
      float[] samples =
          Arrays.copyOf(
              AudioFiles.read(Path.of("data/sample.ogg"), rate, Feedback.NONE).samples(), length);
      Arrays.fill(
          samples, rate == 22_050 || name.equals("btc") ? length : length * 3 / 4, length, 0);
      input.add(samples, length);
      float[] probabilities =
          chords
              .probabilities(Spectrogram.of(new Audio(samples, 22_050), chords.frames()).values())
              .values();
      expected.add(probabilities, probabilities.length);
    }
    assertThat(run(folder.resolve("m.onnx"), input.toArray(), 2, length))
        .containsExactly(expected.toArray(), within(1e-4f));
  }
}
