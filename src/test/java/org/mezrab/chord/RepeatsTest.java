package org.mezrab.chord;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.mezrab.chord.model.Repeats;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.io.Matrix;

class RepeatsTest {
  private static final int VERSE = 200;
  private static final int COLUMNS = 13;

  /**
   * One output that is 0, and pitch classes that change every ten frames and come round each
   * period.
   */
  private static Matrix song(int frames, int period) {
    Matrix song = new Matrix(frames, COLUMNS);
    for (int frame = 0; frame < frames; frame++) {
      int root = new SeededRandom(frame % period / 10).between(0, 11);
      for (int interval : new int[] {0, 4, 7}) {
        song.values()[frame * COLUMNS + 1 + (root + interval) % 12] = 1;
      }
    }
    return song;
  }

  @Test
  void whatOneVerseHeardIsSharedWithItsRepeatsAlone() {
    Matrix song = song(3 * VERSE, VERSE);
    song.values()[100 * COLUMNS] = 1;

    Matrix averaged = Repeats.average(song, 1);

    for (int frame = 0; frame < song.rows(); frame++) {
      assertThat(averaged.get(frame, 0))
          .isCloseTo(frame % VERSE == 100 ? 1 / 3f : 0, within(1e-3f));
    }
  }

  @Test
  void songWithoutRepeatsStaysAsItIs() {
    Matrix song = song(600, 600);

    assertThat(Repeats.average(song, 1).values()).containsExactly(song.values());
    assertThat(Repeats.average(song(1, 1), 1).values()).containsExactly(song(1, 1).values());
  }

  @Test
  void longRecordingIsSearchedInSections() {
    Matrix song = song(2 * Repeats.SECTION, VERSE);
    song.values()[100 * COLUMNS] = 1;

    Matrix averaged = Repeats.average(song, 1);

    assertThat(averaged.get(100 + 15 * VERSE, 0)).isPositive();
    assertThat(averaged.get(100 + 17 * VERSE, 0)).isZero();
  }
}
