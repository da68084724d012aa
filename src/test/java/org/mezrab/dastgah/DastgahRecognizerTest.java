package org.mezrab.dastgah;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mezrab.Cli;
import org.mezrab.SharedData;
import org.mezrab.TinyData;
import org.mezrab.annotation.Note;
import org.mezrab.audio.Audio;
import org.mezrab.dastgah.features.Melodies;
import org.mezrab.dastgah.model.Mode;
import org.mezrab.dastgah.model.ModeNames;
import org.mezrab.dsp.Biquad;
import org.mezrab.dsp.MidiPitch;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.io.Feedback;

class DastgahRecognizerTest {
  private static final DastgahRecognizer RECOGNIZER = DastgahRecognizer.shipped();

  @TempDir private Path folder;

  private static void assertChahargahOn(double tonic, DastgahResult result) {
    assertThat(result)
        .isInstanceOfSatisfying(
            DastgahResult.Recognised.class,
            found -> {
              assertThat(List.of(found.family(), found.dastgah(), found.mode()))
                  .containsOnly("Chahargah");
              assertThat(MidiPitch.of(found.tonic().hz())).isCloseTo(tonic, within(0.1));
              assertThat(MidiPitch.of(found.shahed().hz())).isCloseTo(tonic, within(0.1));
              assertThat(found.scale().stream().mapToDouble(cents -> cents).toArray())
                  .containsExactly(new double[] {0, 150, 400, 500, 700, 850}, within(15.0));
              assertThat(
                      found.choices().stream().mapToDouble(DastgahResult.Choice::probability).sum())
                  .isCloseTo(1, within(1e-6));
            });
  }

  @ParameterizedTest
  @ValueSource(doubles = {55, 57.37, 63.5, 70.81})
  void audioMidiAndPitchTrackAgreeAtAnyPitch(double tonic) {
    List<Note> notes = TinyData.melody(Mode.CHAHARGAH.scale(), tonic, 90, 3);
    assertChahargahOn(
        tonic,
        RECOGNIZER.recognize(
            TinyData.play(notes, notes.get(notes.size() - 1).end()).samples(), TinyData.RATE));
    assertChahargahOn(tonic, RECOGNIZER.recognize(TinyData.midi(folder.resolve("a.mid"), notes)));
    float[] keys = Melodies.of(notes).keys();
    String table =
        IntStream.range(0, keys.length)
            .filter(i -> keys[i] > 0)
            .mapToObj(i -> i / 100.0 + "\t" + MidiPitch.hz(keys[i]) + "\n")
            .collect(Collectors.joining());
    assertChahargahOn(tonic, RECOGNIZER.recognize(TinyData.text(folder.resolve("a.tsv"), table)));
  }

  @Test
  void silenceNoiseAndTooLittleMelodyAreUnknown() {
    float[] noise = new float[30 * TinyData.RATE];
    SeededRandom random = new SeededRandom(1);
    IntStream.range(0, noise.length).forEach(i -> noise[i] = random.noise() / 4);
    float[] rumble = noise.clone();
    Biquad.lowPass(0.015).apply(rumble);
    float[] oneNote =
        TinyData.play(
                IntStream.range(0, 30)
                    .mapToObj(i -> Note.of(i / 2.0, i / 2.0 + 0.4, 0, 60, 90))
                    .toList(),
                15)
            .samples();
    float[] brief = TinyData.play(TinyData.melody(Mode.SHUR.scale(), 60, 30, 1), 1.5).samples();
    assertThat(List.of(new float[50_000], noise, rumble, oneNote, brief))
        .allSatisfy(
            samples ->
                assertThat(RECOGNIZER.recognize(samples, TinyData.RATE))
                    .isInstanceOf(DastgahResult.Unknown.class));
    JsonNode json =
        Cli.run(
                "dastgah",
                TinyData.wav(folder.resolve("a.wav"), new Audio(new float[9000], 8000)),
                "--json")
            .json();
    assertThat(json.get("mode").asText()).isEqualTo("unknown");
    assertThat(json.get("reason").asText()).contains("silence");
  }

