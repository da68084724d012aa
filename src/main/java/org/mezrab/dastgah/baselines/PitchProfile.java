package org.mezrab.dastgah.baselines;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.mezrab.audio.AudioSource;
import org.mezrab.dastgah.model.Mode;
import org.mezrab.dsp.Cqt;
import org.mezrab.dsp.CqtSpec;
import org.mezrab.dsp.Vectors;

/** Octave profiles of a spectrum, and their match to scale templates (Gavahian 2010, chapter 5). */
public final class PitchProfile {
  static final int RATE = 11_025;

  private static final int STEPS = 24;

  /** CQT bins in a quarter tone: steps of 5 cents. */
  private static final int FINE = 10;

  private static final int ORDER = 4;
  private static final Cqt FINE_CQT =
      new Cqt(CqtSpec.centred(RATE, 27.5, 7 * 240, 240, 1024, CqtSpec.Window.HAMMING));
  private static final Cqt CHROMA_CQT =
      new Cqt(CqtSpec.centred(RATE, 27.5, 7 * 72, 72, 512, CqtSpec.Window.HAMMING));

  /** Each template's intervals in quarter tones, under the first of the modes that share it. */
  private static final List<Template> TEMPLATES =
      List.of(
          new Template(Mode.SHUR, List.of(3, 3, 4, 4, 3, 3, 4)),
          new Template(Mode.MAHUR, List.of(4, 4, 2, 4, 4, 4, 2)),
          new Template(Mode.SEGAH, List.of(3, 4, 3, 4, 3, 4, 3)),
          new Template(Mode.CHAHARGAH, List.of(3, 5, 2, 4, 3, 5, 2)));

  private PitchProfile() {}

  private record Template(Mode mode, List<Integer> intervals) {}

  /**
   * The profile of the whole sound's summed spectrum, on a quarter-tone grid that follows its
   * tuning.
   */
  static double[] tuned(AudioSource audio) {
    double[] spectrum = summed(FINE_CQT, audio);
    return fold(quarterTones(spectrum, tuning(spectrum)), STEPS);
  }

  /**
   * Zhu's way: each frame votes for a tuning, and each frame's peaks are then picked on the winning
   * grid.
   */
  static double[] frameByFrame(AudioSource audio) {
    double[] votes = new double[FINE];
    double[][] profiles = new double[FINE][STEPS];
    FINE_CQT.stream(
        audio,
        frame -> {
          double[] spectrum = IntStream.range(0, frame.length).mapToDouble(i -> frame[i]).toArray();
          votes[tuning(spectrum)]++;
          for (int offset = 0; offset < FINE; offset++) {
            double[] profile = fold(quarterTones(spectrum, offset), STEPS);
            double[] sum = profiles[offset];
            Arrays.setAll(sum, i -> sum[i] + profile[i]);
          }
        });
    return profiles[Vectors.argmax(votes)];
  }

  /** Heydarian's way: plain chroma at 72 bins an octave. */
  static double[] chroma(AudioSource audio) {
    return fold(summed(CHROMA_CQT, audio), 72);
  }

  /** Which of the ten bins of a quarter tone the peaks favour. */
  static int tuning(double[] spectrum) {
    return Vectors.argmax(fold(peaks(spectrum), FINE));
  }

  /**
   * The mode whose template, at its best rotation, has the least Minkowski distance. Both are
   * scaled to sum to 1.
   */
  static Mode match(double[] profile) {
    double total = Arrays.stream(profile).sum() + 1e-30;
    ToDoubleFunction<Template> distance =
        template ->
            IntStream.range(0, profile.length)
                .mapToDouble(
                    rotation -> {
                      double[] shape = new double[profile.length];
                      int place = rotation;
                      for (int interval : template.intervals) {
                        shape[place % shape.length] = 1.0 / template.intervals.size();
                        place += interval * profile.length / STEPS;
                      }
                      return IntStream.range(0, shape.length)
                          .mapToDouble(i -> Math.pow(profile[i] / total - shape[i], ORDER))
                          .sum();
                    })
                .min()
                .orElseThrow();
    return Collections.min(TEMPLATES, Comparator.comparingDouble(distance)).mode;
  }

  private static double[] summed(Cqt cqt, AudioSource audio) {
    double[] sum = new double[cqt.spec().bins()];
    cqt.stream(audio, frame -> Arrays.setAll(sum, i -> sum[i] + frame[i]));
    return sum;
  }

  /**
   * The largest value within two bins of each quarter tone's tuned place, kept where it is a local
   * peak.
   */
  private static double[] quarterTones(double[] spectrum, int offset) {
    double[] tones = new double[spectrum.length / FINE];
    for (int i = 0; i < tones.length; i++) {
      for (int bin = Math.max(0, i * FINE + offset - 2);
          bin <= i * FINE + offset + 2 && bin < spectrum.length;
          bin++) {
        tones[i] = Math.max(tones[i], spectrum[bin]);
      }
    }
    return peaks(tones);
  }

  private static double[] peaks(double[] values) {
    double[] peaks = new double[values.length];
    for (int i = 1; i < values.length - 1; i++) {
      peaks[i] = values[i] > values[i - 1] && values[i] >= values[i + 1] ? values[i] : 0;
    }
    return peaks;
  }

  private static double[] fold(double[] values, int size) {
    double[] folded = new double[size];
    for (int i = 0; i < values.length; i++) {
      folded[i % size] += values[i];
    }
    return folded;
  }
}
