package org.mezrab.notation.scores;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.Schema;
import javax.xml.validation.SchemaFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mezrab.TinyData;
import org.mezrab.annotation.Note;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.notation.Accidental;
import org.mezrab.notation.KeySignature;
import org.mezrab.notation.Letter;
import org.mezrab.notation.NoteName;
import org.mezrab.notation.PitchName;
import org.mezrab.notation.Tuning;
import org.mezrab.notation.WeightedPitch;
import org.xml.sax.SAXException;

class MusicXmlWriterTest {
  private static final Schema SCHEMA = schema();

  /** Shur on D, with an ornament, a riz, a lowered fifth, and a breath. */
  private static final List<Sheet.Played> PHRASES =
      List.of(
          note(0, 0.3, "D4"),
          note(0.3, 0.36, "F4"),
          note(0.36, 0.66, "E4 koron"),
          new Sheet.Played(0.66, 1.9, NoteName.of("G4"), true, true),
          note(2.5, 2.65, "A4 koron"),
          note(2.65, 2.8, "Bb4"),
          note(2.8, 3.1, "A4"),
          note(3.1, 3.4, "A4"),
          note(3.4, 4, "D4"));

  @TempDir private Path folder;

  /** The schema imports two others from the network, of which it needs only some attributes. */
  private static Schema schema() {
    String head =
        "<schema xmlns='http://www.w3.org/2001/XMLSchema' targetNamespace='%s'>%s</schema>";
    String xml =
        head.formatted(
            XMLConstants.XML_NS_URI, "<attribute name='lang'/><attribute name='space'/>");
    String links =
        head.formatted(
            "http://www.w3.org/1999/xlink",
            Stream.of("href", "type", "role", "title", "show", "actuate")
                .map(name -> "<attribute name='" + name + "'/>")
                .collect(Collectors.joining()));
    try (InputStream in =
        MusicXmlWriterTest.class.getResourceAsStream("/META-INF/jaxb/xsd/musicxml.xsd")) {
      String own =
          new String(in.readAllBytes(), StandardCharsets.UTF_8)
              .replaceAll(" schemaLocation=\"[^\"]*\"", "");
      SchemaFactory factory = SchemaFactory.newDefaultInstance();
      factory.setProperty(XMLConstants.ACCESS_EXTERNAL_SCHEMA, "");
      return factory.newSchema(
          Stream.of(xml, links, own).map(MusicXmlWriterTest::source).toArray(StreamSource[]::new));
    } catch (IOException | SAXException e) {
      throw new IllegalStateException(e);
    }
  }

  private static StreamSource source(String text) {
    return new StreamSource(new StringReader(text));
  }

  private static Sheet.Played note(double start, double end, String name) {
    return new Sheet.Played(start, end, NoteName.of(name), false, false);
  }

  private static Sheet sheet(List<Sheet.Played> notes) {
    List<WeightedPitch> pitches =
        notes.stream()
            .map(note -> new WeightedPitch(note.name().key(), note.end() - note.start()))
            .toList();
    return FreeRhythm.write(
        notes, KeySignature.of(Tuning.of(pitches, OptionalDouble.of(440)), pitches));
  }

  private static String valid(List<Sheet.Played> notes) throws IOException, SAXException {
    String score = MusicXmlWriter.write(sheet(notes), "درآمد <1> & \u0001", "remark");
    SCHEMA.newValidator().validate(source(score));
    return score;
  }

  @Test
  void freeRhythmHasFewValuesAndBreaksAtEachBreath() {
    assertThat(sheet(PHRASES).phrases())
        .map(
            phrase ->
                phrase.notes().stream()
                    .map(written -> written.value().name())
                    .collect(Collectors.joining(" ")))
        .containsExactly("EIGHTH GRACE EIGHTH HALF", "SIXTEENTH SIXTEENTH EIGHTH EIGHTH QUARTER");
  }

  @Test
  void scoreHasTheSignsOfPersianNotation() throws IOException, SAXException {
    String score = valid(PHRASES).replaceAll(">\\s+<", "><");
    assertThat(score)
        .contains(
            "<key-step>B</key-step><key-alter>-1</key-alter><key-accidental>flat</key-accidental>"
                + "<key-step>E</key-step><key-alter>-0.5</key-alter><key-accidental>koron</key-accidental></key>")
        .containsSubsequence(
            "<grace", "<tremolo", "<breath-mark", "<accidental>koron<", "<accidental>natural<")
        .containsOnlyOnce("<accidental>natural<");
    assertThatThrownBy(
            () -> SCHEMA.newValidator().validate(source(score.replace("koron", "coron"))))
        .isInstanceOf(SAXException.class);
  }

  @Test
  void scoreWithoutNotesIsValid() throws IOException, SAXException {
    assertThat(valid(List.of())).contains("<rest");
  }

  @Test
  void signatureIsCompletedFromTheScale() {
    List<Sheet.Played> shurOnG =
        List.of(
            note(0, 1, "F3"),
            note(1, 2, "G3"),
            note(2, 3, "A3 koron"),
            note(3, 4, "Bb3"),
            note(4, 5, "C4"),
            note(5, 6, "D4"));
    assertThat(sheet(shurOnG).signature().signs())
        .map(PitchName::toString)
        .containsExactly("Bb", "Eb", "A koron");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void anyMelodyIsValidAndReadsBack(int seed) throws IOException, SAXException {
    SeededRandom random = new SeededRandom(seed);
    List<Sheet.Played> notes = new ArrayList<>();
    for (double time = 0; notes.size() < 200; ) {
      double end = time + random.logUniform(0.04, 2);
      NoteName name =
          new NoteName(
              new PitchName(
                  random.pick(List.of(Letter.values())), random.pick(List.of(Accidental.values()))),
              random.between(2, 5));
      notes.add(new Sheet.Played(time, end, name, random.chance(0.2), false));
      time = end + (random.chance(0.1) ? 1 : 0);
    }
    Path file = TinyData.text(folder.resolve("a.musicxml"), valid(notes));
    assertThat(ScoreFiles.read(file).notes())
        .map(Note::pitch)
        .isEqualTo(notes.stream().map(note -> note.name().key()).toList());
  }
}
