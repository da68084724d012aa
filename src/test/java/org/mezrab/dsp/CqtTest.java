package org.mezrab.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.mezrab.ReferenceData;
import org.mezrab.audio.Audio;
import org.mezrab.audio.AudioFiles;
import org.mezrab.audio.AudioSource;
import org.mezrab.io.Feedback;
import org.mezrab.io.Matrix;
import org.mezrab.io.Npy;

class CqtTest {
  private static final CqtSpec CHORDS =
      CqtSpec.centred(22050, 32.70319566, 144, 24, 2048, CqtSpec.Window.HANN);

  private static Audio sine(double hz, int rate, double seconds) {
    float[] samples = new float[(int) (rate * seconds)];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = (float) Math.sin(2 * Math.PI * hz * i / rate);
    }
    return new Audio(samples, rate);
  }

  /** The references are a direct sum, and librosa. */
  @ParameterizedTest
  @EnumSource
  void agreesWithTheReferenceWithin40DecibelsOfThePeak(ReferenceData data) {
    Matrix expected = Npy.read(data.path("cqt/excerpt.npy"));
    Matrix actual =
        new Cqt(CHORDS).transform(AudioFiles.source(data.path("cqt/excerpt.wav"), Feedback.NONE));
    assertThat(actual.rows()).isEqualTo(expected.rows());
    float[] values = expected.values();
    double floor =
        IntStream.range(0, values.length).mapToDouble(i -> values[i]).max().orElseThrow()
            - Math.log(100);
    double error =
        IntStream.range(0, values.length)
            .filter(i -> values[i] >= floor)
            .mapToDouble(i -> Math.abs(Math.log(actual.values()[i] + 1e-6) - values[i]))
            .average()
            .orElseThrow();
    assertThat(error).isLessThan(0.05);
  }

  @ParameterizedTest
  @CsvSource({
    "22050,32.7,144,24,2048,3",
    "22050,32.7,144,24,2048,143",
    "22050,27.5,1680,240,4096,900",
    "44100,130,710,96,220.5,40",
    "44100,130,710,96,220.5,700"
  })
  void sinePeaksInItsBinWithTheDefinedMagnitude(
      int rate, double lowest, int bins, int perOctave, double hop, int bin) {
    CqtSpec spec = CqtSpec.centred(rate, lowest, bins, perOctave, hop, CqtSpec.Window.HAMMING);
    Matrix result = new Cqt(spec).transform(sine(spec.frequency(bin), rate, 3));
    assertThat(result.rows()).isEqualTo(spec.frames(3L * rate));
    int middle = result.rows() / 2;
    assertThat(
            IntStream.range(0, bins).boxed().max(Comparator.comparing(b -> result.get(middle, b))))
        .contains(bin);
    assertThat(result.get(middle, bin) / Math.sqrt(spec.filterLength(bin)))
        .isCloseTo(0.5, within(0.01));
  }

  @Test
  void blockSizeDoesNotMatter() {
    Audio audio = sine(440, 22050, 4);
    AudioSource dribbled =
        (rate, sink) -> {
          for (int at = 0; at < audio.samples().length; at += 7) {
            sink.accept(Arrays.copyOfRange(audio.samples(), at, at + 7), 7);
          }
          return audio.samples().length;
        };
    Cqt cqt = new Cqt(CHORDS);
    assertThat(cqt.transform(dribbled).values()).isEqualTo(cqt.transform(audio).values());
  }

  @Test
  void clickIsCentredInEveryOctave() {
    float[] samples = new float[22050 * 6];
    samples[30 * 2048] = 1;
    Matrix result = new Cqt(CHORDS).transform(new Audio(samples, 22050));
    for (int bin = 0; bin < 48; bin += 5) {
      assertThat(result.get(29, bin) / result.get(31, bin)).isCloseTo(1f, within(0.05f));
    }
  }

  @Test
  void averagedFramesHearShortNotesWhereverTheyFall() {
    int bin = 140;
    float[] tone = sine(CHORDS.frequency(bin), 22050, 0.03).samples();
    ToDoubleBiFunction<Boolean, Integer> heard =
        (averaged, start) -> {
          float[] samples = new float[22050 * 2];
          System.arraycopy(tone, 0, samples, start - tone.length / 2, tone.length);
          Matrix result = new Cqt(CHORDS, averaged).transform(new Audio(samples, 22050));
          return IntStream.range(0, result.rows())
              .mapToDouble(frame -> result.get(frame, bin))
              .sum();
        };
    int onFrame = 10 * 2048;
    int between = onFrame + 1024;
    assertThat(heard.applyAsDouble(false, between) / heard.applyAsDouble(false, onFrame))
        .isLessThan(0.1);
    assertThat(heard.applyAsDouble(true, between) / heard.applyAsDouble(true, onFrame))
        .isCloseTo(1, within(0.05));

    Audio steady = sine(CHORDS.frequency(bin), 22050, 2);
    assertThat(new Cqt(CHORDS, true).transform(steady).get(10, bin))
        .isCloseTo(new Cqt(CHORDS).transform(steady).get(10, bin), within(0.01f));
  }
}
