package org.mezrab;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mezrab.config.Config;
import org.mezrab.config.ConfigReader;
import org.mezrab.dastgah.model.DastgahSettings;
import org.mezrab.dastgah.model.Hearing;
import org.mezrab.io.StoredSettings;
import org.mezrab.io.TextFiles;
import org.mezrab.model.Bundle;
import org.mezrab.tasks.Tasks;
import org.mezrab.train.StoredModel;

/**
 * What a release wrote must open in every later one. These fixtures never change; a new format adds
 * a folder.
 */
class FrozenFormatsTest {
  private static final Path V1 = Path.of("src/test/resources/formats/1");

  private static final Path V2 = Path.of("src/test/resources/formats/2");

  private static final Path V3 = Path.of("src/test/resources/formats/3");

  /** The keys that the frozen configs set, to keep their models small. */
  private static final String[] CHOSEN = {
    "model.hidden", "model.filters", "model.width", "augment.renderings"
  };

  @Test
  void bundlesGiveTheResultsThatTheyGave() {
    assertThat(
            Cli.ok("chords", V1.resolve("data/song.npy"), "--model", V1.resolve("run/model.zip")))
        .isEqualTo(TextFiles.read(V1.resolve("expected.lab")));
    assertThat(Cli.ok("dastgah", V1.resolve("melody.mid"), "--model", V1.resolve("dastgah.zip")))
        .isEqualTo(TextFiles.read(V1.resolve("expected.dastgah")));
  }

  /** The fixture names each note by its nearest quarter tone, which was a fault. */
  @Test
  void onsetBundleFindsTheNotesThatItFound() {
    String found =
        Cli.ok(
            "onsets",
            V1.resolve("solo.flac"),
            "--model",
            V1.resolve("onsets.zip"),
            "--format",
            "audacity");
    String name = "[A-G][#b]?\\d( koron| sori)?";
    assertThat(found.replaceAll(name, ""))
        .isEqualTo(TextFiles.read(V1.resolve("expected.txt")).replaceAll(name, ""));
    assertThat(found.lines().map(line -> line.split("\t")[2]))
        .containsExactly("Db4", "Cb4", "Db4", "Cb4", "Bb3", "Cb4", "Eb4", "F4 koron", "Gb4");
  }

  @Test
  void bundlesOfFormatTwoGiveTheResultsThatTheyGave() {
    // The text no longer lists gushehs of 0%, but the JSON still does.
    assertThat(Cli.ok("dastgah", V1.resolve("melody.mid"), "--model", V2.resolve("dastgah.zip")))
        .isEqualTo(
            TextFiles.read(V2.resolve("expected.dastgah")).replaceAll("  or .*\\(0%\\).*\n", ""));
    assertThat(
            Cli.run(
                    "dastgah",
                    V1.resolve("melody.mid"),
                    "--model",
                    V2.resolve("dastgah.zip"),
                    "--json")
                .json()
                .path("gushehs")
                .findValuesAsText("name"))
        .containsExactly("Daramad", "Dad", "Salmak");
    assertThat(
            Cli.ok("chords", V1.resolve("data/song.npy"), "--model", V2.resolve("run/model.zip")))
        .isEqualTo(TextFiles.read(V2.resolve("expected.lab")));
  }

  @Test
  void configsOfVersionTwoKeepEveryKey() {
    assertThat(Tasks.CONFIGS.read(V2.resolve("dastgah.yaml"), Map.of()).toYaml().lines())
        .containsAll(TextFiles.read(V2.resolve("dastgah.yaml")).lines().toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"1", "2", "3"})
  void runFolderResumesFromItsOwnConfig(String version, @TempDir Path folder) throws IOException {
    Path run = V1.resolveSibling(version).resolve("run");
    for (String name : List.of("config.yaml", "state.zip", "model.zip", "metrics.csv")) {
      Files.copy(run.resolve(name), folder.resolve(name));
    }
    Cli.Result result =
        Cli.run(
            "train", folder.resolve("config.yaml"), "--out", folder, "--set", "training.epochs=3");
    assertThat(result.err()).contains("Resuming at step 60");
    assertThat(TextFiles.read(folder.resolve("metrics.csv")))
        .startsWith(TextFiles.read(run.resolve("metrics.csv")))
        .hasLineCount(4);
  }

