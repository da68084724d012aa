package org.mezrab.dastgah.features;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mezrab.Cli;
import org.mezrab.TinyData;
import org.mezrab.Warnings;
import org.mezrab.dastgah.model.Mode;
import org.mezrab.dsp.MidiPitch;
import org.mezrab.io.Numbers;
import org.mezrab.melody.features.PitchFiles;

/** Pitch tracks as other tools write them. In the sources, ~ ends a line and > is a tab. */
class MelodiesTest {
  private static final String PRAAT = "File type = \"ooTextFile\"~Object class = ";

  @TempDir private Path folder;
  private final Warnings warnings = new Warnings();

  private Path file(String text) {
    return TinyData.text(folder.resolve("a.csv"), text.replace('~', '\n').replace('>', '\t'));
  }

  private float[] keys(String text, OptionalDouble step) {
    return Melodies.read(file(text), Melodies.TRACKER, step, warnings).keys();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        // CREPE, torchcrepe and Melodia
        "time,frequency,confidence~0.00,440,0.92~0.01,440,0.6~0.02,311,0.04~0.03,220,0.9",
        "time,pitch,periodicity~0.00,440,92~0.01,440,60~0.02,311,4~0.03,220,90",
        "time,frequency,confidence~0.00,440,0.02~0.01,440,0.03~0.02,-311,0~0.03,220,0.01",
        // pYIN, through librosa, Sonic Annotator and Sonic Visualiser
        ",time,f0,voiced_flag,voiced_prob~0,0.00,440,True,0.2~1,0.01,440,True,0.9~2,0.02,311,False,0.6~3,0.03,220,True,0.1",
        "time,f0,voiced_prob~0.00,440,0.2~0.01,440,0.9~0.02,,0.01~0.03,220,0.1",
        "0.00,440,True~0.01,440,True~0.02,311,False~0.03,220,True",
        "\"tar.wav\",0.00,440~,0.01,440~,0.02,-440~,0.03,220",
        "TIME,VALUE,LABEL~0.00,440,~0.01,440,~0.02,0,~0.03,220,",
        // Praat
        PRAAT + "\"PitchTier\"~~0~1~4~0~440~0.01~440~0.02~0~0.03~220",
        "\"ooTextFile\"~\"PitchTier\"~0 1 4~0>440~0.01>440~0.02>0~0.03>220",
        PRAAT
            + "\"Pitch 1\"~~xmin = 0~xmax = 1~nx = 4~dx = 0.01~x1 = 0~ceiling = 600~maxnCandidates = 15"
            + "~frames []:~frames [1]:~intensity = 1~nCandidates = 2~candidates []:~candidates [1]:"
            + "~frequency = 440~strength = 0.9~candidates [2]:~frequency = 220~strength = 0.95"
            + "~1 1 440 0.9~1 2 3000 0.5 440 0.4~1 1 220 0.9",
        "rowLabel>Time>F0~?>0>440~?>0.01>440~?>0.02>--undefined--~?>0.03>220",
        // Other units and orders
        "time_ms,midi~0,69~10,69~20,0~30,57",
        "# confidence,f0,time~1,440,0~1,440,0.01~0,300,0.02~1,220,0.03",
        ",0,1~0,0.0,440.0~1,0.01,440.0~2,0.02,~3,0.03,220.0",
        "f0_cents,Frequency (Hz),t~1,440,0~1,440,0.01~1,0,0.02~1,220,0.03"
      })
  void tracksAreReadAlike(String text) {
    assertThat(keys(text, OptionalDouble.empty())).containsExactly(69, 69, 0, 57);
    assertThat(warnings.messages()).isEmpty();
    assertThat(PitchFiles.isStray(file(text))).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0~440.0~440.0~0.0~220.0",
        "nan~440,0~440,0~nan~220,0",
        "f0~\"\"~440~440~\"\"~220",
        ",0~0,~1,440.0~2,440.0~3,~4,220.0",
        "frame,hz~1,440~2,440~4,220",
        "frequency,confidence~300,0.1~440,0.9~440,0.9~300,0.1~220,0.9",
        "0.0,0.1~440.0,0.9~440.0,0.9~0.0,0.1~220.0,0.9"
      })
  void pitchesWithoutTimesNeedStep(String text) {
    assertThatThrownBy(() -> keys(text, OptionalDouble.empty()))
        .hasMessageContaining("--pitch-step");
    assertThat(keys(text, OptionalDouble.of(0.01))).containsExactly(0, 69, 69, 0, 57);
    assertThat(PitchFiles.isStray(file(text))).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.0,0.1,440~0.5,0.3,220",
        "0.0,440,0.1,~0.5,220,0.3,",
        "start_time_s,end_time_s,pitch_midi,velocity,pitch_bend~0.5,0.8,57,80,0,1~0.0,0.1,69,80,1"
      })
  void notesHoldForTheirLengths(String text) {
    float[] keys = keys(text, OptionalDouble.empty());
    assertThat(new float[] {keys[9], keys[10], keys[49], keys[50], keys[79], keys[80]})
        .containsExactly(69, 0, 0, 57, 57, 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0.00 440 0.9~0.01 440 0.1~0.02 220 0.9~0.03 220 0.9|69|0|confidence",
        "time,pitch~0.00,69~0.01,63.5~0.02,57|69|63.5|MIDI numbers"
      })
  void guessesComeWithWarning(String text, float first, float second, String warning) {
    assertThat(keys(text, OptionalDouble.empty())).startsWith(first, second);
    assertThat(warnings.messages()).singleElement().asString().contains(warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0.5~1.0~1.5|rising numbers",
        "0 17 C~17 30 G|no column of pitches",
        "time,confidence~0,0.5~0.01,0.6|no column of pitches",
        "Time_s F0_st~0 12~0.01 13|'F0_st' is not in Hz",
        "time,hz|holds no rows",
        ">440~0.01>440~0.02>220|a.csv:1: has a pitch, but no time",
        "0.00 440~ 440~0.02 220|a.csv:2: has a pitch, but no time",
        "0.00>440~0.01>440~>220|a.csv:3: has a pitch, but no time",
        ",440~0.01,440~0.02,220|a.csv:1: column 1 should be a number",
        "Dear reader,|expected rows",
        "\"ooTextFile\" \"Intensity 2\" 0 1|a Praat 'Intensity'"
      })
  void whatIsNotUnderstoodIsNoSilence(String text, String message) {
    assertThatThrownBy(() -> keys(text, OptionalDouble.empty())).hasMessageContaining(message);
  }

  @Test
  void commandTakesTheStep() {
    float[] keys = Melodies.of(TinyData.melody(Mode.SHUR.scale(), 62, 60, 1)).keys();
    Path file =
        file(
            IntStream.range(0, keys.length)
                .mapToObj(i -> Numbers.fixed(keys[i] > 0 ? MidiPitch.hz(keys[i]) : 0, 2))
                .collect(Collectors.joining("~")));
    Cli.run("dastgah", file).assertRefused("--pitch-step");
    assertThat(Cli.run("dastgah", file, "--pitch-step", 10).code()).isEqualTo(2);
    assertThat(
            Cli.run("dastgah", "--json", file, "--pitch-step", 0.01).json().path("family").asText())
        .isEqualTo("Shur/Nava");
  }

  @Test
  void binaryPraatFileIsNamed() {
    Path file = TinyData.text(folder.resolve("a.Pitch"), "ooBinaryFile\7Pitch 1" + "\0".repeat(16));
    assertThatThrownBy(() -> Melodies.read(file, Melodies.TRACKER, warnings))
        .hasMessageContaining("save it as a text");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "path,dastgah~a.mp3,Shur",
        "0.5~1.0~1.5",
        "0 2 C~2 5 G",
        "0.5>220.0>A3>0.9>single",
        "Notes on pitch"
      })
  void otherTextInFolderIsPassedOver(String text) {
    assertThat(PitchFiles.isStray(file(text))).isTrue();
  }
}
