package org.mezrab.chord.training;

import org.mezrab.chord.features.Spectrogram;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.dsp.Vectors;
import org.mezrab.io.Checks;

/**
 * The {@code augment} section of a config, and the changes that it makes to a window of magnitudes.
 */
public record Augmentation(
    int shiftDown,
    int shiftUp,
    Domain shiftOn,
    boolean jitter,
    double speedUp,
    double detuneCents,
    double eqDb,
    double noise,
    double mix,
    double levelChange) {
  private static final int BINS = Spectrogram.CQT.bins();

  /**
   * Magnitudes of complex noise with unit power; drawing them afresh would cost more than the
   * network's front end.
   */
  private static final float[] RAYLEIGH = rayleigh();

  /** Where pitch is shifted. */
  public enum Domain {
    CQT,
    WAVEFORM
  }

  /** Checks the values. */
  public Augmentation {
    Checks.range("shift_down", shiftDown, 0, 12);
    Checks.range("shift_up", shiftUp, 0, 12);
    Checks.range("speed_up", speedUp, 1, 4);
    Checks.range("detune_cents", detuneCents, 0, 50);
    Checks.range("eq_db", eqDb, 0, 40);
    Checks.range("noise", noise, 0, 1);
    Checks.range("mix", mix, 0, 1);
    Checks.range("level_change", levelChange, 0, 1);
  }

  private static float[] rayleigh() {
    SeededRandom random = new SeededRandom(0);
    float[] table = new float[1 << 18];
    for (int i = 0; i < table.length; i++) {
      table[i] = (float) Math.sqrt(-Math.log(1 - random.uniform(0, 1)));
    }
    return table;
  }

  /** Applies a random smooth filter. */
  void equalise(float[] magnitudes, SeededRandom random) {
    float[] gains = curve(eqDb, random);
    for (int at = 0; at < magnitudes.length; at += BINS) {
      for (int bin = 0; bin < BINS; bin++) {
        magnitudes[at + bin] *= gains[bin];
      }
    }
  }

  /**
   * Adds coloured noise, and a haze that follows each frame's own envelope as distortion and
   * reverberation do.
   */
  static void addNoise(
      float[] magnitudes, int length, double level, double haze, SeededRandom random) {
    float[] colour = curve(10, random);
    float[] envelope = new float[BINS];
    int draw = random.between(0, RAYLEIGH.length - 1);
    for (int at = 0; at < length * BINS; at += BINS) {
      float smooth = 0;
      for (int bin = 0; bin < BINS; bin++) {
        smooth += 0.2f * (magnitudes[at + bin] - smooth);
        envelope[bin] = smooth;
      }
      for (int bin = BINS - 1; bin >= 0; bin--) {
        smooth += 0.2f * (envelope[bin] - smooth);
        float added =
            (float) (level * colour[bin] + haze * smooth)
                * RAYLEIGH[draw++ & (RAYLEIGH.length - 1)];
        magnitudes[at + bin] =
            (float) Math.sqrt(magnitudes[at + bin] * magnitudes[at + bin] + added * added);
      }
    }
  }

  /** Makes one end of the window up to 40 dB quieter, at once or by a fade. */
  static void changeLevel(float[] magnitudes, SeededRandom random) {
    int frames = magnitudes.length / BINS;
    double place = random.uniform(0, frames);
    double fade = random.pick(-1, 1) * random.logUniform(0.5, frames);
    double depth = random.decibels(-40, -6);
    for (int frame = 0; frame < frames; frame++) {
      float gain = (float) Math.pow(depth, Math.max(0, Math.min(1, (frame - place) / fade)));
      for (int i = frame * BINS; i < (frame + 1) * BINS; i++) {
        magnitudes[i] *= gain;
      }
    }
  }

  /** Adds the power of other magnitudes, scaled to the given RMS. */
  static void mixIn(float[] magnitudes, int length, float[] other, double level) {
    float gain = (float) (level / (Vectors.rms(other) + 1e-9));
    for (int i = 0; i < length * BINS; i++) {
      magnitudes[i] =
          (float) Math.sqrt(magnitudes[i] * magnitudes[i] + gain * gain * other[i] * other[i]);
    }
  }

  /** Gains by bin: a few slow cosines, which together stray by about the given decibels. */
  private static float[] curve(double decibels, SeededRandom random) {
    double[] levels = new double[BINS];
    for (int waves = 1; waves <= 5; waves++) {
      double size = random.normal(decibels / 2 / Math.sqrt(waves));
      double phase = random.uniform(0, 2 * Math.PI);
      for (int bin = 0; bin < BINS; bin++) {
        levels[bin] += size * Math.cos(Math.PI * waves * bin / BINS + phase);
      }
    }
    float[] gains = new float[BINS];
    for (int bin = 0; bin < BINS; bin++) {
      gains[bin] = (float) Math.exp(levels[bin] * Math.log(10) / 20);
    }
    return gains;
  }
}
