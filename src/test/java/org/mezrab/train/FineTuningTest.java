package org.mezrab.train;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mezrab.Cli;
import org.mezrab.TinyData;
import org.mezrab.config.Config;
import org.mezrab.dastgah.DastgahRecognizer;
import org.mezrab.dastgah.model.Mode;
import org.mezrab.dastgah.model.ModeNames;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.dsp.Vectors;
import org.mezrab.io.Feedback;
import org.mezrab.model.Bundle;
import org.mezrab.model.Provenance;
import org.mezrab.nn.Predictor;
import org.mezrab.tasks.Tasks;
import org.mezrab.train.data.Samples;
import org.mezrab.train.data.Split;

class FineTuningTest {
  /** The synthetic music is rendered once for all the tests. */
  @TempDir private static Path cache;

  @TempDir private Path folder;

  /** Fine-tunes for a few steps on the test's data, into {@code run}. */
  private Cli.Result finetune(Object model, String... settings) {
    List<Object> command =
        new ArrayList<>(
            List.of(
                "finetune",
                "--model",
                model,
                "--data",
                folder.resolve("data"),
                "--out",
                folder.resolve("run")));
    Stream.concat(
            Stream.of(
                "cache=" + cache,
                "training.epochs=1",
                "training.batch_size=2",
                "training.steps_per_epoch=2",
                "training.warmup_steps=0"),
            Stream.of(settings))
        .forEach(
            setting ->
                command.addAll(
                    setting.startsWith("--") ? List.of(setting) : List.of("--set", setting)));
    Cli.Result result = Cli.run(command.toArray());
    assertThat(result.code()).as(result.err()).isZero();
    return result;
  }

  private Bundle tuned() {
    return Bundle.read(folder.resolve("run/model.zip"));
  }

  private void manifest(int songs, String performers) {
    TinyData.chords(folder.resolve("data"), songs);
    String rows =
        IntStream.range(0, songs)
            .mapToObj(i -> "song" + i + ".wav," + performers.charAt(i) + "\n")
            .collect(Collectors.joining());
    TinyData.text(folder.resolve("data/manifest.csv"), "path,performer\n" + rows);
  }

  @Test
  void fewRecordingsOfOnePerformerAreAllLearntAndJudgedByFolds() {
    manifest(3, "aaa");
    String out = finetune("chords").out();
    assertThat(out.lines().limit(5).map(line -> line.split(" ")[0]))
        .containsExactly("held", "majmin", "sevenths", "root", "Neither");
    assertThat(out).contains("before", "after", "chance of a gain").doesNotContain("interval");
    assertThat(tuned().header().provenance().data())
        .last()
        .extracting(Provenance.Source::files)
        .isEqualTo(3);
    assertThat(tuned().header().provenance().metrics()).containsKey("majmin");
    assertThat(folder.resolve("run/report.html"))
        .content()
        .contains(
            "95% interval",
            "no clear change",
            "Each of 3 recordings was held out of one of 3",
            "same players",
            "What the model knew");
  }

  @Test
  void manyRecordingsAreSplitByPerformerOrElseByFile() {
    manifest(4, "aabb");
    Config config =
        Tasks.fineTuning(
            Path.of("chords"),
            folder.resolve("data"),
            folder.resolve("run"),
            Map.of("finetune.few", "4"));
    Plan byPerformer = TrainingData.plan(Tasks.named("chords"), config, Feedback.NONE);
    assertThat(byPerformer.folds()).isEmpty();
    assertThat(byPerformer.split().validation()).hasSize(2);
    assertThat(byPerformer.scope()).contains("by performer");

    manifest(4, "aaaa");
    Plan byFile = TrainingData.plan(Tasks.named("chords"), config, Feedback.NONE);
    assertThat(byFile.split().validation()).hasSize(1);
    assertThat(byFile.scope()).contains("same players");
    Config old =
        Tasks.fineTuning(
            Path.of("chords"),
            folder.resolve("data"),
            folder.resolve("run"),
            Map.of("version", "1"));
    assertThat(TrainingData.plan(Tasks.named("chords"), old, Feedback.NONE))
        .isEqualTo(
            Plan.of(
                new Split(
                    TrainingData.examples(Tasks.named("chords"), old, Feedback.NONE), List.of())));
  }

