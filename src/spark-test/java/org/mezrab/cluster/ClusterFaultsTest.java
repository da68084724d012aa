package org.mezrab.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mezrab.Cli;
import org.mezrab.TinyData;
import org.mezrab.cluster.MockStore.Operation;
import org.mezrab.io.StoredSettings;
import org.mezrab.train.Progress;
import org.mezrab.train.RunFolder;

/** The jobs when storage fails, a run is stopped, or a task has a twin. */
class ClusterFaultsTest {
  private static final String SEARCH =
      "tune: {trials: 2, space: {training.learning_rate: {min: 0.001, max: 0.02}}}";

  private static LocalSpark spark;

  @TempDir private Path folder;

  @BeforeAll
  static void start() {
    spark = LocalSpark.start();
  }

  @AfterAll
  static void stop() {
    spark.context().close();
  }

  @AfterEach
  void mend() {
    MockStore.mend();
  }

  private String bucket(String name) {
    return "bucket://" + folder.resolve(name);
  }

  private static Cli.Result succeed(Object... args) {
    Cli.Result result = spark.job(args);
    assertThat(result.code()).as(result.err()).isZero();
    return result;
  }

  private static void failFirstReadOfEach(String ending) {
    Set<String> seen = ConcurrentHashMap.newKeySet();
    MockStore.failWhen(
        (operation, path) ->
            operation == Operation.OPEN && path.endsWith(ending) && seen.add(path));
  }

  @Test
  void passingReadErrorsAreRetried() {
    TinyData.chords(folder.resolve("data"), 10);
    failFirstReadOfEach("3.wav");
    assertThat(succeed("analyse", bucket("data"), "--out", bucket("out")).out())
        .isEqualTo("10 done, 0 skipped, 0 failed\n");
    assertThat(folder.resolve("out").toFile().list())
        .hasSize(10)
        .allMatch(name -> name.endsWith(".json"));
    failFirstReadOfEach(".wav");
    assertThat(succeed("features", bucket("data"), "--cache", bucket("cache")).out())
        .startsWith("10 done");
  }

  @Test
  void lastingReadErrorIsReportedButMarksNoFile() {
    TinyData.chords(folder.resolve("data"), 2);
    AtomicInteger reads = new AtomicInteger();
    MockStore.failWhen(
        (operation, path) -> path.endsWith("song0.wav") && reads.incrementAndGet() > 0);
    Cli.Result result = spark.job("analyse", bucket("data"), "--out", bucket("out"));
    assertThat(result.code()).isOne();
    assertThat(result.err()).hasLineCount(1).contains("song0.wav: timed out");
    assertThat(reads).hasValue(3);
    assertThat(folder.resolve("out").toFile().list()).containsExactly("song1.json");
  }

  @Test
  void stoppedTrainingResumesFromItsLastCheckpoint() {
    Path config = TinyData.chordConfig(folder);
    succeed("train", config);
    MockStore.failWhen((operation, path) -> path.contains("epoch-000002"));
    Cli.Result stopped = spark.job("train", config, "--set", "out=" + bucket("remote"));
    assertThat(stopped.code()).isOne();
    assertThat(stopped.err()).contains("timed out").doesNotContain("Exception");
    assertThat(folder.resolve("remote/model.zip")).exists();

    MockStore.mend();
    assertThat(succeed("train", config, "--set", "out=" + bucket("remote")).err())
        .contains("Resuming at step 6");
    assertThat(TinyData.weights(folder.resolve("remote")))
        .isEqualTo(TinyData.weights(folder.resolve("run")));
    assertThat(folder.resolve("remote/checkpoints").toFile().list()).hasSize(1);
    assertThat(succeed("train", config, "--set", "out=" + bucket("run")).err())
        .contains("Resuming at step 12");
  }

