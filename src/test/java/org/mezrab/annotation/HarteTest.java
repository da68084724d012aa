package org.mezrab.annotation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HarteTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "C|C:maj",
        "Db:min7/b7|C#:min7/b7",
        "Cb:dim|B:dim",
        "F##:7|G:7",
        "A:(3,5,b7,b9)|A:7(b9)",
        "C:maj(*3)|C:5",
        "E/5|E:maj/5",
        "G:sus4(b7)|G:sus4(b7)",
        "C:1/1|C:1",
        "D:13|D:13",
        "Fmaj7/C|F:maj7/5",
        "E/G#|E:maj/3",
        "Bbm7|Bb:min7",
        "F♯m|F#:min",
        "Cadd9|C:maj(9)",
        "N.C.|N",
        "B♭Δ7|Bb:maj7",
        "Bm7b5|B:hdim7",
        "Bø|B:hdim7",
        "C°7|C:dim7",
        "G7sus4|G:sus4(b7)",
        "Dsus|D:sus4",
        "C+|C:aug",
        "C6/9|C:maj6(9)",
        "Am(maj7)|A:minmaj7",
        "AmM7|A:minmaj7",
        "A-7|A:min7",
        "E7#9|E:7(#9)",
        "E5|E:5",
        "CM7|C:maj7",
        "Cmaj|C:maj",
        "Cdim|C:dim",
        "Cmadd9|C:min(9)",
        "c:MAJ7|C:maj7",
        "X|X",
        "Ap:min|Ap:min",
        "A-koron:min|Ap:min",
        "F>|F>:maj",
        "Fsori:7|F>:7",
        "Epm|Ep:min",
        "Bb>|Bp:maj"
      })
  void spellingsAreRead(String label, String harte) {
    assertThat(Harte.parse(label).map(Chord::toString)).contains(harte);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "H",
        "C:",
        "C:foo",
        "C:maj(",
        "C:maj()",
        "C:maj(14)",
        "C/",
        "C/0",
        "C:maj/3/5",
        "Daramad",
        "Bayat",
        "C/Ep",
        "درآمد"
      })
  void otherTextIsNoChord(String label) {
    assertThat(Harte.parse(label)).isEmpty();
  }

  @Test
  void quarterTonesHaveNamesAndOctaves() {
    assertThat(DoubleStream.of(69, 63.5, 65.5, 59.5, 60).mapToObj(NoteNames::ofKey))
        .containsExactly("A4", "E4 koron", "F4 sori", "C4 koron", "C4");
  }
}
