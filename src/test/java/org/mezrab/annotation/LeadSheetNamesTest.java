package org.mezrab.annotation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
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

  @ParameterizedTest
  @CsvSource({
    "B:maj/3, 3, true, B/D#",
    "E:maj/3, 1, false, E/G#",
    "F:min/b3, 6, false, Fm/Ab",
    "C:7/b7, 6, false, C7/Bb",
    "B:dim7/bb7, 0, false, Bdim7/Ab",
    "B:min6/6, 0, false, Bm6/G#"
  })
  void bassFollowsThePrintedRoot(String label, int tonic, boolean minor, String name) {
    assertThat(LeadSheetNames.of(label, new Key(tonic, minor))).isEqualTo(name);
  }

  /** The tones above the root are given as pairs of semitones and letters. */
  @ParameterizedTest
  @CsvSource({
    "MAJ, 4 2 7 4",
    "MIN, 3 2 7 4",
    "DIM, 3 2 6 4",
    "AUG, 4 2 8 4",
    "SUS4, 5 3 7 4",
    "SUS2, 2 1 7 4",
    "DOM7, 4 2 7 4 10 6",
    "MAJ7, 4 2 7 4 11 6",
    "MIN7, 3 2 7 4 10 6",
    "MINMAJ7, 3 2 7 4 11 6",
    "MAJ6, 4 2 7 4 9 5",
    "MIN6, 3 2 7 4 9 5",
    "DIM7, 3 2 6 4 9 6",
    "HDIM7, 3 2 6 4 10 6"
  })
  void bassIsToneOfThePrintedChordInEveryKey(Quality quality, String tones) {
    int[] pairs = Arrays.stream(tones.split(" ")).mapToInt(Integer::parseInt).toArray();
    for (int key = 0; key < 24; key++) {
      for (int root = 0; root < 12; root++) {
        for (int i = 0; i < pairs.length; i += 2) {
          Chord chord = Chord.of(root, quality).over(pairs[i]);
          String name = LeadSheetNames.of(chord.toString(), new Key(key % 12, key >= 12));
          char letter = (char) ('A' + (name.charAt(0) - 'A' + pairs[i + 1]) % 7);
          assertThat(name).endsWith("/" + written(letter, root + pairs[i]));
        }
      }
    }
  }

  /** A pitch class on a letter; a lead sheet moves on to the next letter for E#, Cb or F##. */
  private static String written(char letter, int semitone) {
    String naturals = "C D EF G A B";
    int pitch = semitone % 12;
    if (naturals.charAt(pitch) != ' ') {
      return naturals.substring(pitch, pitch + 1);
    }
    boolean raised = Math.floorMod(pitch - naturals.indexOf(letter), 12) < 6;
    return raised ? naturals.charAt(pitch - 1) + "#" : naturals.charAt(pitch + 1) + "b";
  }

  @Test
  void noChordsHaveNoKey() {
    assertThat(Key.estimate(song("N X"))).isEmpty();
  }
}
