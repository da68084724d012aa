package org.mezrab.melody.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.mezrab.io.Matrix;
import org.mezrab.melody.MelodyNote;
import org.mezrab.melody.features.MelodyFeatures;
import org.mezrab.melody.training.MelodyConfig;
import org.mezrab.tasks.Tasks;

class NoteFinderTest {
  private static final DecodingConfig DECODING =
      Tasks.CONFIGS.defaults("melody", Map.of()).sections(MelodyConfig.class).decoding();
  private static final int FRAMES = 60;

  /** A sure note, and a second attack halfway through at some pitch. */
  private static List<MelodyNote> notes(float secondAttack, float secondKey) {
    Matrix heard = new Matrix(FRAMES, Contour.COLUMNS);
    for (int frame = 0; frame < FRAMES; frame++) {
      float attack = frame == 0 ? 1 : frame == FRAMES / 2 ? secondAttack : 0;
      float[] row = {frame < FRAMES / 2 ? 60 : secondKey, 1, attack, 0};
      System.arraycopy(row, 0, heard.values(), frame * row.length, row.length);
    }
    return NoteFinder.find(new Contour(heard, FRAMES * MelodyFeatures.STEP), DECODING);
  }

  @Test
  void samePitchAgainNeedsSurerAttackThanNewPitch() {
    assertThat(notes(0.6f, 62)).hasSize(2);
    assertThat(notes(0.95f, 60)).hasSize(2);
    assertThat(notes(0.6f, 60))
        .singleElement()
        .extracting(MelodyNote::end)
        .matches(end -> end > 1.1);
  }
}