  @Test
  void clearlyWorseModelIsNotHandedOver() {
    TinyData.chords(folder.resolve("data"), 6);
    String[] ruinous = {
      "training.learning_rate=1", "finetune.few=0", "split.validation=0.67", "--specialise"
    };
    Cli.Result first = finetune("chords", ruinous);
    assertThat(first.err()).contains("lowered the held-out majmin");
    assertThat(first.out()).contains("worse", "Model (the base model, unchanged)");
    float[] shipped = Bundle.shipped("chords").network().weights();
    assertThat(tuned().network().weights()).isEqualTo(shipped);
    assertThat(Bundle.read(folder.resolve("run/rejected.zip")).network().weights())
        .isNotEqualTo(shipped);

    assertThat(finetune("chords", ruinous).out())
        .as("the same command judges the tuned model again")
        .isEqualTo(first.out());
  }

  @Test
  void syntheticMusicCatchesRuinWhereNothingCanBeHeldOut() {
    TinyData.chords(folder.resolve("data"), 1);
    Cli.Result result =
        finetune("chords", "training.learning_rate=1", "finetune.rehearse=0", "finetune.keep=0.1");
    assertThat(result.out()).contains("worse than the base model", "the base model, unchanged");
    assertThat(result.err()).contains("lost much of what the model knew");
  }

  @Test
  void resultIsTheBlendOfBaseAndTunedWeights() {
    TinyData.chords(folder.resolve("data"), 1);
    finetune("chords", "finetune.keep=0.25", "finetune.rehearse=0", "finetune.judge=false");
    float[] first = Bundle.shipped("chords").network().weights();
    try (RunFolder run = new RunFolder(folder.resolve("run"))) {
      float[] expected = run.state().orElseThrow().weights().values();
      assertThat(expected).isNotEqualTo(first);
      Vectors.scale(expected, 0.75);
      Vectors.add(expected, first, 0.25);
      assertThat(tuned().network().weights()).containsExactly(expected, within(1e-5f));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"chords", "onsets"})
  void rehearsedSamplesCarryTheBaseModelsAnswers(String task) {
    TinyData.chords(folder.resolve("data"), 1);
    TinyData.text(folder.resolve("data/song0.onsets"), "0\n1\n2\n");
    Config config =
        Tasks.fineTuning(
            Path.of(task),
            folder.resolve("data"),
            folder.resolve("run"),
            Map.of("cache", cache.toString(), "finetune.rehearse", "0.5"));
    Samples samples = Tasks.trainer(config, Feedback.NONE).setUp().samples();
    assertThat(samples.size())
        .isEqualTo(
            2
                * Tasks.trainer(config.with("finetune.rehearse", 0), Feedback.NONE)
                    .setUp()
                    .samples()
                    .size());
    Samples.Sample rehearsed = samples.sample(samples.size() - 1, new SeededRandom(1));
    Predictor first = new Predictor(Bundle.shipped(task).network());
    assertThat(rehearsed.labels().values())
        .containsExactly(
            first.probabilities(rehearsed.features().values(), 1, samples.frames()), within(1e-6f));
  }

