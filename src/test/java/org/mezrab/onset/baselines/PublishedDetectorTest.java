package org.mezrab.onset.baselines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.mezrab.audio.Audio;
import org.mezrab.config.Config;
import org.mezrab.dsp.Cqt;
import org.mezrab.dsp.CqtSpec;
import org.mezrab.io.Matrix;
import org.mezrab.onset.Onset;
import org.mezrab.onset.training.OnsetConfig;
import org.mezrab.tasks.Tasks;

/** The published detector's scaling, its threshold, and the configs that set them. */
class PublishedDetectorTest {
  private static final int RATE = 44_100;

  private static PublishedDetector.Constants detector(Config config) {
    return config.sections(OnsetConfig.class).detector();
  }

  @Test
  void thePapersConfigHoldsThePublishedConstants() {
    PublishedDetector.Constants paper =
        detector(Tasks.CONFIGS.read(Path.of("configs/onsets-paper.yaml"), Map.of()));
    assertThat(paper).isEqualTo(PublishedDetector.Constants.published());
    assertThat(paper.peaks().delta()).isEqualTo(0.03);
  }

  @Test
  void aConfigOfVersionOneKeepsItsScalingAndThreshold() {
    PublishedDetector.Constants old =
        detector(Tasks.CONFIGS.parse(Path.of("old.yaml"), "version: 1\ntask: onsets", Map.of()));
    assertThat(old.scaling()).isEqualTo(Scaling.LIBROSA);
    assertThat(old.peaks().delta()).isEqualTo(0.03);
  }

  @Test
  void thePapersScalingGivesEqualTonesEqualMagnitudes() {
    CqtSpec spec = PublishedDetector.Constants.published().cqt();
    int low = 100;
    int high = low + 4 * spec.binsPerOctave();
    float[] samples = new float[RATE];
    for (int i = 0; i < samples.length; i++) {
      double phase = 2 * Math.PI * i / RATE;
      samples[i] =
          (float)
              (0.3 * Math.sin(phase * spec.frequency(low))
                  + 0.3 * Math.sin(phase * spec.frequency(high)));
    }
    Matrix magnitudes = new Cqt(spec).transform(new Audio(samples, RATE));
    int middle = magnitudes.rows() / 2 * spec.bins();
    double ratio = magnitudes.values()[middle + low] / magnitudes.values()[middle + high];
    float[] paper = Scaling.PAPER.gains(spec);
    float[] librosa = Scaling.LIBROSA.gains(spec);
    assertThat(ratio * paper[low] / paper[high]).isCloseTo(1, within(0.02));
    assertThat(ratio * librosa[low] / librosa[high]).isCloseTo(4, within(0.08));
  }

  @Test
  void theDefaultThresholdHearsAStrokeThirtyDecibelsDown() {
    float[] samples = new float[2 * RATE];
    pluck(samples, 0.3, 0.5);
    pluck(samples, 1.3, 0.015);
    Audio audio = new Audio(samples, RATE);
    assertThat(strokes(PublishedDetector.Constants.published(), audio))
        .containsExactly(new double[] {0.3}, within(0.02));
    assertThat(strokes(PublishedDetector.Constants.defaults(), audio))
        .containsExactly(new double[] {0.3, 1.3}, within(0.02));
  }

  private static void pluck(float[] samples, double start, double amplitude) {
    int first = (int) (start * RATE);
    for (int i = first; i < samples.length; i++) {
      double time = (double) (i - first) / RATE;
      for (int harmonic = 1; harmonic <= 8; harmonic++) {
        samples[i] +=
            (float)
                (amplitude
                    / harmonic
                    * Math.exp(-10 * time)
                    * Math.sin(2 * Math.PI * 660 * harmonic * time));
      }
    }
  }

  private static double[] strokes(PublishedDetector.Constants constants, Audio audio) {
    List<Onset> strokes =
        new PublishedDetector(constants, /* weighted= */ false).detect(audio).strokes();
    return strokes.stream().mapToDouble(Onset::time).toArray();
  }
}
