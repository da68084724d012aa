package org.mezrab.synth;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mezrab.annotation.Chord;
import org.mezrab.annotation.Quality;
import org.mezrab.annotation.Segment;
import org.mezrab.dsp.SeededRandom;

class PassingChordsTest {
  @Test
  void oneChangeIsAlwaysPreparedAlike() {
    List<Segment> song =
        IntStream.range(0, 8)
            .mapToObj(i -> new Segment(2 * i, 2 * i + 2, i % 2 == 0 ? "C:maj" : "D:min"))
            .toList();
    Set<String> heard = new TreeSet<>();
    for (int seed = 0; seed < 40; seed++) {
      List<Segment> result = PassingChords.add(song, new SeededRandom(seed));
      assertThat(result.stream().mapToDouble(Segment::duration).sum()).isEqualTo(16);
      List<String> beforeD =
          result.stream()
              .filter(segment -> segment.end() % 4 == 2)
              .map(Segment::label)
              .distinct()
              .toList();
      assertThat(beforeD).hasSize(1);
      heard.addAll(beforeD);
    }
    assertThat(heard)
        .containsExactlyInAnyOrder(
            "C:maj", Chord.of(1, Quality.DIM).toString(), Chord.of(1, Quality.DIM7).toString());
  }
}
