package org.mezrab.annotation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mezrab.Warnings;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.io.AtomicFiles;
import org.mezrab.io.InputException;

/** Files are written in hexadecimal, at 100 ticks a beat: a tick is 5 ms. */
class MidiFilesTest {
  /** E4 for half a second, and then F4. */
  private static final String NOTES = "00 90405A 64 804000 00 90415A 64 804100";

  private static final String END = "00 FF2F00";
  private static final String NAME = "20".repeat(16);
  private static final String SCALE = "40404040 0E 40404040404040";
  private static final String FINE_SCALE = "4000".repeat(4) + "2000" + "4000".repeat(7);

  @TempDir private Path folder;
  private final Warnings warnings = new Warnings();

  private static byte[] bytes(String hex) {
    return HexFormat.of().parseHex(hex.replace(" ", ""));
  }

  private static String header(int format, int tracks) {
    return "4D546864 00000006 %04X %04X 0064".formatted(format, tracks);
  }

  private static String track(String events) {
    return "4D54726B %08X %s".formatted(bytes(events).length, events);
  }

  private static String sysex(String message) {
    int length = bytes(message).length + 1;
    return "00 F0 %02X%02X %s F7".formatted(0x80 | length >> 7, length & 127, message);
  }

  private static String parameter(int number, int coarse, int fine) {
    return "00 B06500 00 B064%02X 00 B006%02X 00 B026%02X".formatted(number, coarse, fine);
  }

  private Path file(String hex) {
    Path file = folder.resolve("a.mid");
    AtomicFiles.write(file, bytes(hex));
    return file;
  }

  private List<Note> play(String events) {
    return MidiFiles.read(file(header(0, 1) + track(events + END)), warnings).notes();
  }

  static Stream<String> waysToLowerE() {
    String keys = "7F7F7F".repeat(64) + "3F4000" + "7F7F7F".repeat(63);
    String select = parameter(4, 1, 0) + parameter(3, 5, 0);
    return Stream.of(
        sysex("41 10 42 12 401140" + SCALE + "53"),
        sysex("41 10 42 12 401144 0E 5D"),
        sysex("41 10 42 12 401202 00 2C") + sysex("41 10 42 12 401244 0E 5C"),
        sysex("43 10 4C 080045 0E"),
        sysex("43 00 4C 000C 080041" + SCALE + "00"),
        sysex("7E 7F 0801 00" + NAME + keys + "00"),
        sysex("7F 7F 0802 00 01 40 3F4000"),
        sysex("7E 7F 0804 0105" + NAME + keys + "00") + select,
        sysex("7E 7F 0805 0105" + NAME + SCALE + "00") + select,
        select + sysex("7E 7F 0806 0105" + NAME + FINE_SCALE + "00"),
        sysex("7E 7F 0807 0105 01 40 3F4000") + select,
        sysex("7E 7F 0808 037F7F" + SCALE),
        sysex("7F 7F 0809 000001" + FINE_SCALE),
        "00 F0 04 43104C08 00 F7 04 00450EF7",
        "00 F7 09 F0 43104C0800450E F7");
  }

  @ParameterizedTest
  @MethodSource("waysToLowerE")
  void tuningsGiveQuarterTones(String tuning) {
    assertThat(play(tuning + NOTES)).extracting(Note::pitch).containsExactly(63.5, 65.0);
    assertThat(warnings.messages()).isEmpty();
  }

  static Stream<Arguments> pitches() {
    String down = "00 E00030";
    return Stream.of(
        Arguments.of("00 90405A 02 E00030 62 804000 00 E00040 00 90415A 64 804100", 63.5, 65),
        Arguments.of("00 90405A 5F E00030 05 804000 00 90415A 64 804100", 64, 64.5),
        Arguments.of("00 90405A 06 E00030 01 804000 00 90415A 64 804100", 64, 64.5),
        Arguments.of(parameter(0, 0, 50) + "00 E00000" + NOTES, 63.5, 64.5),
        Arguments.of(down + parameter(0, 4, 0) + NOTES, 63, 64),
        Arguments.of(parameter(0, 2, 0) + "00 B06301 00 B0060C" + down + NOTES, 63.5, 64.5),
        Arguments.of("00 B0653D 00 B06400 00 B0060C" + down + NOTES, 63.5, 64.5),
        Arguments.of(down + "00 90405A 64 804000 00 B07900 00 90415A 64 804100", 63.5, 65),
        Arguments.of(parameter(1, 32, 0) + parameter(2, 66, 0) + NOTES, 65.5, 66.5),
        Arguments.of(sysex("7F 7F 0403 0020") + sysex("7F 7F 0404 0041") + NOTES, 64.5, 65.5),
        Arguments.of(sysex("41 10 42 12 400000 0002000C 32") + NOTES, 63.5, 64.5),
        Arguments.of(sysex("41 10 42 12 402110 44 4B") + down + NOTES, 63, 64),
        Arguments.of(sysex("43 10 4C 080008 42") + NOTES, 66, 67),
        Arguments.of(sysex("43 10 4C 080045 0E") + sysex("43 10 4C 00007E 00") + NOTES, 64, 65),
        Arguments.of(down + sysex("7E 7F 0901") + NOTES, 64, 65),
        Arguments.of(sysex("7E 7F 0808 037F7E" + SCALE) + NOTES, 64, 65),
        Arguments.of(sysex("7F 7F 0802 05 01 40 3F4000") + NOTES, 64, 65));
  }

