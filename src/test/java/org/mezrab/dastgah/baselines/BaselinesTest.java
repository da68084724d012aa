package org.mezrab.dastgah.baselines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mezrab.TinyData;
import org.mezrab.annotation.Note;
import org.mezrab.dastgah.features.Melodies;
import org.mezrab.dastgah.model.Method;
import org.mezrab.dastgah.model.Mode;
import org.mezrab.dsp.PitchTracker;
import org.mezrab.io.Feedback;

/** Each published method on its own, on melodies whose scale is known. */
class BaselinesTest {
  @TempDir private static Path folder;

  private static Clip clip(Mode mode, double tonic, long seed) {
    List<Note> notes =
        IntStream.range(0, 42)
            .mapToObj(
                i ->
                    Note.of(
                        0.3 * i,
                        0.3 * (i + 1),
                        0,
                        tonic + mode.scale()[(int) ((Math.abs(i % 14 - 7) + seed) % 7)] / 100.0,
                        90))
            .toList();
    Path file =
        TinyData.wav(
            folder.resolve(mode + "-" + seed + ".wav"),
            TinyData.play(notes, notes.get(notes.size() - 1).end()));
    return new Clip(file, 0, Melodies.read(file, Melodies.PRAAT, Feedback.NONE));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void trackerFindsPitchAndSilence(boolean melodic) {
    List<Note> notes =
        List.of(
            Note.of(0, 0.5, 0, 43.3, 90),
            Note.of(0.5, 1, 0, 62.5, 90),
            Note.of(1.5, 2, 0, 86.2, 90));
    float[] keys = new PitchTracker(75, 1500, melodic).track(TinyData.play(notes, 2)).keys();
    assertThat(keys).hasSize(200);
    assertThat(new float[] {keys[25], keys[75], keys[125], keys[175]})
        .containsExactly(new float[] {43.3f, 62.5f, 0, 86.2f}, within(0.1f));
  }

  @ParameterizedTest
  @EnumSource(names = {"PROFILE", "ZHU", "HEYDARIAN", "ABDOLI"})
  void templatesFindTheScaleAtAnyTuning(Method method) {
    Function<Clip, String> classifier = Baselines.fit(method, List.of(), 0, 1, Feedback.NONE);
    assertThat(classifier.apply(clip(Mode.CHAHARGAH, 60.2, 1))).isEqualTo("Chahargah");
    assertThat(classifier.apply(clip(Mode.MAHUR, 62.85, 2))).isEqualTo("Mahur");
  }

  @Test
  void tuningIsTheFavouredBinOfTheQuarterTone() {
    double[] spectrum = new double[200];
    IntStream.of(33, 73, 143, 88).forEach(bin -> spectrum[bin] = 1);
    assertThat(PitchProfile.tuning(spectrum)).isEqualTo(3);
  }

  @ParameterizedTest
  @EnumSource(names = {"FSST2", "FSST2_LCPL", "HISTOGRAM"})
  void learnersGeneraliseToAnotherPitch(Method method) {
    List<Mode> modes = List.of(Mode.SHUR, Mode.MAHUR, Mode.CHAHARGAH);
    BiFunction<Mode, Integer, Clip> written =
        (mode, seed) ->
            new Clip(
                folder, 0, Melodies.of(TinyData.melody(mode.scale(), 55 + 1.3 * seed, 500, seed)));
    Function<Clip, String> classifier =
        Baselines.fit(
            method,
            modes.stream()
                .flatMap(
                    mode ->
                        IntStream.range(0, 6)
                            .mapToObj(
                                seed ->
                                    new Baselines.Known(written.apply(mode, seed), mode.label())))
                .toList(),
            0,
            10,
            Feedback.NONE);
    assertThat(modes)
        .allSatisfy(
            mode -> assertThat(classifier.apply(written.apply(mode, 9))).isEqualTo(mode.label()));
  }

  @ParameterizedTest
  @EnumSource(names = {"LCPL", "ABBASI_LAYEGH"})
  void contourAndTimbreSeparateWhatDiffersInThem(Method method) {
    IntFunction<Clip> steps = seed -> clip(Mode.MAHUR, 50, seed);
    IntFunction<Clip> leaps =
        seed -> {
          Path file =
              TinyData.wav(
                  folder.resolve("leaps" + seed + ".wav"),
                  TinyData.play(TinyData.melody(new int[] {0, 400, 700}, 70, 20, seed), 6));
          return new Clip(file, 0, Melodies.read(file, Melodies.PRAAT, Feedback.NONE));
        };
    Function<Clip, String> classifier =
        Baselines.fit(
            method,
            IntStream.range(0, 3)
                .boxed()
                .flatMap(
                    i ->
                        Stream.of(
                            new Baselines.Known(steps.apply(i), "Mahur"),
                            new Baselines.Known(leaps.apply(i), "Segah")))
                .toList(),
            0,
            10,
            Feedback.NONE);
    assertThat(List.of(classifier.apply(steps.apply(7)), classifier.apply(leaps.apply(7))))
        .containsExactly("Mahur", "Segah");
  }

  @Test
  void legendreFitRecoversItsCoefficients() {
    double[] piece =
        IntStream.range(0, 21)
            .mapToDouble(i -> i / 10.0 - 1)
            .map(x -> 2 - x + 0.5 * (3 * x * x - 1) / 2)
            .toArray();
    assertThat(Lcpl.fit(piece)).containsExactly(new double[] {2, -1, 0.5, 0, 0, 0}, within(1e-9));
  }
}
