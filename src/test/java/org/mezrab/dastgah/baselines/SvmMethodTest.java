package org.mezrab.dastgah.baselines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mezrab.TinyData;
import org.mezrab.dastgah.features.Melodies;
import org.mezrab.dastgah.model.Method;
import org.mezrab.dastgah.model.Mode;
import org.mezrab.dsp.PitchTrack;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;

/** The search, the balance and the training excerpts of the SVM methods. */
class SvmMethodTest {
  private static Clip melody(Mode mode, int seed) {
    return new Clip(
        Path.of(mode + "-" + seed),
        0,
        Melodies.of(TinyData.melody(mode.scale(), 55 + 0.37 * seed, 200, seed)));
  }

  private static List<Baselines.Known> recordings(int shurs, int chahargahs) {
    List<Baselines.Known> known = new ArrayList<>();
    IntStream.range(0, shurs)
        .forEach(seed -> known.add(new Baselines.Known(melody(Mode.SHUR, seed), "Shur")));
    IntStream.range(0, chahargahs)
        .forEach(seed -> known.add(new Baselines.Known(melody(Mode.CHAHARGAH, seed), "Chahargah")));
    return known;
  }

  private static List<String> answers(
      List<Baselines.Known> training, Set<Refinement> refinements, double cost) {
    Function<Clip, String> classifier =
        new SvmMethod(Method.FSST2_LCPL, refinements, cost).fit(training, 0, Feedback.NONE);
    return List.of(
        classifier.apply(melody(Mode.SHUR, 40)), classifier.apply(melody(Mode.CHAHARGAH, 41)));
  }

  @Test
  void balanceKeepsARareFamily() {
    List<Baselines.Known> training = recordings(27, 3);
    assertThat(answers(training, Refinement.allBut(Refinement.BALANCE, Refinement.SEARCH), 0.2))
        .containsExactly("Shur", "Shur");
    assertThat(answers(training, Refinement.allBut(Refinement.SEARCH), 0.2))
        .containsExactly("Shur", "Chahargah");
  }

  @Test
  void searchMendsAPoorCost() {
    List<Baselines.Known> training = recordings(18, 6);
    assertThat(answers(training, Refinement.allBut(Refinement.SEARCH), 0.05))
        .containsExactly("Shur", "Shur");
    assertThat(answers(training, Refinement.ALL, 0.05)).containsExactly("Shur", "Chahargah");
  }

  @Test
  void oneRecordingOfAFamilyIsEnough() {
    assertThat(answers(recordings(1, 1), Refinement.ALL, 3)).containsExactly("Shur", "Chahargah");
    assertThat(answers(recordings(2, 1), Refinement.ALL, 3)).containsExactly("Shur", "Chahargah");
    assertThat(answers(recordings(0, 3), Refinement.ALL, 3)).containsOnly("Chahargah");
    assertThatThrownBy(() -> answers(List.of(), Refinement.ALL, 3))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("none of the training recordings");
  }

  @Test
  void silenceInTrainingDoesNoHarm() {
    List<Baselines.Known> training = recordings(4, 4);
    training.add(
        new Baselines.Known(
            new Clip(Path.of("silence"), 0, new PitchTrack(new float[900])), "Segah"));
    assertThat(answers(training, Refinement.ALL, 3)).containsExactly("Shur", "Chahargah");
  }

  @Test
  void aRecordingGivesUpToThreeExcerpts() {
    List<Baselines.Known> one = recordings(1, 0);
    double whole = one.get(0).clip().track().seconds();
    assertThat(List.of(0.0, 2 * whole, whole / 2.5, whole / 10))
        .map(
            seconds ->
                Recording.measure(one, Method.FSST2, Refinement.ALL, seconds, Feedback.NONE)
                    .get(0)
                    .excerpts()
                    .size())
        .containsExactly(1, 1, 2, 3);
  }
}
