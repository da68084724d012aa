package org.mezrab.notation.scores;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mezrab.TinyData;
import org.mezrab.annotation.Note;
import org.mezrab.io.Archive;
import org.mezrab.io.InputException;
import org.mezrab.io.Numbers;

class MusicXmlReaderTest {
  private static final String KORON = "<accidental>koron</accidental>";
  private static final String FORWARD = "<barline><repeat direction='forward'/></barline>";
  private static final String BACKWARD = "<barline><repeat direction='backward'/></barline>";

  @TempDir Path folder;

  /** A quarter note in octave 4. */
  private static String note(String step, String alter, String more) {
    return "<note><pitch><step>%s</step>%s<octave>4</octave></pitch><duration>1</duration>%s</note>"
        .formatted(step, alter.isEmpty() ? "" : "<alter>" + alter + "</alter>", more);
  }

  private static String note(String step) {
    return note(step, "", "");
  }

  private static String key(String content) {
    return "<attributes><key>" + content + "</key></attributes>";
  }

  private static String ending(String passes, String type) {
    return "<barline><ending number='" + passes + "' type='" + type + "'/></barline>";
  }

  private static String score(String... measures) {
    return Arrays.stream(measures)
        .map(measure -> "<measure number='7'>" + measure + "</measure>")
        .collect(
            Collectors.joining("", "<score-partwise><part id='P1'>", "</part></score-partwise>"));
  }

  private List<Note> read(String text) {
    return ScoreFiles.read(TinyData.text(folder.resolve("a.musicxml"), text)).notes();
  }

  private List<Double> pitches(String... measures) {
    return read(score(measures)).stream().map(Note::pitch).toList();
  }

  private static String timed(List<Note> notes) {
    return notes.stream()
        .map(n -> n.pitch() + " " + Numbers.round(n.start(), 3) + "-" + Numbers.round(n.end(), 3))
        .collect(Collectors.joining(", "));
  }

  @ParameterizedTest
  @CsvSource({
    "-0.5,'',63.5",
    "'',koron,63.5",
    "-0.67,koron,63.5",
    "-1,quarter-flat,63.5",
    "'',slash-flat,63.5",
    "-0.25,quarter-flat,63.75",
    "0,sori,64.5",
    "'',flat,63",
    "-2,flat-flat,62"
  })
  void quarterTonesComeFromAlterationsOrSigns(String alter, String sign, double pitch) {
    String accidental = sign.isEmpty() ? "" : "<accidental>" + sign + "</accidental>";
    assertThat(pitches(note("E", alter, accidental))).containsExactly(pitch);
  }

  @Test
  void signHoldsForItsMeasureUnlessAlterationsSayOtherwise() {
    assertThat(pitches(note("E", "", KORON) + note("E"), note("E")))
        .containsExactly(63.5, 63.5, 64.0);
    assertThat(pitches(note("E", "-0.5", KORON) + note("E", "-0.5", "") + note("E")))
        .containsExactly(63.5, 63.5, 64.0);
  }

  @Test
  void keySignatureHoldsUntilCancelled() {
    String shur =
        key(
            "<key-step>B</key-step><key-alter>-1</key-alter><key-step>E</key-step>"
                + "<key-alter>0</key-alter><key-accidental>koron</key-accidental>");
    String natural = note("E", "", "<accidental>natural</accidental>");
    assertThat(
            pitches(
                shur + note("B") + note("E") + natural + note("E"),
                note("E"),
                key("<fifths>0</fifths>") + note("E")))
        .containsExactly(70.0, 63.5, 64.0, 64.0, 63.5, 64.0);
    String koron = key("<key-step>E</key-step><key-alter>-0.5</key-alter>");
    assertThat(pitches(koron + note("E", "-0.5", "") + note("E"))).containsExactly(63.5, 64.0);
  }

  @Test
  void tiesChordsGracesVoicesAndTempoSetTheTimes() {
    String grace = "<note><grace/><pitch><step>G</step><octave>4</octave></pitch></note>";
    String first =
        "<sound tempo='60'/>" + grace + note("F") + note("E", "", "<tie type='start'/>" + KORON);
    String second =
        note("E", "", "<tie type='stop'/>")
            + "<direction><direction-type><metronome><beat-unit>half</beat-unit>"
            + "<per-minute>60</per-minute></metronome></direction-type></direction>"
            + "<note><rest/><duration>1</duration></note>"
            + note("D")
            + note("A", "", "<chord/>")
            + "<backup><duration>2</duration></backup>"
            + note("C");
    assertThat(timed(read(score(first, second))))
        .isEqualTo(
            "67.0 0.0-0.08, 65.0 0.08-1.0, 63.5 1.0-3.0, 60.0 3.0-3.5, 62.0 3.5-4.0, 69.0 3.5-4.0");
  }