  @Test
  void searchOutlivesStorageFaultsAndRunsAgain() {
    Path config = TinyData.chordConfig(folder, SEARCH);
    Cli.ok("tune", config);
    Set<String> seen = ConcurrentHashMap.newKeySet();
    Set<String> restored = ConcurrentHashMap.newKeySet();
    MockStore.failWhen(
        (operation, path) -> {
          if (operation == Operation.OPEN && path.contains("epoch-000001")) {
            restored.add(path);
          }
          boolean once =
              path.endsWith("song1.wav")
                  || (operation == Operation.RENAME && path.contains("epoch-000002"));
          return once && seen.add(path);
        });
    for (int time = 0; time < 2; time++) {
      assertThat(
              succeed(
                      "tune",
                      config,
                      "--set",
                      "data=" + bucket("data"),
                      "--set",
                      "out=" + bucket("search"))
                  .out())
          .doesNotContain("failed");
      assertThat(TinyData.weights(folder.resolve("search")))
          .isEqualTo(TinyData.weights(folder.resolve("run")));
    }
    assertThat(restored).hasSize(2);
    assertThat(TinyData.weights(folder.resolve("search/trial-2")))
        .isEqualTo(TinyData.weights(folder.resolve("run/trial-2")));
  }

  @Test
  void taskWaitsForItsTwin() {
    Path config = TinyData.chordConfig(folder, SEARCH);
    CompletableFuture<Cli.Result> search;
    RunFolder twin = new RunFolder(folder.resolve("run/trial-1"));
    try (twin) {
      search = CompletableFuture.supplyAsync(() -> succeed("tune", config));
      while (!search.isDone() && !Files.exists(folder.resolve("run/trial-2/state.zip"))) {
        Storage.pause(Duration.ofMillis(20));
      }
    }
    assertThat(search.join().out()).hasLineCount(3).doesNotContain("failed");
  }

  @Test
  void foreignFolderIsLeftAlone() {
    Path model = TinyData.text(folder.resolve("mine/model.zip"), "mine");
    assertThat(
            spark
                .job("train", TinyData.chordConfig(folder), "--set", "out=" + bucket("mine"))
                .err())
        .contains("is not a run folder");
    assertThat(model).hasContent("mine");
  }

  private RemoteRun attempt(String location, String name, String content) {
    TinyData.text(folder.resolve(name).resolve(RunFolder.MODEL), content);
    TinyData.text(folder.resolve(name).resolve(RunFolder.STATE), content);
    return new RemoteRun(
        new Storage(spark.context().hadoopConfiguration()), location, folder.resolve(name));
  }

  private static Progress at(long step) {
    return new Progress(Progress.FORMAT, StoredSettings.NONE, "", step, 0, 0, List.of());
  }

  private String restored(String location) throws IOException {
    assertThat(attempt(location, "fresh", "stale").restore()).isTrue();
    assertThat(folder.resolve("fresh/model.zip"))
        .hasSameTextualContentAs(folder.resolve("fresh/state.zip"));
    return Files.readString(folder.resolve("fresh/state.zip"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"blocks", "bucket"})
  void slowerTwinUndoesNothing(String scheme) throws IOException {
    String location = scheme + "://" + folder.resolve("remote");
    attempt(location, "fast", "ahead").publish(at(100));
    attempt(location, "slow", "behind").publish(at(99));
    attempt(location, "slow", "level").publish(at(100));
    assertThat(restored(location)).isEqualTo("ahead");
    assertThat(folder.resolve("remote/checkpoints").toFile().list()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"blocks", "bucket"})
  void stopAtAnyOperationLeavesWholeCheckpoint(String scheme) throws IOException {
    boolean finished = false;
    for (int allowed = 0; !finished; allowed++) {
      assertThat(allowed).isLessThan(20);
      String location = scheme + "://" + folder.resolve("remote" + allowed);
      RemoteRun first = attempt(location, "local", "old");
      first.publish(at(1));
      first.publishPlainFiles();
      AtomicInteger left = new AtomicInteger(allowed);
      MockStore.failWhen(
          (operation, path) -> {
            if (left.getAndDecrement() <= 0) {
              throw new IllegalStateException("killed");
            }
            return false;
          });
      RemoteRun second = attempt(location, "local", "new");
      finished =
          catchThrowable(
                  () -> {
                    second.publish(at(2));
                    second.publishPlainFiles();
                  })
              == null;
      MockStore.mend();
      assertThat(restored(location)).isEqualTo(allowed == 0 ? "old" : "new");
      if (finished) {
        assertThat(folder.resolve("remote" + allowed + "/model.zip")).hasContent("new");
      }
    }
  }
}
