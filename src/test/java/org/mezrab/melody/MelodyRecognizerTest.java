package org.mezrab.melody;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mezrab.Cli;
import org.mezrab.TinyData;
import org.mezrab.annotation.Note;
import org.mezrab.dastgah.model.Mode;
import org.mezrab.dsp.MidiPitch;
import org.mezrab.notation.scores.ScoreFiles;

class MelodyRecognizerTest {
  private static final MelodyRecognizer RECOGNIZER = MelodyRecognizer.shipped();
  private static final List<Note> SHUR = TinyData.melody(Mode.SHUR.scale(), 62, 40, 1);
  private static final double SECONDS = SHUR.get(SHUR.size() - 1).end() + 0.5;

  @TempDir private Path folder;

  private static Melody hear(List<Note> notes, double seconds) {
    return RECOGNIZER.transcribe(TinyData.play(notes, seconds).samples(), TinyData.RATE);
  }

  @Test
  void hearsEachNoteAtItsTimeAndPitch() {
    List<MelodyNote> heard = hear(SHUR, SECONDS).notes();
    assertThat(heard).hasSameSizeAs(SHUR);
    for (int i = 0; i < heard.size(); i++) {
      assertThat(heard.get(i).start()).isCloseTo(SHUR.get(i).start(), within(0.03));
      assertThat(MidiPitch.of(heard.get(i).hz())).isCloseTo(SHUR.get(i).pitch(), within(0.15));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {-35, 28})
  void namesAllowForTheTuning(double cents) {
    Melody melody =
        hear(
            SHUR.stream()
                .map(note -> Note.of(note.start(), note.end(), 0, note.pitch() + cents / 100, 90))
                .toList(),
            SECONDS);
    assertThat(melody.tuningCents()).isCloseTo(cents, within(7.0));
    assertThat(melody.notes().stream().map(MelodyNote::name).distinct())
        .contains("D4", "E4 koron", "F4")
        .isSubsetOf("A3", "Bb3", "C4", "D4", "E4 koron", "F4", "G4", "A4", "Bb4");
  }

  @Test
  void tremoloIsOneNote() {
    List<Note> strokes = new ArrayList<>(List.of(Note.of(0.2, 0.7, 0, 65, 90)));
    for (double time = 0.7; time < 1.7; time += 0.085) {
      strokes.add(Note.of(time, time + 0.085, 0, 67, 90));
    }
    assertThat(hear(strokes, 2.2).notes())
        .extracting(MelodyNote::kind)
        .containsExactly(MelodyNote.Kind.SINGLE, MelodyNote.Kind.RIZ);
  }

  @Test
  void silenceHasNoNotesInAnyFormat() {
    Path silence = TinyData.wav(folder.resolve("silence.wav"), TinyData.play(List.of(), 2));
    Cli.ok("melody", silence, "--format", "text,json,f0,midi,musicxml,html", "--out", folder);
    assertThat(RECOGNIZER.transcribe(silence).frames())
        .hasSizeBetween(200, 202)
        .allMatch(frame -> frame.hz() == 0);
    assertThat(folder.resolve("silence.json")).content().contains("\"notes\":[]");
    assertThat(folder.resolve("silence.html")).content().contains("No melody was heard.");
  }

  @Test
  void everyFormatHoldsTheSameNotes() {
    Path file = TinyData.wav(folder.resolve("shur.wav"), TinyData.play(SHUR, SECONDS));
    Cli.ok(
        "melody", file, "--format", "text,json,f0,midi,musicxml", "--out", folder.resolve("out"));
    List<Double> keys = SHUR.stream().map(Note::pitch).toList();
    for (String score : List.of("shur.mid", "shur.musicxml")) {
      assertThat(ScoreFiles.read(folder.resolve("out").resolve(score)).notes())
          .extracting(Note::pitch)
          .isEqualTo(keys);
    }
    assertThat(folder.resolve("out/shur.f0.csv"))
        .content()
        .startsWith("time,frequency,confidence\n0.00,");
    Path truth = TinyData.midi(folder.resolve("truth.mid"), SHUR);
    for (String labels : List.of("shur.notes", "shur.json", "shur.f0.csv")) {
      JsonNode scores =
          Cli.run(
                  "eval",
                  "melody",
                  "--ref",
                  truth,
                  "--est",
                  folder.resolve("out").resolve(labels),
                  "--json")
              .json()
              .path("overall");
      assertThat(scores.path("Raw Pitch Accuracy").asDouble()).as(labels).isGreaterThan(0.9);
      assertThat(scores.path("F-measure_no_offset").asDouble()).as(labels).isEqualTo(1);
    }
  }

  @Test
  void batchGoesOnPastBadFile() {
    TinyData.text(folder.resolve("in/a.wav"), "no sound");
    TinyData.wav(folder.resolve("in/b.wav"), TinyData.play(SHUR, 2));
    Cli.run("melody", folder.resolve("in"), "--out", folder.resolve("out"))
        .assertRefusedFirst("a.wav");
    assertThat(folder.resolve("out/b.notes")).content().contains("4");
    Cli.run("melody", folder.resolve("in/b.wav"), "--model", "checkpoints/onsets.zip")
        .assertRefused("a model for onsets, not for melody");
  }
}
