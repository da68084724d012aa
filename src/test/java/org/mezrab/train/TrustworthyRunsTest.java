package org.mezrab.train;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mezrab.Cli;
import org.mezrab.TinyData;
import org.mezrab.config.Config;
import org.mezrab.io.AtomicFiles;
import org.mezrab.io.Feedback;
import org.mezrab.io.Interrupts;
import org.mezrab.io.Limits;
import org.mezrab.model.Bundle;
import org.mezrab.model.Provenance;
import org.mezrab.tasks.Tasks;

/** What a run reports of its data is true, and what stops it is called by its name. */
class TrustworthyRunsTest {
  @TempDir private Path folder;
  private Path file;

  @BeforeEach
  void writeConfig() {
    file = TinyData.chordConfig(folder, "tune: {search: grid, space: {seed: [1, 2]}}");
  }

  private void splits(String... parts) {
    String rows =
        IntStream.range(0, parts.length)
            .mapToObj(i -> "song" + i + ".wav," + parts[i] + "\n")
            .collect(Collectors.joining());
    TinyData.text(folder.resolve("data/manifest.csv"), "path,split\n" + rows);
  }

  @Test
  void crossValidationLeavesTestRowsAlone() {
    splits("train", "train", "", "test");
    Cli.Result result =
        Cli.run(
            "crossval", file, "--set", "crossval.folds=3", "--set", "split.validation=0", "--json");
    assertThat(result.json().get("files").findValuesAsText("file"))
        .containsExactlyInAnyOrder("song0", "song1", "song2");
    assertThat(result.err()).contains("marked split=test");
    assertThat(Bundle.read(folder.resolve("run/fold-1/model.zip")).header().provenance().data())
        .singleElement()
        .extracting(Provenance.Source::files)
        .isEqualTo(2);
  }

  @Test
  void evaluationTakesTheTestRowsAndSaysSo() {
    splits("train", "train", "val", "test");
    Path data = folder.resolve("data");
    Cli.Result result = Cli.run("eval", "chords", "--data", data, "--json");
    assertThat(result.json().get("files").findValuesAsText("file")).containsExactly("song3");
    assertThat(result.err()).contains("1 of 4", "--split all");
    assertThat(
            Cli.run("eval", "chords", "--data", data, "--split", "all", "--json")
                .json()
                .get("files"))
        .hasSize(4);
    splits("fold1", "fold2");
    assertThat(Cli.run("eval", "chords", "--data", data, "--json").json().get("files")).hasSize(2);
    Cli.run("eval", "chords", "--data", data, "--split", "test")
        .assertRefused("no rows marked split=test");
  }

  @Test
  void oneUnreadableLabelDoesNotChangeWhatChoosesTheEpoch() {
    splits("train", "train", "val", "val");
    TinyData.text(folder.resolve("data/song3.lab"), "0 2 C\n2 4 Gmajj\n4 6 Gmajj\n");
    Cli.Result result = Cli.run("train", file);
    result.assertRefused("song3.lab", "Gmajj");
    assertThat(result.err()).contains("validation majmin");
  }

  @Test
  void provenanceCountsOnlyWhatWasRead() {
    TinyData.text(folder.resolve("data/song2.wav"), "not audio");
    Cli.run("train", file, "--set", "split.validation=0").assertRefused("song2.wav");
    assertThat(Bundle.read(folder.resolve("run/model.zip")).header().provenance().data())
        .singleElement()
        .extracting(Provenance.Source::files)
        .isEqualTo(3);
  }

  @Test
  void otherSoundOfTheSameNameAndSizeIsOtherData() {
    Cli.ok("train", file);
    Path song = folder.resolve("data/song1.wav");
    byte[] bytes = Limits.read(song, Limits.ARCHIVE_BYTES);
    bytes[bytes.length / 2]++;
    AtomicFiles.write(song, bytes);
    Cli.run("train", file, "--set", "training.epochs=3").assertRefused("other data");
  }

  @Test
  void interruptDoesNotCutSaveShort() {
    Path target = folder.resolve("saved.txt");
    AtomicFiles.write(
        target,
        out -> {
          Thread.currentThread().interrupt();
          out.write(new byte[1 << 20]);
        });
    assertThat(Thread.interrupted()).isTrue();
    assertThat(target).hasSize(1 << 20);
  }

  /** Interrupts the calling thread when the first epoch's result has been saved. */
  private static Feedback interrupter() {
    return new Feedback() {
      @Override
      public void info(String message) {
        if (message.startsWith("Epoch 1:")) {
          Thread.currentThread().interrupt();
        }
      }
    };
  }

  @Test
  void interruptAfterTheLastStepIsNoBadInputAndNoFailedTrial() {
    Config config = Tasks.CONFIGS.read(file, Map.of("training.epochs", "1"));
    try {
      assertThatThrownBy(
              () ->
                  Tasks.train(
                      config.with("out", folder.resolve("plain").toString()), interrupter()))
          .isInstanceOf(CancellationException.class);
      Thread.interrupted();
      Tuning search = new Tuning(Tasks.named("chords"), config, Feedback.NONE);
      assertThatThrownBy(() -> Interrupts.cancelling(() -> search.run(interrupter())))
          .isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
    }
    assertThat(folder.resolve("run/trials.csv")).doesNotExist();
    assertThat(Cli.ok("tune", file, "--set", "training.epochs=1")).doesNotContain("failed");
  }

  @Test
  void lockedTrialEndsTheSearch() {
    try (RunFolder held = new RunFolder(folder.resolve("run/trial-2"))) {
      Cli.run("tune", file).assertRefused("trial-2", "another run is using this folder");
      assertThat(held.file(RunFolder.MODEL)).doesNotExist();
    }
    assertThat(folder.resolve("run/trials.csv")).content().doesNotContain("failed");
  }
}
