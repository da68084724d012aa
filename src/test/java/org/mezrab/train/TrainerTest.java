package org.mezrab.train;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mezrab.Cli;
import org.mezrab.TinyData;
import org.mezrab.chord.model.ChordSettings;
import org.mezrab.config.Config;
import org.mezrab.config.RunConfig;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.dsp.Vectors;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.StoredSettings;
import org.mezrab.io.TextFiles;
import org.mezrab.model.Bundle;
import org.mezrab.model.Provenance;
import org.mezrab.tasks.Tasks;
import org.mezrab.train.data.Samples;

class TrainerTest {
  @TempDir private Path folder;
  private Path file;

  @BeforeEach
  void writeConfig() {
    file = TinyData.chordConfig(folder);
  }

  private Config config(String out) {
    return Tasks.CONFIGS.read(
        file,
        Map.of("out", folder.resolve(out).toString(), "cache", folder.resolve("cache").toString()));
  }

  private float[] train(Config config) {
    return TinyData.weights(Tasks.train(config, Feedback.NONE).folder());
  }

  @Test
  void learnsAndLeavesBundleMetricsAndReport() {
    assertThat(
            Cli.ok(
                "train",
                file,
                "--set",
                "training.epochs=3",
                "--set",
                "training.steps_per_epoch=20"))
        .contains("majmin", "model.zip");
    Provenance provenance = Bundle.read(folder.resolve("run/model.zip")).header().provenance();
    assertThat(provenance.metrics().get("majmin")).isGreaterThan(0.7);
    assertThat(provenance.data()).singleElement().extracting(Provenance.Source::files).isEqualTo(3);
    assertThat(TextFiles.read(folder.resolve("run/metrics.csv")).lines())
        .hasSize(4)
        .first()
        .asString()
        .startsWith("epoch,loss,learning_rate");
    assertThat(folder.resolve("run/report.html")).content().contains("Learning curves");
    assertThat(Cli.ok("info", folder.resolve("run/model.zip")))
        .contains("chords", "25: C:maj", "seed 1", "Btc");
  }

  @Test
  void seedRepeatsTheRun() {
    assertThat(train(config("a")))
        .isEqualTo(train(config("b")))
        .isNotEqualTo(train(config("c").with("seed", 2)));
  }

  @Test
  void interruptedRunResumesToTheSameWeights() {
    Feedback interrupter =
        new Feedback() {
          @Override
          public void progress(String stage, long done, long total) {
            if (stage.startsWith("Epoch 2") && done == 8) {
              Thread.currentThread().interrupt();
            }
          }
        };
    assertThatThrownBy(() -> Tasks.train(config("broken"), interrupter))
        .isInstanceOf(CancellationException.class)
        .hasMessageContaining("step 8");
    train(config("broken"));
    train(config("whole"));
    assertThat(state("broken").weights().values()).isEqualTo(state("whole").weights().values());
  }

  private RunFolder.State state(String run) {
    try (RunFolder opened = new RunFolder(folder.resolve(run))) {
      return opened.state().orElseThrow();
    }
  }

  @Test
  void repeatedKillsLoseNothing() throws IOException, InterruptedException {
    Path config =
        TinyData.text(
            folder.resolve("long.yaml"),
            config("killed")
                .with("training.epochs", 6)
                .with("training.checkpoint_seconds", 0)
                .toYaml());
    for (int kill = 0; kill < 3; kill++) {
      Process process =
          Cli.process(List.of("--add-modules=jdk.incubator.vector"), "train", config).start();
      assertThat(
              process
                  .inputReader()
                  .lines()
                  .filter(line -> line.startsWith("Epoch") && line.contains("loss"))
                  .findFirst())
          .isPresent();
      if (kill == 0) {
        Cli.run("train", config).assertRefused("another run is using this folder");
      }
      Thread.sleep(17L * kill);
      process.destroyForcibly().waitFor();
      assertThat(TinyData.weights(folder.resolve("killed"))).isNotEmpty();
      if (state("killed").progress().epochs().size() > 4) {
        break;
      }
    }
    Cli.ok("train", config);
    Cli.ok("train", config, "--out", folder.resolve("whole"));
    assertThat(state("killed").weights().values()).isEqualTo(state("whole").weights().values());
    assertThat(TinyData.weights(folder.resolve("killed")))
        .isEqualTo(TinyData.weights(folder.resolve("whole")));
    assertThat(folder.resolve("killed")).isDirectoryNotContaining("glob:**.mezrab-part");
  }

  @Test
  void lossThatTurnsNanStopsTheRunAndKeepsTheBestBundle() {
    Config config = config("run");

    AtomicInteger drawn = new AtomicInteger();
    StepRunner.Factory poisoned =
        (setup, run) ->
            new LocalStepRunner(
                new TrainingSetup<>(
                    setup.model(),
                    new Samples() {
                      @Override
                      public long size() {
                        return setup.samples().size();
                      }

                      @Override
                      public int frames() {
                        return setup.samples().frames();
                      }

                      @Override
                      public Sample sample(long index, SeededRandom random) {
                        Sample sample = setup.samples().sample(index, random);
                        Vectors.scale(
                            sample.features().values(),
                            drawn.incrementAndGet() > 32 ? Double.NaN : 1);
                        return sample;
                      }
                    },
                    setup.used()),
                config.run());
    assertThatThrownBy(() -> Tasks.trainer(config, Feedback.NONE).train(RunStore.LOCAL, poisoned))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("NaN or infinite at step 9")
        .hasMessageContaining("epoch 1, is kept");
    assertThat(Vectors.peak(TinyData.weights(folder.resolve("run")))).isFinite();
  }

