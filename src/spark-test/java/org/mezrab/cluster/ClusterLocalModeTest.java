package org.mezrab.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mezrab.Cli;
import org.mezrab.TinyData;
import org.mezrab.chord.features.Spectrogram;
import org.mezrab.chord.windows.RecordingLoader;
import org.mezrab.io.AtomicFiles;
import org.mezrab.io.Feedback;
import org.mezrab.io.Json;
import org.mezrab.io.Matrix;
import org.mezrab.io.Npy;
import org.mezrab.model.Bundle;
import org.mezrab.nn.Network;
import org.mezrab.train.data.FeatureCache;

/** The jobs in Spark's local mode, on a file system that they cannot take for the local one. */
class ClusterLocalModeTest {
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

  private static Cli.Result job(Object... args) {
    return spark.job(args);
  }

  private String remote(String name) {
    return "blocks://" + folder.resolve(name);
  }

  @Test
  void catalogueEqualsTheLocalResultsAndSurvivesBadFile() {
    Path data = TinyData.chords(folder.resolve("data"), 3);
    AtomicFiles.write(data.resolve("bad.wav"), "not audio");
    assertThat(job("analyse", remote("data"), "--out", remote("out")))
        .extracting(Cli.Result::code, Cli.Result::out)
        .containsExactly(1, "3 done, 0 skipped, 1 failed\n");
    assertThat(folder.resolve("out/bad.error"))
        .content()
        .contains("not audio", folder.resolve("data/bad.wav").toString());
    assertThat(Json.read(folder.resolve("out/song0.json")).get("chords"))
        .isNotEmpty()
        .isEqualTo(
            Cli.run("chords", data.resolve("song0.wav"), "--format", "json").json().get("chords"));
    assertThat(job("analyse", remote("data"), "--out", remote("out")).out())
        .isEqualTo("0 done, 3 skipped, 1 failed\n");
  }

  @Test
  void featuresLandWhereTrainingLooksForThem() {
    Path data = TinyData.chords(folder.resolve("data"), 2);
    assertThat(job("features", remote("data"), "--cache", remote("cache")).out())
        .startsWith("2 done");
    for (Spectrogram.Frames frames : Spectrogram.Frames.values()) {
      FeatureCache.Extractor real = RecordingLoader.spectrograms(frames, Feedback.NONE);
      Path entry =
          new FeatureCache(folder.resolve("cache"))
              .entry(
                  data.resolve("song1.wav"),
                  new FeatureCache.Extractor(real.settings(), file -> new Matrix(1, 1)));
      assertThat(Npy.read(entry).values())
          .isEqualTo(real.function().apply(data.resolve("song1.wav")).values());
    }
  }

  @Test
  void foldsAndTrialsEqualTheLocalOnes() {
    Path config =
        TinyData.chordConfig(
            folder,
            "crossval: {folds: 2}",
            "tune: {trials: 2, space: {training.learning_rate: {min: 0.001, max: 0.02}}}");
    for (String command : List.of("crossval", "tune")) {
      assertThat(Cli.run(command, config, "--out", folder.resolve("local-" + command)).code())
          .isZero();
      Cli.Result result =
          job(
              command,
              config.toString(),
              "--set",
              "data=" + remote("data"),
              "--set",
              "out=" + remote(command));
      assertThat(result.code()).as(result.err()).isZero();
    }
    assertThat(folder.resolve("crossval/crossval.json"))
        .hasSameTextualContentAs(folder.resolve("local-crossval/crossval.json"));
    assertThat(TinyData.weights(folder.resolve("tune")))
        .isEqualTo(TinyData.weights(folder.resolve("local-tune")));
  }

  @Test
  void replicasFineTuneOverFrozenLayers() {
    Path config =
        TinyData.text(
            folder.resolve("c.yaml"),
            "init: shipped\nfreeze: 3\ntraining: {epochs: 1, steps_per_epoch: 2, batch_size: 1}\ndata: "
                + TinyData.chords(folder.resolve("data"), 2)
                + "\nout: "
                + remote("run"));
    assertThat(job("train", config.toString()).code()).isZero();
    Network before = Bundle.shipped("chords").network();
    Network after = Bundle.read(folder.resolve("run/model.zip")).network();
    assertThat(after.weights(2)).isEqualTo(before.weights(2));
    assertThat(after.weights(3)).isNotEqualTo(before.weights(3));
  }

  @Test
  void replicasLearnTogether() {
    Path config = TinyData.chordConfig(folder);
    Cli.Result result =
        job(
            "train",
            config.toString(),
            "--set",
            "out=" + remote("run"),
            "--set",
            "training.epochs=3",
            "--set",
            "training.steps_per_epoch=20",
            "--sync-steps",
            "5");
    assertThat(result.code()).as(result.err()).isZero();
    assertThat(
            Bundle.read(folder.resolve("run/model.zip"))
                .header()
                .provenance()
                .metrics()
                .get("majmin"))
        .isGreaterThan(0.7);
  }

  @Test
  void melodyIsAnalysedAsItIsLocally() throws IOException {
    Files.createDirectories(folder.resolve("solos"));
    Files.copy(Path.of("data/tar.ogg"), folder.resolve("solos/tar.ogg"));
    job("analyse", remote("solos"), "--model", "melody", "--out", remote("out"));
    assertThat(Json.read(folder.resolve("out/tar.json")).get("notes"))
        .isNotEmpty()
        .isEqualTo(Cli.run("melody", "data/tar.ogg", "--format", "json").json().get("notes"));
  }
}