  @Test
  void repeatsAndEndingsArePlayedOut() {
    String thrice = "<barline><repeat direction='backward' times='3'/></barline>";
    assertThat(pitches(note("C") + BACKWARD, note("D"), FORWARD + note("E") + thrice))
        .containsExactly(60.0, 60.0, 62.0, 64.0, 64.0, 64.0);
    assertThat(
            pitches(
                FORWARD + note("C"),
                ending("1, 2", "start") + note("D"),
                note("E") + ending("1, 2", "stop") + BACKWARD,
                ending("3", "start") + note("F") + ending("3", "discontinue"),
                note("G") + BACKWARD))
        .containsExactly(60.0, 62.0, 64.0, 60.0, 62.0, 64.0, 60.0, 65.0, 67.0, 67.0);
  }

  @Test
  void daCapoAndDalSegnoGoBackOnce() {
    assertThat(pitches(note("C") + "<sound fine='yes'/>", note("D") + "<sound dacapo='yes'/>"))
        .containsExactly(60.0, 62.0, 60.0);
    assertThat(
            pitches(
                note("C"),
                "<sound segno='s'/>" + note("D") + "<sound tocoda='c'/>",
                note("E") + "<sound dalsegno='s'/>",
                "<sound coda='c'/>" + note("F")))
        .containsExactly(60.0, 62.0, 64.0, 62.0, 65.0);
  }

  @Test
  void timewisePartsSoundTogetherAtTheirSoundingPitch() {
    String low = "<attributes><transpose><chromatic>-2</chromatic></transpose></attributes>";
    String measure =
        "<measure><part id='a'>" + note("A") + "</part><part id='b'>" + low + note("D") + "</part>";
    assertThat(timed(read("<score-timewise>" + measure + "</measure></score-timewise>")))
        .isEqualTo("69.0 0.0-0.5, 60.0 0.0-0.5");
  }

  @Test
  void compressedAndUtf16ScoresAreRead() throws IOException {
    Archive archive = new Archive();
    archive.put(
        "META-INF/container.xml",
        "<container><rootfiles><rootfile full-path='in/s.xml'/></rootfiles></container>");
    archive.put("in/s.xml", score(note("A")));
    archive.write(folder.resolve("a.mxl"));
    String declared = "<?xml version='1.0' encoding='UTF-8'?>" + score(note("A"));
    Files.writeString(folder.resolve("b.xml"), declared, StandardCharsets.UTF_16);
    for (String name : List.of("a.mxl", "b.xml")) {
      assertThat(timed(ScoreFiles.read(folder.resolve(name)).notes())).isEqualTo("69.0 0.0-0.5");
    }
  }

  @Test
  void otherFilesAreNeverOpened() {
    Path step = TinyData.text(folder.resolve("step.txt"), "A");
    Path type = TinyData.text(folder.resolve("broken.dtd"), "<<<");
    assertThat(read("<!DOCTYPE score-partwise SYSTEM '" + type.toUri() + "'>" + score(note("A"))))
        .hasSize(1);
    String entity = "<!DOCTYPE score-partwise [<!ENTITY e SYSTEM '" + step.toUri() + "'>]>";
    assertRefused(entity + score(note("&e;")), "but is ''");
  }

  @Test
  void limitsAndFaultsAreNamed() {
    String entities =
        "<!DOCTYPE score-partwise [<!ENTITY a '%s'><!ENTITY b '%s'>]>"
            .formatted("x".repeat(10_000), "&a;".repeat(1000));
    String endless = "<barline><repeat direction='backward' times='2000000000'/></barline>";
    assertRefused(entities + score("&b;"), "limit");
    assertRefused(score("<a>".repeat(100) + "</a>".repeat(100)), "limit");
    assertRefused(score(note("A") + endless), "limit");
    assertRefused(score("<sound tempo='0.0001'/>" + note("A")), "12 hours");
    assertRefused(score(note("H")), "measure '7': step should be a letter");
    assertRefused(score(note("A", "x", "")), "alter should be a number");
    assertRefused(score(""), "no pitched notes");
    assertRefused("<score-partwise>\n<part>", "a.musicxml:2: damaged XML");
    assertRefused("<playlist/>", "its root element is 'playlist'");
  }

  private void assertRefused(String text, String message) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
