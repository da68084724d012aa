package org.mezrab.chord;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mezrab.Medley;
import org.mezrab.audio.Audio;
import org.mezrab.chord.features.FeatureConfig;
import org.mezrab.chord.features.FrontEnd;
import org.mezrab.chord.features.Spectrogram;
import org.mezrab.chord.features.TuningTrack;
import org.mezrab.chord.windows.Recording;
import org.mezrab.chord.windows.Window;
import org.mezrab.dsp.Windows;
import org.mezrab.io.Matrix;
import org.mezrab.io.Npy;

/** The tuning is followed from song to song, and held within one. */
class TuningTrackTest {
  private static final ChordRecognizer RECOGNIZER = ChordRecognizer.shipped().majorMinorOnly();

  private static Matrix spectrogram(Audio audio) {
    return Spectrogram.of(audio, Spectrogram.Frames.AVERAGED).values();
  }

  @ParameterizedTest
  @CsvSource({"2,-30 30", "2,40 -40", "0,-30 30", "1,35 0 -35 25"})
  void eachSongOfMedleyIsNamedInItsOwnTuning(double pause, String cents) {
    double[] tunings = Arrays.stream(cents.split(" ")).mapToDouble(Double::parseDouble).toArray();
    Audio audio = Medley.of(pause, tunings);

    List<String> labels =
        RECOGNIZER.transcribe(audio.samples(), audio.rate()).chords().stream()
            .map(ChordSpan::label)
            .filter(label -> !label.equals("N"))
            .toList();

    assertThat(labels)
        .isEqualTo(
            Collections.nCopies(tunings.length, Medley.CHORDS).stream()
                .flatMap(List::stream)
                .toList());
  }

  @Test
  void reportedTuningIsThatOfTheLongestStretch() {
    Audio audio = Medley.of(1, 30, -30, -30);
    assertThat(RECOGNIZER.transcribe(audio.samples(), audio.rate()).tuningCents())
        .isCloseTo(-30, within(3.0));
  }

  @Test
  void songThatDriftsPastTheQuarterToneKeepsOneTuning() {
    Audio audio = Medley.of(1, 44, 44, 44, 44, 44, 44, 55, 55, 55, 55, 55, 55);

    List<TuningTrack.Stretch> stretches = TuningTrack.of(spectrogram(audio)).stretches();

    assertThat(stretches).hasSize(1);
    assertThat(Math.abs(stretches.get(0).bins())).isCloseTo(1, within(0.05));
  }

  @Test
  void trainingSeesTheWindowThatInferenceSees(@TempDir Path folder) {
    Matrix values = spectrogram(Medley.of(1, -30, 30));
    Path file = folder.resolve("medley.npy");
    Npy.write(file, values);
    FeatureConfig features =
        new FeatureConfig(FeatureConfig.Scaling.LEVEL, true, 108, Spectrogram.Frames.AVERAGED);
    FrontEnd frontEnd = new FrontEnd(features, 0, 1);
    FrontEnd.Summary summary = frontEnd.summarise(values);
    Recording recording =
        new Recording(
            file, List.of(file), 0, file, values.rows(), summary, new Recording.Moments(0, 0, 0));

    float[] trained =
        frontEnd.scale(Window.at(recording, frontEnd, 54).magnitudes(), 108, summary.level());

    assertThat(summary.tuning().at(54)).isNegative();
    assertThat(summary.tuning().at(54 + 107)).isPositive();
    assertThat(trained).isEqualTo(frontEnd.input(values, new Windows.Window(0, 54, 108), summary));
  }
}
