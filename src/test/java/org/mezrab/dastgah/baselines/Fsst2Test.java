package org.mezrab.dastgah.baselines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mezrab.dastgah.model.Method;
import org.mezrab.dastgah.model.Mode;
import org.mezrab.dsp.PitchTrack;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.dsp.Vectors;
import org.mezrab.io.Feedback;

/** The fuzzy notes of a melody, and their similarity to prototypes. */
class Fsst2Test {
  private static final Set<Refinement> UNTRANSPOSED = Refinement.allBut(Refinement.TRANSPOSITION);

  /** Each degree of a mode's scale in turn, held for the given numbers of frames. */
  private static PitchTrack held(Mode mode, double tonic, int... frames) {
    float[] keys = new float[IntStream.of(frames).sum()];
    int from = 0;
    for (int degree = 0; degree < frames.length; degree++) {
      Arrays.fill(
          keys, from, from + frames[degree], (float) (tonic + mode.scale()[degree] / 100.0));
      from += frames[degree];
    }
    return new PitchTrack(keys);
  }

  @Test
  void clusteringFindsNotesAndDropsStrays() {
    SeededRandom random = new SeededRandom(1);
    double[] cents =
        IntStream.range(0, 900)
            .mapToDouble(i -> i < 10 ? 900 : 100 + 150 * (i % 3) + random.normal(10))
            .toArray();
    assertThat(
            NoteFinder.cluster(cents, NoteFinder.CHIU_REJECTION).stream()
                .sorted()
                .mapToDouble(c -> c)
                .toArray())
        .containsExactly(new double[] {100, 250, 400}, within(6.0));
  }

  @Test
  void fuzzySimilarityFallsFromOneWithDistanceRoundTheOctave() {
    FuzzyNote note = new FuzzyNote(10, 10, 20);
    assertThat(note.similarity(note)).isEqualTo(1);
    assertThat(note.similarity(new FuzzyNote(1190, 10, 20)))
        .isCloseTo(note.similarity(new FuzzyNote(30, 10, 20)), within(1e-9))
        .isBetween(0.3, 0.7);
    assertThat(note.similarity(new FuzzyNote(300, 10, 20))).isZero();
  }

  @Test
  void weakNotesTellTheScaleWhereTheStrongOnesFitAll() {
    PitchTrack track = held(Mode.CHAHARGAH, 60, 600, 50, 50, 300, 300, 50, 50);
    Fsst2 strong = new Fsst2(track, Set.of(Refinement.TRANSPOSITION));
    assertThat(strong.notes()).isEqualTo(3);
    assertThat(References.relative(strong.toScales())).containsExactly(new double[5], within(1e-6));
    Fsst2 all = new Fsst2(track, Refinement.ALL);
    assertThat(all.notes()).isEqualTo(7);
    assertThat(Fsst2.FAMILIES.get(Vectors.argmax(all.toScales()))).isEqualTo(Mode.CHAHARGAH);
  }

  @Test
  void pitchMattersOnlyWithoutTransposition() {
    PitchTrack low = held(Mode.SHUR, 60, 300, 100, 200, 100);
    PitchTrack high = low.map(key -> key + 0.75);
    Fsst2 reference = new Fsst2(low, Refinement.ALL);
    double itself = reference.toReference(reference);
    assertThat(itself).isPositive();
    assertThat(new Fsst2(high, Refinement.ALL).toReference(reference))
        .isCloseTo(itself, within(1e-6));
    assertThat(new Fsst2(low, UNTRANSPOSED).toReference(reference)).isEqualTo(itself);
    assertThat(new Fsst2(high, UNTRANSPOSED).toReference(reference)).isLessThan(itself / 10);
  }

  @Test
  void silenceIsSimilarToNothing() {
    Fsst2 silence = new Fsst2(new PitchTrack(new float[500]), Refinement.ALL);
    Fsst2 melody = new Fsst2(held(Mode.SHUR, 60, 100, 100, 100), Refinement.ALL);
    assertThat(silence.toScales()).containsOnly(0);
    assertThat(References.relative(silence.toScales())).containsOnly(0);
    assertThat(List.of(silence.toReference(melody), melody.toReference(silence))).containsOnly(0.0);
  }

  @Test
  void aMislabelledRecordingIsNotChosenAsReference() {
    List<Mode> played =
        List.of(Mode.MAHUR, Mode.SEGAH, Mode.SEGAH, Mode.MAHUR, Mode.MAHUR, Mode.MAHUR);
    List<Baselines.Known> training =
        IntStream.range(0, played.size())
            .mapToObj(
                i ->
                    new Baselines.Known(
                        new Clip(
                            Path.of("take" + i),
                            0,
                            held(played.get(i), 55 + i, 90, 80, 70, 60, 50, 40, 30)),
                        i < 3 ? "Segah" : "Mahur"))
            .toList();
    List<Recording> recordings =
        Recording.measure(training, Method.FSST2, Refinement.ALL, 0, Feedback.NONE);
    References references = References.choose(recordings);
    assertThat(references.melodies().get(references.families().indexOf("Segah")))
        .isIn(recordings.get(1).whole(), recordings.get(2).whole());
    assertThat(
            Baselines.nearestReference(training, Refinement.ALL, Feedback.NONE)
                .apply(training.get(0).clip()))
        .isEqualTo("Mahur");
  }
}