  @Test
  void rateDecaysWhenTheScoreFallsAndPatienceEndsTheRun() {
    RunConfig.Training training =
        Tasks.CONFIGS
            .read(Path.of("configs/btc-paper.yaml"), Map.of("training.patience", "3"))
            .run()
            .training();
    Progress progress = Progress.start(StoredSettings.NONE, "");
    for (double score : new double[] {0.5, 0.7, 0.6, 0.65, 0.62}) {
      assertThat(progress.isFinished(training)).isFalse();
      progress =
          progress.after(
              new Epoch(progress.epochs().size() + 1, 1, 0, 0, score, Map.of("majmin", score)));
    }
    assertThat(progress.isFinished(training)).isTrue();
    assertThat(progress.best().orElseThrow().epoch()).isEqualTo(2);
    assertThat(progress.rate(training, 500, 100)).isCloseTo(1e-4 * 0.95 * 0.95, within(1e-12));
  }

  @Test
  void runFolderIsNotReusedForOtherSettingsOrItsOwnModel() {
    Cli.ok("train", file);
    Cli.run("train", file, "--set", "seed=2").assertRefused("other settings");
    Cli.run("train", file, "--set", "decoding.change_cost=9").assertRefused("other settings");
    Cli.run(
            "finetune",
            "--model",
            folder.resolve("run/model.zip"),
            "--data",
            folder.resolve("data"),
            "--out",
            folder.resolve("run"))
        .assertRefused("would be overwritten");
  }

  @Test
  void badFileIsReportedAndTrainingGoesOn() {
    TinyData.text(folder.resolve("data/bad.wav"), "not audio");
    TinyData.text(folder.resolve("data/bad.lab"), "0 1 C");
    Cli.run("train", file, "--set", "split.validation=0").assertRefused("bad.wav");
    assertThat(folder.resolve("run/model.zip")).exists();
  }

  @Test
  void crossValidationScoresEachSongOnce() {
    JsonNode json = Cli.run("crossval", file, "--set", "crossval.folds=2", "--json").json();
    assertThat(json.get("files").findValuesAsText("file"))
        .containsExactlyInAnyOrder("song0", "song1", "song2", "song3");
    assertThat(json.get("spread").get("majmin").get("mean").asDouble())
        .isCloseTo(
            (json.get("folds").get(0).get("majmin").asDouble()
                    + json.get("folds").get(1).get("majmin").asDouble())
                / 2,
            within(1e-9));
  }

  @Test
  void searchRanksItsTrialsAndResumes() {
    Path search =
        TinyData.text(
            folder.resolve("search.yaml"),
            TextFiles.read(file)
                + "\ntune: {search: grid, grid_points: 2, trials: 2, space: {training.learning_rate: {min: 0.00001, max: 0.02, log: true}, model.heads: [1, 3]}}");
    Cli.ok("tune", search);
    long written = folder.resolve("run/trial-1/state.zip").toFile().lastModified();
    assertThat(Cli.ok("tune", search, "--set", "tune.trials=9").lines())
        .hasSize(6)
        .filteredOn(line -> line.contains("failed"))
        .hasSize(2);
    assertThat(folder.resolve("run/trial-1/state.zip").toFile().lastModified()).isEqualTo(written);
    assertThat(
            Tasks.CONFIGS
                .read(folder.resolve("run/best.yaml"), Map.of())
                .run()
                .training()
                .learningRate())
        .isEqualTo(0.02);
    assertThat(
            Cli.ok(
                    "tune",
                    search,
                    "--set",
                    "tune.search=random",
                    "--set",
                    "tune.minutes=1e-6",
                    "--set",
                    "tune.space.model.heads=[2]",
                    "--out",
                    folder.resolve("timed"))
                .lines())
        .hasSize(3);
  }

  @Test
  void decodingMayChangeOnResumingWhenNothingIsHeldOut() {
    Path file = TinyData.chordConfig(folder, "split.validation: 0");
    Cli.ok("train", file);

    Cli.ok("train", file, "--set", "training.epochs=3", "--set", "decoding.change_cost=9");

    Bundle bundle = Bundle.read(folder.resolve("run/model.zip"));
    assertThat(ChordSettings.load(bundle).settings().decoding().changeCost()).isEqualTo(9);

    Cli.ok("train", file, "--set", "training.epochs=3", "--set", "decoding.change_cost=7");
    Bundle again = Bundle.read(folder.resolve("run/model.zip"));
    assertThat(ChordSettings.load(again).settings().decoding().changeCost()).isEqualTo(7);
    assertThat(again.network().weights()).isEqualTo(bundle.network().weights());
  }
}
