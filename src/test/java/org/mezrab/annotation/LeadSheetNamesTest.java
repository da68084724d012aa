package org.mezrab.annotation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LeadSheetNamesTest {
  private static List<Segment> song(String labels) {
    List<String> each = List.of(labels.split(" ", -1));
    return IntStream.range(0, each.size())
        .mapToObj(i -> new Segment(i, i + 1, each.get(i)))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "G:maj D:7/5 E:min7 C:maj6 N G:maj, G major, G D7/A Em7 C6 N.C. G",
    "E:maj Ab:min C#:min Ab:7/3 A:maj B:sus4 E:maj, E major, E G#m C#m G#7/C A Bsus4 E",
    "C#:maj F#:maj Ab:7 C#:maj/3 B:maj C#:maj, Db major, Db Gb Ab7 Db/F B Db",
    "F#:min Ab:hdim7 C#:7/3 F#:minmaj7 B:min F#:min, F# minor, F#m G#m7b5 C#7/F F#m(maj7) Bm F#m",
    "C:maj C#:dim7 D:min Ab:maj Bb:maj G:7 C:maj, C major, C C#dim7 Dm Ab Bb G7 C",
    "D:min Ap:min/b3 Zabol D:min, D minor, Dm Apm/Cp Zabol Dm"
  })
  void chordsAreSpeltByTheirKey(String labels, String keyName, String names) {
    Key key = Key.estimate(song(labels)).orElseThrow();

    assertThat(key).hasToString(keyName);
    assertThat(song(labels).stream().map(each -> LeadSheetNames.of(each.label(), key)))
        .containsExactly(names.split(" ", -1));
  }

  @Test
  void everyNameReadsBackAsItsChord() {
    for (Quality quality : Quality.COMMON) {
      for (int root = 0; root < 12; root++) {
        Chord chord = Chord.of(root, quality).over(root % 2 == 0 ? 0 : 7);
        assertThat(
                Harte.parse(LeadSheetNames.of(chord.toString(), new Key(5 * root % 12, root > 5))))
            .contains(chord);
      }
    }
    assertThat(Harte.parse("N.C.")).contains(Chord.NONE);
  }

  @Test
  void noChordsHaveNoKey() {
    assertThat(Key.estimate(song("N X"))).isEmpty();
  }
}
