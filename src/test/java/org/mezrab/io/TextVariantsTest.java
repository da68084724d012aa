package org.mezrab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mezrab.SharedData;
import org.mezrab.TinyData;
import org.mezrab.Warnings;
import org.mezrab.annotation.LabelFiles;
import org.mezrab.annotation.OnsetFiles;
import org.mezrab.annotation.Segment;
import org.mezrab.dastgah.features.Melodies;
import org.mezrab.dastgah.metrics.GroundTruth;
import org.mezrab.train.data.Example;
import org.mezrab.train.data.Examples;

/** Every text format, as people and spreadsheets save it. */
class TextVariantsTest {
  private static final List<Segment> LABELS =
      List.of(new Segment(0, 1.5, "C:maj"), new Segment(1.5, 3.25, "A:min(9,11)"));
  private static final String LAB = "0.0 1.5 C:maj\n1.5 3.25 A:min(9,11)\n";

  @TempDir private Path folder;

  private Path file(String name, String text) {
    return TinyData.text(folder.resolve(name), text);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        LAB,
        "\uFEFF0.0 1.5 C:maj\r\n1.5 3.25 A:min(9,11)\r\n",
        "0.0\t1.5\tC:maj\r1.5\t3.25\tA:min(9,11)",
        "  0.0 \t 1.5   C:maj \n\n\n1.5\u00A03.25 A:min(9,11)\n\n",
        "0,0;1,5;C:maj\n1,5;3,25;A:min(9,11)\n",
        "0,0 1,5 C:maj\n1,5 3,25 A:min(9,11)\n",
        "0.0,1.5,C:maj\n1.5,3.25,\"A:min(9,11)\"\n",
        "0.0, 1.5, C:maj\n1.5, 3.25, A:min(9,11)\n",
        "My song;;\n;;\nT_Start;T_End;Chord\n0;1.5;C:maj\n;;\n1.5;3.25;A:min(9,11)\n",
        "sep=,\nChord,End,Start,Note\nC:maj,1.5,0,x\n\"A:min(9,11)\",3.25,1.5,y\n",
        "۰٫۰ ۱٫۵ C:maj\n١.٥ ٣.٢٥ A:min(9,11)\n",
        "# made by hand\n0 15e-1 C:maj\n1.5 3.25 A:min(9,11)\n",
        "1.5 3.25 A:min(9,11)\n0 1.5 C:maj\n",
        "0 1.499 C:maj\n1.5 3.25 A:min(9,11)\n",
        "0 1.52 C:maj\n1.5 3.25 A:min(9,11)\n3.25 3.25 N\n",
        ",0,1.5,C:maj\n,1.5,3.25,\"A:min(9,11)\"\n"
      })
  void labelsAreReadAlike(String text) {
    Warnings warnings = new Warnings();
    assertThat(LabelFiles.readChords(file("a.lab", text), warnings)).isEqualTo(LABELS);
    assertThat(warnings.messages()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UTF-8",
        "UTF-16",
        "UTF-16LE",
        "UTF-16BE",
        "x-UTF-16LE-BOM",
        "X-UTF-32LE-BOM",
        "windows-1256"
      })
  void persianManifestIsReadInAnyEncoding(String charset) {
    Path manifest = folder.resolve("manifest.csv");
    AtomicFiles.write(
        manifest,
        "Title\r\n\r\nPATH;Dastgah;Shahed (Hz)\r\nsub\\a.mp3;همايون;440,0\r\nb.mp3;چهارگاه;\r\n"
            .getBytes(Charset.forName(charset)));
    List<GroundTruth> rows = Examples.list(folder, Set.of()).stream().map(GroundTruth::of).toList();
    assertThat(rows).extracting(GroundTruth::mode).containsExactly("Homayun", "Chahargah");
    assertThat(rows.get(0).shahed()).hasValue(69);
    assertThat(rows.get(0).example().file()).isEqualTo(folder.resolve("sub/a.mp3"));
  }

  @Test
  void strayByteDoesNotTurnUtf8IntoCodePage() {
    Path file = folder.resolve("a.txt");
    AtomicFiles.write(
        file,
        ByteBuffer.allocate(8)
            .put("شور\n".getBytes(StandardCharsets.UTF_8))
            .put((byte) 0xE9)
            .array());
    assertThatThrownBy(() -> TextFiles.read(file))
        .hasMessageContaining("a.txt:2: a byte that is not UTF-8");
  }

  @Test
  void manifestKeepsPathsThatStartWithHashAndTakesGroupedOrMissingNumbers() {
    List<Example> examples =
        Examples.list(
            file(
                "m.csv",
                "path;dastgah;shahed_hz\n# a comment\n#1 hit.mp3;Shur;1 760,0\nb.mp3;Shur;NA\n"),
            Set.of());
    assertThat(examples)
        .extracting(example -> GroundTruth.of(example).shahed())
        .containsExactly(OptionalDouble.of(93), OptionalDouble.empty());
  }

  @Test
  void westernCodePageIsNotTakenForPersian() {
    Path file = folder.resolve("a.txt");
    AtomicFiles.write(file, "Müller, Ångström".getBytes(Charset.forName("windows-1252")));
    assertThat(TextFiles.read(file)).isEqualTo("Müller, Ångström");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.00\t440\n0.01\t440\n0.02\t0\n0.03\t220\n",
        "Time_s F0_Hz\n0.00 440\n0.01 440\n0.02 --undefined--\n0.03 220\n",
        "time;hz\n0,00;440,0\n0,01;440,0\n0,02;-1\n0,03;220,0\n",
        "frequency,time,confidence\n440,0,1\n440,0.01,1\nNaN,0.02,0\n220,0.03,1\n"
      })
  void pitchTracksAreReadAlike(String text) {
    assertThat(Melodies.read(file("a.csv", text), Melodies.TRACKER, Feedback.NONE).keys())
        .containsExactly(69, 69, 0, 57);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.5\n1.25\n",
        "0,5\r\n1,25\r\n",
        "Time,Note\n0.5,A\n1.25,B\n",
        "1.25\t1.25\tE4 koron\n0.5\t0.5\tD4\n"
      })
  void onsetsAreReadAlike(String text) {
    assertThat(OnsetFiles.read(file("a.txt", text), "", Feedback.NONE)).containsExactly(0.5, 1.25);
  }

  @Test
  void largeGapsAndOverlapsAreReportedWithTheirLines() {
    Warnings warnings = new Warnings();
    Path file = file("a.lab", "0 1 C\n2 4 G\n\n3 5 F\n");
    assertThat(LabelFiles.readChords(file, warnings))
        .containsExactly(
            new Segment(0, 1, "C"),
            new Segment(1, 2, "N"),
            new Segment(2, 3, "G"),
            new Segment(3, 5, "F"));
    assertThat(warnings.messages())
        .satisfiesExactly(
            gap -> assertThat(gap).startsWith(file + ":2: a gap"),
            overlap -> assertThat(overlap).startsWith(file + ":4: an overlap"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 2 H:maj|:1: 'H:maj' is not a chord",
        "0 1 C~1 x G~2 3 H|:2: column 2 should be a number",
        "0 1|:1: the label is missing",
        "just words|:1: expected rows",
        "~|holds no labels"
      })
  void badLabelsNameTheirPlaceAndCause(String text, String message) {
    Path file = file("a.lab", text.replace('~', '\n'));
    assertThatThrownBy(() -> LabelFiles.readChords(file, Feedback.NONE))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(file.toString())
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0 1 C~1 2 H:maj|:2: 'H:maj' is not a chord",
        "0 1 C~1 x G|:2: column 2 should be a number",
        "0 1 C~~3 2 G|:3: 3.0 to 2.0 is not an interval",
        "O 1 C~1 2 G|:1: column 1",
        "#DIV/0! 1 C~1 2 G|:1: column 1"
      })
  void oneBadRowIsWarnedOfWithItsPlaceAndCause(String text, String message) {
    Path file = file("a.lab", text.replace('~', '\n'));
    Warnings heard = new Warnings();
    assertThat(LabelFiles.readChords(file, heard)).isNotEmpty();
    assertThat(heard.messages()).singleElement().asString().startsWith(file + message);
  }

  @Test
  void jamsOfGuitarSetIsRead() {
    assertThat(
            LabelFiles.readChords(
                SharedData.path("chords/recordings/00_BN1-129-Eb_comp.jams"), Feedback.NONE))
        .first()
        .extracting(Segment::label)
        .isEqualTo("D#:maj");
  }

  @Test
  void spreadsheetsGetFormulasAsText() {
    assertThat(Csv.format(List.of(List.of("=cmd()", "@a", "-1.5", "a,b"))))
        .isEqualTo("'=cmd(),'@a,-1.5,\"a,b\"\n");
    assertThat(Csv.unguard("'=cmd()")).isEqualTo("=cmd()");
  }
}
