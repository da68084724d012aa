package org.mezrab.onset.model;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.mezrab.audio.AudioSource;
import org.mezrab.dsp.MidiPitch;
import org.mezrab.dsp.Stft;
import org.mezrab.dsp.Vectors;
import org.mezrab.notation.Stroke;

/**
 * Finds each stroke's pitch by harmonic summation over what is new in the spectrum, so that strings
 * still ringing count less.
 */
final class StrokePitch {
  private static final int RATE = 11_025;
  private static final int WINDOW = 704;
  private static final int FFT = 2048;
  private static final double LOWEST_KEY = 40;
  private static final double KEY_STEP = 0.1;
  private static final int KEYS = 520;
  private static final int HARMONICS = 8;

  /** The share of the earlier spectrum that is taken away. */
  private static final float OLD_SHARE = 0.8f;

  /** The share of the later spectrum that always stays, so that a repeated note keeps its pitch. */
  private static final float KEPT_SHARE = 0.3f;

  /** The place in the spectrum of each key's fundamental. */
  private static final double[] PLACES =
      IntStream.range(0, KEYS)
          .mapToDouble(i -> MidiPitch.hz(LOWEST_KEY + i * KEY_STEP) * FFT / RATE)
          .toArray();

  private static final double[] WEIGHTS =
      IntStream.rangeClosed(1, HARMONICS).mapToDouble(h -> Math.pow(h, -0.5)).toArray();

  private StrokePitch() {}

  /** The strokes with their keys filled in. */
  static List<Stroke> find(AudioSource audio, List<Stroke> strokes) {
    Stft before = new Stft(WINDOW, FFT);
    Stft after = new Stft(WINDOW, FFT);
    List<Stroke> pitched = new ArrayList<>(strokes);
    Stft.scan(
        audio,
        RATE,
        WINDOW + WINDOW / 8,
        i -> i < strokes.size() ? (long) (strokes.get(i).time() * RATE) : Long.MAX_VALUE,
        (i, position, samples) -> {
          float[] old = before.at(samples, position - WINDOW / 2);
          float[] fresh = after.at(samples, position + WINDOW / 2 + WINDOW / 16);
          for (int k = 0; k < fresh.length; k++) {
            fresh[k] =
                (float) Math.sqrt(Math.max(KEPT_SHARE * fresh[k], fresh[k] - OLD_SHARE * old[k]));
          }
          pitched.set(i, new Stroke(strokes.get(i).time(), key(fresh), strokes.get(i).strength()));
        });
    return pitched;
  }

  /**
   * Each harmonic counts by how far it stands above the valleys beside it, as in Camacho's SWIPE.
   */
  private static double key(float[] spectrum) {
    double[] scores = new double[KEYS];
    for (int i = 0; i < KEYS; i++) {
      for (int h = 1; h <= HARMONICS && (h + 0.5) * PLACES[i] < spectrum.length - 1; h++) {
        scores[i] +=
            WEIGHTS[h - 1]
                * (at(spectrum, h * PLACES[i])
                    - (at(spectrum, (h - 0.5) * PLACES[i]) + at(spectrum, (h + 0.5) * PLACES[i]))
                        / 2);
      }
    }
    int best = Vectors.argmax(scores);
    return scores[best] <= 0 || best == 0 || best == KEYS - 1
        ? 0
        : LOWEST_KEY
            + KEY_STEP
                * (best
                    + Vectors.parabolicOffset(scores[best - 1], scores[best], scores[best + 1]));
  }

  private static double at(float[] spectrum, double place) {
    int below = (int) place;
    return spectrum[below] + (place - below) * (spectrum[below + 1] - spectrum[below]);
  }
}
