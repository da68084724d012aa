package org.mezrab.onset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mezrab.Cli;
import org.mezrab.Mezrab;
import org.mezrab.ReferenceData;
import org.mezrab.TinyData;
import org.mezrab.annotation.MidiFiles;
import org.mezrab.annotation.Note;
import org.mezrab.annotation.OnsetFiles;
import org.mezrab.annotation.Score;
import org.mezrab.audio.Audio;
import org.mezrab.dastgah.model.Mode;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.io.Feedback;
import org.mezrab.io.Json;
import org.mezrab.onset.metrics.OnsetMetrics;
import org.mezrab.synth.Piece;
import org.mezrab.synth.Rendering;
import org.mezrab.synth.TarRenderer;

class OnsetDetectorTest {
  @TempDir private Path folder;

  static Stream<OnsetDetector> detectors() {
    return Stream.of(OnsetDetector.shipped(), OnsetDetector.published());
  }

  private static Rendering solo(long seed) {
    return TarRenderer.render(
        new Piece(
            new Score(TinyData.melody(Mode.SHUR.scale(), 60, 50, seed), List.of()), List.of()),
        15,
        44_100,
        new SeededRandom(seed));
  }

  @ParameterizedTest
  @MethodSource("detectors")
  void noteAtZeroIsFoundWithItsPitchAndNothingLiesPastTheEnd(OnsetDetector detector) {
    Audio audio =
        TinyData.play(
            List.of(Note.of(0, 1, 0, 75.5, 90), Note.of(1, 2, 0, 79, 90), Note.of(2, 4, 0, 77, 90)),
            3);
    List<Onset> notes = detector.detect(audio.samples(), audio.rate()).notes();
    assertThat(notes.stream().mapToDouble(Onset::time).toArray())
        .containsExactly(new double[] {0, 1, 2}, within(0.02));
    assertThat(notes).extracting(Onset::name).containsExactly("E5 koron", "G5", "F5");
  }

  @ParameterizedTest
  @MethodSource("detectors")
  void silenceHasNone(OnsetDetector detector) {
    assertThat(detector.detect(new float[30_000], 22_050).strokes()).isEmpty();
    assertThat(detector.detect(new float[1], 22_050).strokes()).isEmpty();
  }

  @Test
  void renderedSolosGiveTheirStrokesAndNotes() {
    List<OnsetMetrics.Counts> strokes = new ArrayList<>();
    List<OnsetMetrics.Counts> notes = new ArrayList<>();
    Set<Onset.Kind> kinds = new HashSet<>();
    BiFunction<List<Double>, List<Onset>, OnsetMetrics.Counts> count =
        (truth, found) ->
            OnsetMetrics.Counts.of(
                "",
                truth.stream().mapToDouble(t -> t).toArray(),
                found.stream().mapToDouble(Onset::time).toArray(),
                0.05);
    for (int seed = 0; seed < 4; seed++) {
      Rendering solo = solo(seed);
      OnsetResult result = OnsetDetector.shipped().detect(solo.audio().samples(), 44_100);
      strokes.add(count.apply(solo.strokes(), result.strokes()));
      notes.add(count.apply(solo.notes(), result.notes()));
      result.notes().forEach(note -> kinds.add(note.kind()));
    }
    assertThat(OnsetMetrics.total(strokes).score()).isGreaterThan(0.9);
    assertThat(OnsetMetrics.total(notes).score()).isGreaterThan(0.85);
    assertThat(kinds).hasSize(3);
  }

  @Test
  void everyFormatHoldsTheSameNotes() {
    Path file =
        TinyData.wav(
            folder.resolve("in/solo.wav"),
            TinyData.play(List.of(Note.of(0.2, 1, 0, 63.5, 90), Note.of(1, 2, 0, 67, 90)), 2));
    Cli.ok("onsets", file, "--out", folder, "--format", "text,audacity,jams,json,midi");
    double[] times = OnsetFiles.read(folder.resolve("solo.onsets"), "", Feedback.NONE);
    assertThat(times)
        .hasSize(2)
        .isEqualTo(OnsetFiles.read(folder.resolve("solo.txt"), "", Feedback.NONE))
        .isEqualTo(OnsetFiles.read(folder.resolve("solo.jams"), "", Feedback.NONE));
    assertThat(Json.read(folder.resolve("solo.json")).findValuesAsText("name"))
        .containsExactly("E4 koron", "G4");
    assertThat(MidiFiles.read(folder.resolve("solo.mid")).notes())
        .extracting(Note::pitch)
        .containsExactly(63.5, 67.0);
    assertThat(Cli.ok("onsets", file, "--method", "ed", "--set", "detector.peaks.delta=1"))
        .isEmpty();
  }

  @ParameterizedTest
  @MethodSource("org.mezrab.ReferenceData#mirEvalCases")
  void scoresEqualMirEval(ReferenceData data, int index) {
    Path cases = data.path("mir_eval/onset");
    JsonNode expected = Json.read(cases.resolve("output0" + index + ".json"));
    JsonNode actual =
        Cli.run(
                "eval",
                "onsets",
                "--ref",
                cases.resolve("ref0" + index + ".txt"),
                "--est",
                cases.resolve("est0" + index + ".txt"),
                "--json")
            .json()
            .get("overall");
    assertThat(expected.size()).isEqualTo(3);
    expected
        .properties()
        .forEach(
            score ->
                assertThat(actual.get(score.getKey()).asDouble())
                    .isCloseTo(score.getValue().asDouble(), within(1e-9)));
  }

  @Test
  void matchingIsOneToOneAndNotNearestFirst() {
    assertThat(
            OnsetMetrics.Counts.of("", new double[] {1, 1.06}, new double[] {1.04, 1.1}, 0.05)
                .hits())
        .isEqualTo(2);
    assertThat(OnsetMetrics.Counts.of("", new double[] {1}, new double[] {0.99, 1.01}, 0.05).hits())
        .isEqualTo(1);
  }

  @Test
  void synthMakesDataThatTrainAndFinetuneTake() {
    IntStream.range(0, 4)
        .forEach(
            i ->
                TinyData.midi(
                    folder.resolve("scores/" + i + ".mid"),
                    TinyData.melody(Mode.SEGAH.scale(), 60, 40, i)));
    Cli.ok(
        "synth",
        folder.resolve("scores"),
        "--style",
        "tar",
        "--seconds",
        10,
        "--out",
        folder.resolve("data"));
    assertThat(Cli.ok("dataset", "check", folder.resolve("data")))
        .contains("Task onsets: 4 usable", "Problems: none");
    Path config =
        TinyData.text(
            folder.resolve("c.yaml"),
            "task: onsets\nsplit.validation: 0.25\ndata: data\ntraining: {epochs: 1, steps_per_epoch: 120, batch_size: 4, warmup_steps: 5}");
    assertThat(
            Mezrab.train(config, Map.of("out", folder.resolve("run").toString()), Feedback.NONE)
                .validation()
                .get("F-measure"))
        .isGreaterThan(0.6);
    assertThat(
            Cli.ok(
                "finetune",
                "--model",
                folder.resolve("run/model.zip"),
                "--data",
                folder.resolve("data"),
                "--out",
                folder.resolve("tuned"),
                "--set",
                "training.epochs=1"))
        .contains("before", "F-measure");
  }
}