  @ParameterizedTest
  @MethodSource("pitches")
  void bendsParametersAndResetsAreFollowed(String events, double first, double second) {
    assertThat(play(events)).extracting(Note::pitch).containsExactly(first, second);
  }

  @ParameterizedTest
  @ValueSource(strings = {"78", "7B", "7C", "7F"})
  void controllersEndNotes(String controller) {
    assertThat(play("00 90405A 64 B0" + controller + "00 8768 90415A 64 804100"))
        .extracting(Note::duration)
        .containsExactly(0.5, 0.5);
  }

  @Test
  void drumPartsOfEachMakerAreDrums() {
    String xg = sysex("43 10 4C 00007E 00") + "00 B0007F";
    for (String setup : List.of(sysex("41 10 42 12 401115 02 18"), xg, "00 B00078")) {
      assertThat(play(setup + NOTES)).extracting(Note::channel).containsOnly(Note.DRUMS);
    }
  }

  @Test
  void portsHaveBendsOfTheirOwn() {
    String other = track("00 FF210101 00 E00030" + END);
    assertThat(MidiFiles.read(file(header(1, 2) + other + track(NOTES + END))).notes())
        .extracting(Note::pitch)
        .containsExactly(64.0, 65.0);
  }

  static Stream<String> irregularFiles() {
    String plain = header(0, 1) + track(NOTES + END);
    return Stream.of(
        "52494646 FF000000 524D4944 64617461 2A000000" + plain + "4C495354 04000000 494E464F",
        "00".repeat(128) + plain + "1A1A1A",
        header(0, 1)
            + track("00 90405A 00 FF010141 64 4000" + sysex("7D01") + "00 415A 64 4100" + END),
        header(0, 1) + track(NOTES),
        header(0, 1) + track("00 F8 00 F20000 00 FF5103000000" + NOTES.replace("5A", "C8") + END),
        header(1, 2) + track(END) + "58464948 00000002 0000" + track(NOTES + END),
        header(0, 1) + track(END) + track(NOTES + END + "0000"),
        header(1, 2) + "4D54726B 00000009" + END + track(NOTES + END),
        header(0, 1) + "4D54726B 00000008" + NOTES + END,
        header(0, 1) + "4D54726B 00000000" + NOTES + END,
        header(0, 1) + "4D54726B FFFFFFFF" + NOTES + END,
        "4D546864 00000008 0000 0001 E708 0000" + track(NOTES + END),
        header(2, 2) + track("00 90405A 64 804000" + END) + track("00 90415A 64 804100" + END));
  }

  @ParameterizedTest
  @MethodSource("irregularFiles")
  void whatPlayersAcceptIsRead(String hex) {
    assertThat(MidiFiles.read(file(hex), warnings).notes())
        .extracting(Note::key, Note::start, Note::end)
        .containsExactly(tuple(64, 0.0, 0.5), tuple(65, 0.5, 1.0));
    assertThat(warnings.messages()).isEmpty();
  }

  @Test
  void fileCutAnywhereIsReportedAndKeepsItsEarlierNotes() {
    String whole = (header(1, 2) + track(END) + track(NOTES + END)).replace(" ", "");
    int firstNote = whole.indexOf("90405A") + 6;
    for (int length = 0; length < whole.length(); length += 2) {
      Path cut = file(whole.substring(0, length));
      assertThatThrownBy(() -> MidiFiles.read(cut)).isInstanceOf(InputException.class);
      Warnings own = new Warnings();
      if (length < firstNote) {
        assertThatThrownBy(() -> MidiFiles.read(cut, own)).hasMessageContaining("damaged");
      } else {
        assertThat(MidiFiles.read(cut, own).notes().get(0).key()).isEqualTo(64);
        assertThat(own.messages()).singleElement().asString().contains("track 2 breaks off");
      }
    }
  }

  @Test
  void randomMelodiesSurviveTheJdksWriter() {
    for (int seed = 0; seed < 100; seed++) {
      SeededRandom random = new SeededRandom(seed, 0);
      List<Note> notes = new ArrayList<>();
      double time = 0;
      for (int i = 0; i < 30; i++) {
        double end = time + random.between(1, 400) / 100.0;
        notes.add(
            Note.of(
                time, end, random.between(0, 15), random.uniform(20, 100), random.between(1, 127)));
        time = end + random.pick(0, 0, 1, 300);
      }
      Path file = file(HexFormat.of().formatHex(MidiFiles.format(Score.bent(notes, 0))));
      assertThat(MidiFiles.read(file).notes())
          .as("seed " + seed)
          .zipSatisfy(
              notes,
              (read, written) -> {
                assertThat(new double[] {read.start(), read.end(), read.pitch()})
                    .containsExactly(
                        new double[] {written.start(), written.end(), written.pitch()},
                        within(0.001));
                assertThat(read.channel()).isEqualTo(written.channel());
                assertThat(read.velocity()).isEqualTo(written.velocity());
              });
    }
  }
}
