package org.mezrab.onset.baselines;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mezrab.dsp.Vectors;
import org.mezrab.notation.Stroke;
import org.mezrab.onset.OnsetResult;
import org.mezrab.onset.format.OnsetWriter;
import org.mezrab.onset.model.Onsets;

/** The steps of the published detector, one at a time. */
class PublishedStepsTest {
  private static final PublishedDetector.Constants PAPER = PublishedDetector.Constants.published();

  /** Strokes are written time:key:strength. */
  @ParameterizedTest
  @CsvSource({
    "0:60:1 0.1:60:1 0.2:60:1 0.3:60:1 0.6:62:1,0.0 riz; 0.6 single",
    "0:60:1 0.1:60:1 0.4:60:1,0.0 single; 0.1 single; 0.4 single",
    "0:60:1 0.1:62:1 0.2:60:1,0.0 single; 0.1 single; 0.2 single",
    "0:60:1 0.14:60:1 0.22:60:1 0.3:72:1,0.0 tak-riz",
    "0:62:1 0.14:60:1 0.22:60:1 0.3:60:1,0.0 single; 0.14 riz",
    "0:60:1 0.08:60:1 0.16:60:1 0.38:62:1 0.46:62:1 0.54:62:1,0.0 riz",
    "0:60:1 0.08:60:1 0.16:60:1 0.42:62:1 0.5:62:1 0.58:62:1,0.0 riz; 0.42 riz",
    "0:60:0.2 0.05:62:0.9 0.5:60:0.9 0.58:65:0.3,0.05 single; 0.5 single"
  })
  void rulesGroupStrokes(String written, String notes) {
    List<Stroke> strokes =
        Arrays.stream(written.split(" "))
            .map(s -> Arrays.stream(s.split(":")).mapToDouble(Double::parseDouble).toArray())
            .map(v -> new Stroke(v[0], v[1], v[2]))
            .toList();
    OnsetResult result = Onsets.of(strokes, PAPER.rules(), 1);
    assertThat(
            result.notes().stream()
                .map(note -> note.time() + " " + OnsetWriter.kind(note))
                .collect(Collectors.joining("; ")))
        .isEqualTo(notes);
    assertThat(result.strokes()).hasSameSizeAs(strokes);
  }

  @Test
  void peakPickerNeedsHeightAboveTheLocalMean() {
    float[] curve = new float[100];
    for (int d = -3; d <= 3; d++) {
      curve[20 + d] = 4 - Math.abs(d);
      curve[50 + d] = 0.04f * (4 - Math.abs(d));
      curve[80 + d] = 0.2f * (4 - Math.abs(d));
    }
    assertThat(PAPER.peaks().pick(curve))
        .extracting(PeakPicker.Peak::frame)
        .containsExactly(20, 80);
  }

  @Test
  void salienceIsHighestAtTheFundamental() {
    float[] magnitudes = new float[710];
    IntStream.of(0, 96, 152, 192, 223, 248)
        .forEach(shift -> Arrays.fill(magnitudes, 148 + shift, 153 + shift, 1));
    Salience salience = new Salience(PAPER.cqt(), 10, 0.6, 0.01);
    IntStream.range(0, 4).forEach(i -> salience.next(magnitudes));
    assertThat(Vectors.argmax(salience.next(magnitudes), 0, 710)).isEqualTo(150);
  }

  @Test
  void longestRunIsTheFundamental() {
    Fundamentals fundamentals = new Fundamentals(3, 10, 0.95, 0.98);
    IntStream.range(0, 8)
        .forEach(n -> fundamentals.next(new float[] {0.96f, n < 6 ? 0.99f : 0, n > 3 ? 1 : 0}));
    fundamentals.next(new float[3]);
    assertThat(List.of(fundamentals.bin(0, 6), fundamentals.bin(6, 8), fundamentals.bin(8, 10)))
        .containsExactly(OptionalInt.of(1), OptionalInt.of(2), OptionalInt.empty());
  }
}
