package org.mezrab.notation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.mezrab.TinyData;
import org.mezrab.annotation.Note;
import org.mezrab.dastgah.model.Mode;
import org.mezrab.dsp.SeededRandom;

class TuningTest {
  private static Tuning tuning(List<Note> notes, double detuning) {
    return Tuning.of(
        notes.stream().map(n -> new WeightedPitch(n.pitch() + detuning, n.duration())).toList(),
        OptionalDouble.empty());
  }

  private static List<NoteName> names(List<Note> notes, double detuning) {
    Tuning tuning = tuning(notes, detuning);
    return notes.stream().map(note -> tuning.name(note.pitch() + detuning)).toList();
  }

  private static List<Note> scale(Mode mode, double tonic) {
    return Arrays.stream(mode.scale())
        .mapToObj(cents -> Note.of(0, cents == 0 ? 3 : 1, 0, tonic + cents / 100.0, 90))
        .toList();
  }

  /** Segah's tonic is a koron. */
  private static double tonic(Mode mode, int key) {
    return mode == Mode.SEGAH ? key - 0.5 : key;
  }

  @ParameterizedTest
  @CsvSource({
    "SHUR,62,D4/E4 koron/F4/G4/A4/Bb4/C5",
    "SHUR,64,E4/F4 sori/G4/A4/B4/C5/D5",
    "SHUR,58,Bb3/C4 koron/Db4/Eb4/F4/Gb4/Ab4",
    "SHUR,61,C#4/D4 sori/E4/F#4/G#4/A4/B4",
    "SEGAH,68.5,A4 koron/Bb4/C5/D5 koron/Eb5/F5/G5",
    "CHAHARGAH,62,D4/E4 koron/F#4/G4/A4/B4 koron/C#5",
    "HOMAYUN,55,G3/A3 koron/B3/C4/D4/Eb4/F4",
    "MAHUR,65,F4/G4/A4/Bb4/C5/D5/E5",
    "MAHUR,64,E4/F#4/G#4/A4/B4/C#5/D#5"
  })
  void scalesAreSpeltAsPersianNotationSpellsThem(Mode mode, double tonic, String written) {
    assertThat(
            names(scale(mode, tonic), 0.28).stream()
                .map(NoteName::toString)
                .collect(Collectors.joining("/")))
        .isEqualTo(written);
  }

  @Property(tries = 300)
  void detunedMelodiesKeepTheirNames(
      @ForAll Mode mode,
      @ForAll @IntRange(min = 55, max = 66) int key,
      @ForAll @DoubleRange(min = -45, max = 45) double cents,
      @ForAll @IntRange(max = 1000) int seed) {
    List<Note> notes = new ArrayList<>(TinyData.melody(mode.scale(), tonic(mode, key), 60, seed));
    notes.addAll(scale(mode, tonic(mode, key)));
    List<NoteName> names = names(notes, cents / 100);
    assertThat(names).isEqualTo(names(notes, 0));
    assertThat(names.stream().map(NoteName::key))
        .containsExactlyElementsOf(notes.stream().map(Note::pitch).toList());
    assertThat(tuning(notes, cents / 100).cents()).isCloseTo(cents, within(1.0));
  }

  @ParameterizedTest
  @EnumSource(Mode.class)
  void eachDegreeHasItsOwnLetter(Mode mode) {
    for (int key : new int[] {60, 62, 64, 65, 67, 69, 70, 71}) {
      assertThat(names(scale(mode, tonic(mode, key)), 0).stream().map(n -> n.pitch().letter()))
          .as("on key %d", key)
          .containsExactlyInAnyOrder(Letter.values());
    }
  }

  /** Korons are played low, and every note a little off. */
  @ParameterizedTest
  @EnumSource(Mode.class)
  void looseIntonationKeepsTheNames(Mode mode) {
    List<Note> written = TinyData.melody(mode.scale(), tonic(mode, 67), 200, 5);
    SeededRandom random = new SeededRandom(1);
    List<Note> played = new ArrayList<>();
    for (Note note : written) {
      double error = random.uniform(-0.18, 0.18) - (note.pitch() % 1 == 0 ? 0 : 0.15);
      played.add(Note.of(note.start(), note.end(), 0, note.pitch() + error, 90));
    }
    assertThat(names(played, -0.25)).isEqualTo(names(written, 0));
  }

  @Test
  void rareVariableNoteKeepsItsOwnName() {
    List<Note> notes = new ArrayList<>(TinyData.melody(Mode.DASHTI.scale(), 55, 300, 2));
    notes.add(Note.of(0, 0.2, 0, 61.5, 90));
    assertThat(tuning(notes, 0).name(61.5)).hasToString("D4 koron");
    assertThat(tuning(notes, 0).name(62)).hasToString("D4");
  }

  @ParameterizedTest
  @CsvSource({"0.52,50", "-0.52,-50", "0.49,49"})
  void halfwayBetweenTwoKeysTheUsualOneWins(double detuning, double cents) {
    Tuning tuning = tuning(scale(Mode.SHUR, 67), detuning);
    assertThat(tuning.name(67 + detuning)).hasToString("G4");
    assertThat(tuning.cents()).isCloseTo(cents, within(0.5));
  }

  @Test
  void referencePitchFixesTheTuning() {
    List<WeightedPitch> shurOnC =
        scale(Mode.SHUR, 60).stream().map(note -> new WeightedPitch(note.pitch(), 1)).toList();
    Tuning tuning = Tuning.of(shurOnC, OptionalDouble.of(392));
    assertThat(tuning.cents()).isCloseTo(-200, within(0.1));
    assertThat(tuning.name(61.5)).hasToString("E4 koron");
  }

  @Test
  void withoutNotesTheTuningIsTheStandard() {
    Tuning tuning = Tuning.of(List.of(new WeightedPitch(0, 1)), OptionalDouble.empty());
    assertThat(tuning.cents()).isZero();
    assertThat(DoubleStream.of(69, 63.5, 65.5, 59.5, 60).mapToObj(k -> tuning.name(k).toString()))
        .containsExactly("A4", "E4 koron", "F4 sori", "C4 koron", "C4");
  }

  @Test
  void namesAreReadBackAndBendTheirOwnKeys() {
    for (PitchName pitch : PitchName.ALL) {
      NoteName name = new NoteName(pitch, 3);
      assertThat(NoteName.of(name.toString())).isEqualTo(name);
    }
    assertThat(NoteName.of("E4 koron").played(0, 1, 90)).isEqualTo(new Note(0, 1, 0, 63.5, 64, 90));
    assertThat(NoteName.of("F4 sori").played(0, 1, 90)).isEqualTo(new Note(0, 1, 0, 65.5, 65, 90));
  }
}