  @Test
  void timelineFindsModulation() {
    List<Note> first = TinyData.melody(Mode.CHAHARGAH.scale(), 60, 200, 1);
    double change = first.get(first.size() - 1).end();
    Stream<Note> second =
        TinyData.melody(Mode.MAHUR.scale(), 65, 200, 2).stream()
            .map(note -> note.at(note.start() + change, note.end() + change));
    List<Passage> passages =
        RECOGNIZER.timeline(
            TinyData.midi(folder.resolve("a.mid"), Stream.concat(first.stream(), second).toList()),
            Feedback.NONE);
    assertThat(
            passages.stream()
                .map(passage -> ((DastgahResult.Recognised) passage.result()).family())
                .distinct())
        .containsExactly("Chahargah", "Mahur/Rast-Panjgah");
    assertThat(passages.get(0).end()).isCloseTo(change, within(10.0));
  }

  @Test
  void folderGivesContractedJsonAndPassesOverStrayText() {
    TinyData.midi(folder.resolve("sub/a.MID"), TinyData.melody(Mode.SHUR.scale(), 55, 90, 1));
    TinyData.text(folder.resolve("notes.txt"), "Recorded in 1972.\n");
    TinyData.text(folder.resolve("manifest.csv"), "path,dastgah\nsub/a.MID,Shur\n");
    assertThat(Cli.run("dastgah", folder, "--json").json().fieldNames())
        .toIterable()
        .contains(
            "file",
            "family",
            "dastgah",
            "mode",
            "probabilities",
            "shahed_hz",
            "tonic_hz",
            "tuning_cents",
            "scale");
    assertThat(Cli.ok("dastgah", folder, "--timeline")).contains("Shur/Nava", "runners-up", "G3");
  }

  @Test
  void ownClassesAreLearntFromFoldersWithWarningAboutPerformers() {
    for (int i = 0; i < 5; i++) {
      TinyData.midi(
          folder.resolve("data/Pentatonic/" + i + ".mid"),
          TinyData.melody(new int[] {0, 200, 400, 700, 900}, 55 + i, 80, i));
      TinyData.midi(
          folder.resolve("data/شور/" + i + ".mid"),
          TinyData.melody(Mode.SHUR.scale(), 57.5 + i, 80, i));
    }
    Cli.Result result =
        Cli.run(
            "finetune",
            "--model",
            "dastgah",
            "--data",
            folder.resolve("data"),
            "--out",
            folder.resolve("run"),
            "--set",
            "augment.renderings=0",
            "--set",
            "finetune.few=0",
            "--set",
            "training.epochs=4");
    assertThat(result.code()).isZero();
    assertThat(result.err()).contains("will flatter");
    DastgahRecognizer tuned = DastgahRecognizer.load(folder.resolve("run/model.zip"));
    assertThat(
            ModeNames.of(
                tuned.recognize(
                    TinyData.midi(
                        folder.resolve("new.mid"),
                        TinyData.melody(new int[] {0, 200, 400, 700, 900}, 66.3, 80, 9)))))
        .isEqualTo("Pentatonic");
    Path config =
        TinyData.text(
            folder.resolve("c.yaml"),
            "task: dastgah\nmodel.method: histogram\ncrossval.folds: 5\ndata: data\nout: "
                + folder.resolve("folds"));
    assertThat(Cli.run("crossval", config, "--json").json().get("overall").get("mode").asDouble())
        .isEqualTo(1);
    Cli.run("train", config).assertRefused("only the network makes a bundle");
    assertThat(
            Cli.ok(
                "tune",
                config,
                "--set",
                "model.method=network",
                "--set",
                "augment.renderings=1",
                "--set",
                "training.epochs=1",
                "--set",
                "tune.space.model.hidden=[[8], [16]]",
                "--out",
                folder.resolve("search")))
        .contains("[16]", "best.yaml");
  }

  @Test
  void radifOnSetarByUnheardPerformerBeatsTheBaseline() {
    JsonNode overall =
        Cli.run("eval", "dastgah", "--data", SharedData.path("persian/talai-pitch"), "--json")
            .json()
            .get("overall");
    assertThat(overall.get("family").asDouble()).isGreaterThan(0.85);
    assertThat(overall.get("mode").asDouble()).isGreaterThan(0.7);
    assertThat(overall.get("gusheh").asDouble()).isGreaterThan(0.6);
  }
}
