package org.mezrab.nn.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.deeplearning4j.util.ModelSerializer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mezrab.Cli;
import org.mezrab.TinyData;
import org.mezrab.config.Config;
import org.mezrab.io.Feedback;
import org.mezrab.model.Bundle;
import org.mezrab.nn.Network;
import org.mezrab.nn.Predictor;
import org.mezrab.tasks.Tasks;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.dataset.DataSet;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.indexing.NDArrayIndex;
import org.nd4j.linalg.learning.config.Adam;

/**
 * The GPU path on ND4J's real CUDA classes, over {@link SimulatedGpus}: {@code mvn -Pcuda
 * test-compile surefire:test@simulated-gpu}.
 */
@EnabledIfSystemProperty(named = "mezrab.simulateGpu", matches = "true")
class SimulatedGpuTest {
  private static SimulatedGpus gpus;

  @BeforeAll
  static void start() {
    gpus = SimulatedCudaBackend.install();
    Backend.useRuntime(CudaCheckTest.Machine.WORKING);
    Backend.select(Backend.Device.CUDA);
    Backend.prepareNd4j();
  }

  @AfterEach
  void everythingStayedOnOneGpu() {
    Backend.select(Backend.Device.CUDA);
    assertThat(gpus.migrations).hasValue(0);
  }

  @Test
  void valuesSurviveTheTripAndAPartialWrite() {
    INDArray array = Nd4jArrays.of(new float[] {1, 2, 3, 4, 5, 6}, 2, 3);
    assertThat(array.getClass().getSimpleName()).isEqualTo("JCublasNDArray");
    array.getRow(1).assign(Nd4jArrays.of(new float[] {7, 8, 9}, 3));
    assertThat(Nd4jArrays.floats(array.transpose())).containsExactly(1, 7, 2, 8, 3, 9);
  }

  @Test
  void doctorFindsTheStepsEqualToTheCpus() {
    String report = Cli.ok("doctor", "--device", "cuda");
    assertThat(report)
        .contains("Simulated GPU", "steps on the GPU", "works")
        .doesNotContain("DIFFERS");
    assertThat(report.lines().filter(line -> line.endsWith("agrees"))).hasSize(Tasks.NAMES.size());
  }

  @Test
  void doctorFindsAKernelThatDoesNothing() {
    gpus.broken = "batched_gemm";
    try {
      Cli.run("doctor", "--device", "cuda")
          .assertRefused("the chords network differs", "--device cpu");
    } finally {
      gpus.broken = "";
    }
  }

  @Test
  void shippedModelsGiveTheCpusAnswers() {
    for (String command : List.of("chords", "onsets")) {
      long launches = gpus.launches.get();
      String onGpu = Cli.ok(command, "data/sample.ogg", "--device", "cuda");
      assertThat(gpus.launches).hasValueGreaterThan(launches);
      assertThat(onGpu).isEqualTo(Cli.ok(command, "data/sample.ogg", "--device", "cpu"));
    }
  }

  @Test
  void runLearnsSavesAndResumesExactly(@TempDir Path folder) {
    Path config = TinyData.chordConfig(folder);
    Path whole = folder.resolve("whole");
    Path resumed = folder.resolve("resumed");
    List<Object> train =
        List.of("train", config, "--device", "cuda", "--set", "training.steps_per_epoch=25");
    Cli.ok(Stream.concat(train.stream(), Stream.of("--set", "out=" + whole)).toArray());
    assertThat(
            Bundle.read(whole.resolve("model.zip")).header().provenance().metrics().get("majmin"))
        .isGreaterThan(0.6);

    Config second =
        Tasks.CONFIGS.read(
            config, Map.of("training.steps_per_epoch", "25", "out", resumed.toString()));
    Feedback interrupter =
        new Feedback() {
          @Override
          public void progress(String stage, long done, long total) {
            if (stage.startsWith("Epoch 2") && done == 8) {
              Thread.currentThread().interrupt();
            }
          }
        };
    assertThatThrownBy(() -> Tasks.train(second, interrupter))
        .isInstanceOf(CancellationException.class);
    Thread.interrupted();
    Tasks.train(second, new Feedback() {});
    assertThat(TinyData.weights(resumed)).isEqualTo(TinyData.weights(whole));
  }

  private static DataSet batch(Network network, int size) {
    return new DataSet(
        Nd4j.rand(DataType.FLOAT, size, 12, network.inputs()),
        Nd4j.zeros(DataType.FLOAT, size, 12, network.loss().outputs()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"chords", "dastgah", "onsets"})
  void stepLaunchesAsMuchForAnyBatchAndMovesNoArray(String task) {
    Network network = Bundle.shipped(task).network();
    List<Long> launches = new ArrayList<>();
    for (int size : new int[] {2, 5}) {
      MultiLayerNetwork net = network.open(new Adam(), 0.01, 0, 1, DataType.FLOAT);
      DataSet batch = batch(network, size);
      net.fit(batch);
      net.fit(batch);
      List.of(gpus.launches, gpus.downloadedBytes, gpus.uploadedBytes)
          .forEach(count -> count.set(0));
      net.fit(batch);
      launches.add(gpus.launches.get());
      // The loss, and the scalars and axes of its own operations.
      assertThat(gpus.downloadedBytes.get() + gpus.uploadedBytes.get()).isLessThan(500);
    }
    assertThat(launches.get(0)).isPositive().isEqualTo(launches.get(1));
  }

  @Test
  void inferenceOnManyShapesAndThreadsFreesItsMemory() {
    Network network = Bundle.shipped("chords").network();
    Predictor predictor = new Predictor(network);
    List<Long> held = new ArrayList<>();
    for (int round = 0; round < 2; round++) {
      for (int frames : new int[] {40, 41, 42}) {
        CompletableFuture.runAsync(
                () -> predictor.logits(new float[2 * frames * network.inputs()], 2, frames),
                task -> new Thread(task).start())
            .join();
      }
      held.add(gpus.heldBytes.get());
    }
    assertThat(held.get(1) - held.get(0)).isLessThan(20_000);
    assertThat(gpus.batchedProducts).hasPositiveValue();
  }

  @Test
  void exportRunsWithMasksInDoublePrecision(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("chords.zip");
    Cli.ok("export", "--model", "chords", "--format", "dl4j", "--out", file);
    MultiLayerNetwork floats = ModelSerializer.restoreMultiLayerNetwork(file.toFile());
    MultiLayerNetwork doubles = floats.convertDataType(DataType.DOUBLE);
    INDArray input = Nd4j.rand(DataType.FLOAT, 1, 12, 144);
    INDArray mask = Nd4j.ones(1, 12).putScalar(0, 11, 0);
    INDArray padded = doubles.output(input.castTo(DataType.DOUBLE), false, mask, null);
    assertThat(Nd4jArrays.floats(padded.get(NDArrayIndex.all(), NDArrayIndex.interval(0, 11))))
        .containsExactly(
            Nd4jArrays.floats(
                floats.output(input.get(NDArrayIndex.all(), NDArrayIndex.interval(0, 11)))),
            within(1e-4f));
  }
}
