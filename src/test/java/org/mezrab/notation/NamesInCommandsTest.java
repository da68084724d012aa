package org.mezrab.notation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mezrab.Cli;
import org.mezrab.TinyData;
import org.mezrab.annotation.MidiFiles;
import org.mezrab.annotation.Note;
import org.mezrab.dastgah.model.Mode;

/** Shur on D, played 27 cents flat, where the nearest quarter tones are the wrong ones. */
class NamesInCommandsTest {
  private static final List<Note> PLAYED = TinyData.melody(Mode.SHUR.scale(), 61.73, 40, 1);

  @TempDir static Path folder;
  private static Path solo;

  @BeforeAll
  static void play() {
    double seconds = PLAYED.get(PLAYED.size() - 1).end();
    solo = TinyData.wav(folder.resolve("solo.wav"), TinyData.play(PLAYED, seconds));
  }

  @Test
  void onsetsAndDastgahAgreeOnTuningAndNames() {
    JsonNode onsets = Cli.run("onsets", solo, "--format", "json").json();
    JsonNode dastgah = Cli.run("dastgah", solo, "--json", "--timeline").json();
    assertThat(onsets.get("tuning_cents").asDouble()).isCloseTo(-27, within(4.0));
    assertThat(dastgah.get("tuning_cents").asDouble()).isCloseTo(-27, within(4.0));
    List<String> scale = List.of("A3", "Bb3", "C4", "D4", "E4 koron", "F4", "G4", "A4", "Bb4");
    assertThat(onsets.findValuesAsText("name")).contains("D4", "E4 koron").isSubsetOf(scale);
    assertThat(dastgah.findValuesAsText("tonic")).hasSizeGreaterThan(1).isSubsetOf(scale);
  }

  @Test
  void midiHasTheNamedPitchesAndTimesHasOnlyNumbers() throws IOException {
    Path out = folder.resolve("out");
    Cli.ok("onsets", solo, "--format", "text,midi,times", "--out", out);
    List<String[]> lines =
        Files.readAllLines(out.resolve("solo.onsets")).stream().map(l -> l.split("\t")).toList();
    assertThat(lines).hasSizeGreaterThan(30);
    assertThat(MidiFiles.read(out.resolve("solo.mid")).notes().stream().map(Note::pitch))
        .containsExactlyElementsOf(lines.stream().map(l -> NoteName.of(l[2]).key()).toList());
    assertThat(Files.readAllLines(out.resolve("solo.times")))
        .containsExactlyElementsOf(lines.stream().map(line -> line[0]).toList());
  }

  @Test
  void referencePitchRenamesTheNotes() {
    assertThat(Cli.ok("onsets", solo, "--reference-pitch", 386)).contains("\tE4\t", "F4 sori");
    JsonNode own = Cli.run("dastgah", solo, "--json").json();
    JsonNode fixed = Cli.run("dastgah", solo, "--json", "--reference-pitch", 386).json();
    assertThat(fixed.get("tuning_cents").asDouble()).isCloseTo(-226.7, within(0.1));
    assertThat(NoteName.of(fixed.get("tonic").asText()).key())
        .isEqualTo(NoteName.of(own.get("tonic").asText()).key() + 2);
    assertThat(Cli.run("onsets", solo, "--reference-pitch", 44).code()).isEqualTo(2);
  }
}