  @ParameterizedTest
  @CsvSource({
    "chords,change_cost,none_cost",
    "onsets,threshold,rules.riz_gap",
    "dastgah,rules.scale_weight,temperature"
  })
  void bundlesDecodingStaysUnlessItIsSet(String task, String kept, String set) {
    TinyData.chords(folder.resolve("sound"), 1);
    TinyData.text(folder.resolve("sound/song0.onsets"), "0\n1\n2\n");
    TinyData.midi(
        folder.resolve("melodies/Shur/a.mid"), TinyData.melody(Mode.SHUR.scale(), 60, 60, 1));
    Path data = folder.resolve(task.equals("dastgah") ? "melodies" : "sound");
    Map<String, String> quick =
        Map.of(
            "training.epochs",
            "1",
            "training.steps_per_epoch",
            "1",
            "training.batch_size",
            "1",
            "finetune.rehearse",
            "0",
            "finetune.judge",
            "false");
    Path first =
        Tasks.train(
                Tasks.fineTuning(Path.of(task), data, folder.resolve("first"), quick)
                    .with("decoding." + kept, 0.77),
                Feedback.NONE)
            .model();
    Run second =
        Tasks.train(
            Tasks.fineTuning(first, data, folder.resolve("second"), quick)
                .with("decoding." + set, 0.11),
            Feedback.NONE);
    // The folder's own config goes on with the same settings.
    Cli.ok("train", second.folder().resolve("config.yaml"), "--set", "training.epochs=2");

    JsonNode settings = Cli.run("info", second.model(), "--json").json().get("settings");
    JsonNode decoding = settings.has("decoding") ? settings.get("decoding") : settings;
    assertThat(decoding.at("/" + kept.replace('.', '/')).asDouble()).isEqualTo(0.77);
    assertThat(decoding.at("/" + set.replace('.', '/')).asDouble()).isEqualTo(0.11);
  }

  private Path melody(String path, int[] scale, int seed) {
    return TinyData.midi(
        folder.resolve(path + seed + ".mid"), TinyData.melody(scale, 57 + seed % 7, 70, seed));
  }

  @Test
  void ownClassFromFiveRecordingsJoinsTheThirteenModes() {
    int[] own = {0, 100, 400, 600, 700, 800, 1100};
    IntStream.range(0, 5).forEach(seed -> melody("data/Purvi/", own, seed));
    Cli.ok(
        "finetune",
        "--model",
        "dastgah",
        "--data",
        folder.resolve("data"),
        "--out",
        folder.resolve("run"),
        "--set",
        "split.validation=0",
        "--set",
        "augment.renderings=0",
        "--set",
        "training.epochs=3");
    assertThat(tuned().header().labels()).hasSize(14).endsWith("Purvi");
    DastgahRecognizer recognizer = DastgahRecognizer.load(tuned().file());
    assertThat(ModeNames.of(recognizer.recognize(melody("new/", own, 9)))).isEqualTo("Purvi");
    for (Mode mode : List.of(Mode.CHAHARGAH, Mode.SEGAH)) {
      assertThat(ModeNames.of(recognizer.recognize(melody("new/", mode.scale(), 9))))
          .isEqualTo(mode.label());
    }
  }

  @Test
  void namesThatAreReadAsPersianModesAreReportedAndCanBeKept() {
    for (int seed = 0; seed < 2; seed++) {
      melody("data/Rast/", new int[] {0, 200, 350, 500, 700, 900, 1050}, seed);
      melody("data/Mahur/", new int[] {0, 100, 400, 500, 700, 800, 1000}, seed);
    }
    assertThat(Cli.run("dataset", "check", folder.resolve("data"), "--task", "dastgah").err())
        .contains("Rast as Rast-Panjgah");
    assertThat(
            finetune(
                    "dastgah", "split.validation=0", "augment.renderings=0", "finetune.judge=false")
                .err())
        .contains("Rast as Rast-Panjgah", "--own-names");

    Path own = folder.resolve("own/model.zip");
    Cli.Result result =
        Cli.run(
            "finetune",
            "--model",
            "dastgah",
            "--data",
            folder.resolve("data"),
            "--out",
            own.getParent(),
            "--own-names",
            "--set",
            "split.validation=0",
            "--set",
            "augment.renderings=0",
            "--set",
            "training.epochs=3");
    assertThat(result.err()).doesNotContain("Rast-Panjgah");
    assertThat(Bundle.read(own).header().labels()).containsExactlyInAnyOrder("Rast", "Mahur");
    assertThat(
            Cli.run("dastgah", folder.resolve("data/Mahur/0.mid"), "--model", own, "--json")
                .json()
                .get("family")
                .asText())
        .isEqualTo("Mahur");
    assertThat(
            Cli.run("eval", "dastgah", "--data", folder.resolve("data"), "--model", own, "--json")
                .json()
                .at("/overall/mode")
                .asDouble())
        .isEqualTo(1);
  }
}
