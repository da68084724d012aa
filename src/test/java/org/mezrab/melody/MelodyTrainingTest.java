package org.mezrab.melody;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mezrab.Cli;
import org.mezrab.TinyData;
import org.mezrab.annotation.Note;
import org.mezrab.dastgah.model.Mode;
import org.mezrab.dsp.MidiPitch;
import org.mezrab.io.Matrix;
import org.mezrab.io.Npy;
import org.mezrab.melody.features.MelodyFeatures;
import org.mezrab.melody.features.MelodyLabels;
import org.mezrab.model.Bundle;

class MelodyTrainingTest {
  @TempDir private Path folder;

  /** Four solos: two labelled by MIDI, one by a list of notes and one by a pitch track. */
  private Path data() {
    for (int i = 0; i < 4; i++) {
      List<Note> notes = TinyData.melody(Mode.values()[i].scale(), 57 + 2.3 * i, 16, i);
      Path stem = folder.resolve("data/solo" + i);
      TinyData.wav(
          Path.of(stem + ".wav"), TinyData.play(notes, notes.get(notes.size() - 1).end() + 0.5));
      if (i < 2) {
        TinyData.midi(Path.of(stem + ".mid"), notes);
      } else if (i == 2) {
        TinyData.text(
            Path.of(stem + ".notes.csv"),
            notes.stream()
                .map(
                    note ->
                        note.start() + "," + note.end() + "," + MidiPitch.hz(note.pitch()) + "\n")
                .collect(Collectors.joining()));
      } else {
        float[] hz = MelodyLabels.of(notes).track().map(MidiPitch::hz).keys();
        TinyData.text(
            Path.of(stem + ".f0.csv"),
            IntStream.range(0, hz.length)
                .mapToObj(frame -> frame / 100.0 + "," + hz[frame] + "\n")
                .collect(Collectors.joining()));
      }
    }
    return folder.resolve("data");
  }

  private Path config(int steps) {
    return TinyData.text(
        folder.resolve("tiny.yaml"),
        String.join(
            "\n",
            "task: melody",
            "data: " + data(),
            "out: " + folder.resolve("run"),
            "split: {validation: 0.25}",
            "model: {filters: 8, layers: 1}",
            "training: {epochs: 1, batch_size: 2, learning_rate: 0.02, warmup_steps: 2, steps_per_epoch: "
                + steps
                + "}"));
  }

  @Test
  void learnsFromEveryKindOfLabel() {
    Cli.ok("train", config(100));
    Path bundle = folder.resolve("run/model.zip");
    assertThat(Bundle.read(bundle).header().provenance().metrics().get("Raw Pitch Accuracy"))
        .isGreaterThan(0.7);
    assertThat(
            Cli.run(
                    "melody",
                    folder.resolve("data/solo0.wav"),
                    "--model",
                    bundle,
                    "--format",
                    "json")
                .json()
                .path("notes"))
        .isNotEmpty();
  }

  @Test
  void foldsAndSearchRun() {
    Path config = config(2);
    assertThat(Cli.ok("crossval", config, "--set", "crossval.folds=2"))
        .contains("Overall Accuracy");
    Cli.ok(
        "tune",
        config,
        "--out",
        folder.resolve("tune"),
        "--set",
        "tune.search=grid",
        "--set",
        "tune.space={model.layers: [1, 2]}");
    assertThat(folder.resolve("tune/best.yaml")).content().contains("task: \"melody\"");
  }

  @Test
  void checkFindsTheTaskAndLabelsThatOutlastTheirAudio() {
    Path data = data();
    assertThat(Cli.ok("dataset", "check", data, "--task", "melody")).contains("melody", "rest");
    TinyData.wav(data.resolve("solo0.wav"), TinyData.play(List.of(Note.of(0, 1, 0, 57, 90)), 1));
    Cli.Result result = Cli.run("dataset", "check", data, "--task", "melody");
    assertThat(result.code()).isEqualTo(1);
    assertThat(result.out() + result.err()).contains("solo0.mid", "but the audio ends at 1.0 s");
  }

  @Test
  void featuresAreTheNetworksInput() {
    Path file =
        TinyData.wav(folder.resolve("a.wav"), TinyData.play(List.of(Note.of(0, 1, 0, 57, 90)), 1));
    Cli.ok("features", file, "--task", "melody", "--out", folder.resolve("a.npy"));
    Matrix features = Npy.read(folder.resolve("a.npy"));
    assertThat(features.columns()).isEqualTo(MelodyFeatures.SIZE);
    assertThat(features.rows()).isEqualTo(50);
  }
}
