package org.mezrab.annotation;

import static org.assertj.core.api.Assertions.assertThat;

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
        "Bb>|Bp:maj",
        "Csus7/G|C:sus4(b7)/5",
        "Csus47|C:sus4(b7)",
        "Csus9|C:sus4(b7,9)",
        "Csus4(9)|C:sus4(9)",
        "Csus24|C:sus4(2)",
        "Csus4maj7|C:sus4(7)",
        "C:sus(7)|C:sus4(7)",
        "C7alt|C:7(b9,#9,#11,b13)",
        "Calt/E|C:7(b9,#9,#11,b13)/3",
        "C^7|C:maj7",
        "C^|C:maj7",
        "C-^9|C:minmaj7(9)",
        "Ch7|C:hdim7",
        "C7M|C:maj7",
        "C7M(9)|C:maj9",
        "Cm7M|C:minmaj7",
        "Cm(7M)|C:minmaj7",
        "Cm/maj7|C:minmaj7",
        "Cm+7|C:minmaj7",
        "Cm(maj7)(9)|C:minmaj7(9)",
        "C7/9|C:9",
        "C7/b9/E|C:7(b9)/3",
        "C7(9/13)|C:9(13)",
        "C7(9-)|C:7(b9)",
        "Cm7(5-)|C:hdim7",
        "Cm7/b5|C:hdim7",
        "C7+|C:aug(b7)",
        "C7+9|C:7(#9)",
        "C7b9+|C:aug(b7,b9)",
        "C-5|C:1(3,b5)",
        "Cm4|C:min(4)",
        "C(7)|C:7",
        "Cº7|C:dim7",
        "C⁷|C:7",
        "C–7|C:min7",
        "CMI7|C:min7",
        "CMA9|C:maj9",
        "C minor|C:min",
        "Cdom7|C:7",
        "C7(no3)|C:5(b7)",
        "C:6/9|C:maj6(9)",
        "C:maj6/9|C:maj6/2",
        "Am7/b7|A:min7/b7",
        "C:M7|C:maj7"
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
        "C65",
        "C7altx",
        "Daramad",
        "Bayat",
        "C/Ep",
        "درآمد"
      })
  void otherTextIsNoChord(String label) {
    assertThat(Harte.parse(label)).isEmpty();
  }
}
