package org.mezrab.train;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mezrab.Cli;
import org.mezrab.TinyData;
import org.mezrab.model.Bundle;
import org.mezrab.nn.Network;
import org.mezrab.nn.backend.Backend;
import org.mezrab.tasks.Tasks;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.dataset.DataSet;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.learning.config.Adam;
import org.nd4j.linalg.profiler.OpProfiler;
import org.nd4j.linalg.profiler.ProfilerConfig;

/** Training without the CPU helper: on the ND4J operations that a GPU would run. */
class OperationsOnlyTest {
  @BeforeEach
  void turnHelperOff() {
    System.setProperty(Backend.HELPER_PROPERTY, "off");
  }

  @AfterEach
  void restore() {
    System.clearProperty(Backend.HELPER_PROPERTY);
    System.clearProperty(Backend.DEVICE_PROPERTY);
  }

  @Test
  void wholeRunLearns(@TempDir Path folder) {
    Cli.ok("train", TinyData.chordConfig(folder), "--set", "training.steps_per_epoch=25");
    assertThat(
            Bundle.read(folder.resolve("run/model.zip"))
                .header()
                .provenance()
                .metrics()
                .get("majmin"))
        .isGreaterThan(0.6);
  }

  /**
   * Work done element by element, or example by example, would make the count grow with the batch.
   */
  @ParameterizedTest
  @ValueSource(strings = {"chords", "dastgah", "onsets"})
  void stepRunsTheSameOperationsForAnyBatch(String task) {
    Network network = Bundle.shipped(task).network();
    List<Long> counts = new ArrayList<>();
    for (int size : new int[] {2, 5}) {
      MultiLayerNetwork net = network.open(new Adam(), 0, 0, 1, DataType.FLOAT);
      DataSet batch =
          new DataSet(
              Nd4j.rand(DataType.FLOAT, size, 4 * size, network.inputs()),
              Nd4j.zeros(DataType.FLOAT, size, 4 * size, network.loss().outputs()));
      net.fit(batch);
      Nd4j.getExecutioner()
          .setProfilingConfig(
              ProfilerConfig.builder().nativeStatistics(true).checkElapsedTime(true).build());
      try {
        OpProfiler.getInstance().reset();
        net.fit(batch);
        counts.add(OpProfiler.getInstance().getInvocationsCount());
      } finally {
        Nd4j.getExecutioner().setProfilingConfig(ProfilerConfig.builder().build());
      }
    }
    assertThat(counts.get(0))
        .isBetween(20L, 100L * network.layers().size())
        .isEqualTo(counts.get(1));
  }

  /** ND4J's profiler does not see reads of single elements, so the calls themselves are checked. */
  @Test
  void passesNeverBringValuesToTheHost() {
    assertThat(
            new ClassFileImporter()
                .importPackages("org.mezrab.nn.ops").stream()
                    .flatMap(type -> type.getMethodCallsFromSelf().stream())
                    .filter(call -> call.getTargetOwner().isEquivalentTo(INDArray.class))
                    .map(JavaMethodCall::getName))
        .contains("addi")
        .noneMatch(
            name ->
                name.matches(
                    "get(Double|Float|Int|Long|Number|Scalar).*|put.*|to.*(Vector|Matrix)|.*Number|element"));
  }

  /** The comparison that the first user of a GPU gets, here of the operations on the CPU. */
  @Test
  void doctorFindsTheOperationsEqualToTheHelper() {
    String report = Cli.ok("doctor");
    assertThat(report.lines().filter(line -> line.endsWith("agrees"))).hasSize(Tasks.NAMES.size());
    assertThat(report).containsPattern("dropout +works");
  }

  @Test
  void withoutDriverCudaIsRefusedAndAutoUsesTheCpu() {
    assumeTrue(Backend.whatCudaLacks().isPresent(), "this machine has CUDA");
    System.clearProperty(Backend.HELPER_PROPERTY);
    Cli.run("chords", "data/sample.ogg", "--device", "cuda")
        .assertRefused("cannot use CUDA", Backend.whatCudaLacks().orElseThrow());
    assertThat(Cli.ok("doctor", "--device", "auto"))
        .contains("CpuBackend", "the CPU helper", "Vector width", "Memory limits");
  }

  @Test
  void withoutTheIncubatorThereIsOneNoticeAndTheSameChords() throws IOException {
    System.clearProperty(Backend.HELPER_PROPERTY);
    Process process = Cli.process(List.of(), "chords", "data/sample.ogg").start();
    assertThat(process.inputReader().lines().toList())
        .isEqualTo(
            ("warning: running on ND4J operations; start Java with --add-modules=jdk.incubator.vector for the much faster CPU helper\n"
                    + Cli.ok("chords", "data/sample.ogg"))
                .lines()
                .toList());
  }
}
