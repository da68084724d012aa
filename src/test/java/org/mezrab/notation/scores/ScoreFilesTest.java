package org.mezrab.notation.scores;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mezrab.Cli;
import org.mezrab.TinyData;
import org.mezrab.annotation.Note;
import org.mezrab.dastgah.features.Melodies;
import org.mezrab.dastgah.model.Mode;
import org.mezrab.io.Feedback;
import org.mezrab.melody.features.PitchFiles;

class ScoreFilesTest {
  @TempDir Path folder;

  private Path file(String name, String text) {
    return TinyData.text(folder.resolve(name), text.replace('~', '\n').replace('^', '\t'));
  }

  /** Each table holds half a second of D4, and then a second of E4 koron. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "Microtonal pitch,Duration,MIDI pitch number,MIDI Bend~D,0.5,62,0~[,,,~Ek,1,63,2048",
        "start;end;midi;cents~0;0,5;62;0~0,5;1,5;64;-50",
        "onset_ms,duration,note,Pitch bend~0,500,62,8192~500,1000,64,6144",
        "start end pitch bend~0 0.5 62 0~0.5 1.5 64 -0.5",
        "start,end,note,cents~0,0.5,D4,~0.5,1.5,E4,-50",
        "start,end,midi,cents~0,0.5,62,0~0.5,1.5,63.5,-50",
        "A tune~note,duration (beats)~D4,1~E4 koron,2~rest,1",
        "frequency,duration~293.66,0.5~320.24,1",
        "start,end,hz~0,0.5,293.66~0.5,1.5,320.24",
        "0 0.5 293.66~0.5 1.5 320.24",
        "Sira^Kod^Nota53^Koma53^Ms^Offset~1^51^^0^0^0~2^9^Re4^274^500^0.25~3^9^Mi4b3^280^1000^0.75"
      })
  void tablesOfNotesKeepTheirQuarterTones(String text) {
    Path file = file("a.csv", text);
    List<Note> notes = ScoreFiles.read(file, Feedback.NONE).notes();
    assertThat(notes.stream().map(Note::end)).containsExactly(0.5, 1.5);
    assertThat(notes.get(0).pitch()).isCloseTo(62, within(0.05));
    assertThat(notes.get(1).pitch()).isCloseTo(63.5, within(0.11));
    assertThat(Melodies.read(file, Melodies.TRACKER, Feedback.NONE).keys()[100])
        .isCloseTo((float) notes.get(1).pitch(), within(0.01f));
    assertThat(PitchFiles.isStray(file)).isFalse();
  }

  private static String row(Note note) {
    double bend = 4096 * (note.pitch() - note.key());
    return note.start() + "," + note.end() + "," + note.key() + "," + bend;
  }

  @Test
  void tableWithBendsGetsTheAnswerOfItsMidiFile() {
    List<Note> notes = TinyData.melody(Mode.SHUR.scale(), 62, 80, 1);
    String rows = notes.stream().map(ScoreFilesTest::row).collect(Collectors.joining("~"));
    JsonNode table =
        Cli.run("dastgah", "--json", file("a.csv", "start,end,midi,bend~" + rows)).json();
    JsonNode midi =
        Cli.run("dastgah", "--json", TinyData.midi(folder.resolve("a.mid"), notes)).json();
    assertThat(table.get("family").asText()).isEqualTo("Shur/Nava");
    assertThat(table.get("scale")).isEqualTo(midi.get("scale"));
    assertThat(table.get("tonic")).isEqualTo(midi.get("tonic"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a.mscz|PK|MuseScore",
        "a.sib|x|Sibelius",
        "a.pdf|x|PDF",
        "a.xml|<mei xmlns='m'/>|MEI",
        "a.txt|X:1~T:Daramad~K:C~1 2 3|ABC",
        "a.txt|**kern~4c~8d|Humdrum",
        "a.txt|\\relative { c4 d8 }|LilyPond",
        "a.csv|note,duration~D4,1~E4,1~X,1|a.csv:4: 'X' is no note",
        "a.csv|midi,bend,duration_ticks~62,0,480|not in seconds or beats"
      })
  void whatIsNotReadIsNamed(String name, String text, String message) {
    Cli.run("dastgah", file(name, text)).assertRefused(message);
  }

  @Test
  void otherXmlInFolderIsPassedOver() {
    assertThat(PitchFiles.isStray(file("album.xml", "<album/>"))).isTrue();
    assertThat(PitchFiles.isStray(file("cut.xml", "<score-partwise><part"))).isFalse();
  }
}