  /** A run that was fine-tuning the shipped model must find that same model again. */
  @ParameterizedTest
  @ValueSource(strings = {"chords", "dastgah"})
  void versionOneStartsFromTheModelThatWasShippedWithIt(String task) {
    Config old = Tasks.CONFIGS.defaults(task, Map.of("version", "1", "init", "shipped"));
    Config current = Tasks.CONFIGS.defaults(task, Map.of("init", "shipped"));

    assertThat(StoredModel.base(Tasks.named(task), old).orElseThrow().bundle().header().format())
        .isEqualTo(1);
    assertThat(
            StoredModel.base(Tasks.named(task), current).orElseThrow().model().network().weights())
        .isEqualTo(Bundle.shipped(task).network().weights());
    assertThat(Bundle.shipped(task).header().format()).isGreaterThan(1);
  }

  /** So a config that gave only some keys, and a run that began with it, stay what they were. */
  @ParameterizedTest
  @ValueSource(strings = {"dastgah", "onsets"})
  void versionOneKeepsItsDefaults(String task, @TempDir Path folder) throws IOException {
    Config full = Tasks.CONFIGS.read(V1.resolve(task + ".yaml"), Map.of());
    Class<? extends Record> sections = Tasks.named(task).schema().sections();
    Config named = Tasks.CONFIGS.defaults(task, Map.of("version", "1"));
    assertThat(
            StoredSettings.of(named.sections(sections))
                .without(CHOSEN)
                .firstDifference(StoredSettings.of(full.sections(sections))))
        .isEmpty();

    Map<String, String> out = Map.of("out", folder.toString());
    assertThat(Tasks.CONFIGS.defaults(task, out).run().version()).isEqualTo(ConfigReader.VERSION);
    for (String name : List.of("config.yaml", "state.zip")) {
      Files.copy(V1.resolve("run").resolve(name), folder.resolve(name));
    }
    assertThat(Tasks.CONFIGS.defaults(task, out).sections(sections))
        .isEqualTo(named.sections(sections));
  }

  @ParameterizedTest
  @ValueSource(strings = {"dastgah", "onsets"})
  void configsKeepEveryKey(String task) {
    assertThat(Tasks.CONFIGS.read(V1.resolve(task + ".yaml"), Map.of()).toYaml().lines())
        .containsAll(TextFiles.read(V1.resolve(task + ".yaml")).lines().toList());
  }

  @Test
  void bundlesOfFormatThreeGiveTheResultsThatTheyGave(@TempDir Path folder) {
    Path solo = V1.resolve("solo.flac");
    Cli.ok(
        "melody", solo, "--model", V3.resolve("melody.zip"), "--format", "json", "--out", folder);
    assertThat(agreement("melody", V3.resolve("expected.json"), folder.resolve("solo.json")))
        .isEqualTo(1);
    Cli.ok("onsets", solo, "--model", V3.resolve("onsets.zip"), "--out", folder);
    assertThat(agreement("onsets", V3.resolve("expected.onsets"), folder.resolve("solo.onsets")))
        .isEqualTo(1);
    assertThat(Cli.ok("dastgah", V1.resolve("melody.mid"), "--model", V3.resolve("dastgah.zip")))
        .isEqualTo(TextFiles.read(V3.resolve("expected.dastgah")));
    assertThat(
            Hearing.melodyBundle(DastgahSettings.load(Bundle.read(V3.resolve("dastgah.zip"))))
                .orElseThrow()
                .network()
                .weights())
        .isEqualTo(Bundle.read(V3.resolve("melody.zip")).network().weights());
  }

  private static double agreement(String task, Path expected, Path found) {
    return Cli.run("eval", task, "--ref", expected, "--est", found, "--json")
        .json()
        .at("/overall/F-measure")
        .asDouble();
  }

  @ParameterizedTest
  @ValueSource(strings = {"dastgah", "melody", "onsets"})
  void configsOfVersionThreeKeepEveryKey(String task) {
    assertThat(Tasks.CONFIGS.read(V3.resolve(task + ".yaml"), Map.of()).toYaml().lines())
        .containsAll(TextFiles.read(V3.resolve(task + ".yaml")).lines().toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"dastgah", "onsets"})
  void versionTwoStartsFromTheModelThatWasShippedWithIt(String task) {
    Config old = Tasks.CONFIGS.defaults(task, Map.of("version", "2", "init", "shipped"));
    assertThat(StoredModel.base(Tasks.named(task), old).orElseThrow().bundle().header().format())
        .isLessThan(Bundle.shipped(task).header().format());
  }
}
