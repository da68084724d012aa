package org.mezrab.synth;

import java.util.List;
import org.mezrab.annotation.Note;
import org.mezrab.dsp.Biquad;
import org.mezrab.dsp.MidiPitch;
import org.mezrab.dsp.SeededRandom;

/**
 * A sung-like voice: a glottal pulse through vowel formants, with scoops, drift, vibrato and
 * breath.
 */
final class Singer {
  /** The first three formants of some vowels, in Hz. */
  static final int[][] VOWELS = {
    {730, 1090, 2440},
    {530, 1840, 2480},
    {300, 2200, 2950},
    {500, 850, 2400},
    {320, 870, 2240},
    {640, 1190, 2390},
    {660, 1720, 2410},
    {400, 1950, 2550}
  };

  private static final int STEP = 32;

  private final SeededRandom random;
  private final int rate;
  private final double vibratoHz;
  private final double vibratoDepth;
  private final double glideSeconds;
  private final double sloppiness;
  private final double tract;
  private final double chest;
  private double phase;

  Singer(SeededRandom random, int rate) {
    this(random, rate, /* speaks= */ false);
  }

  private Singer(SeededRandom random, int rate, boolean speaks) {
    this.random = random;
    this.rate = rate;
    vibratoHz = random.uniform(4.5, 6.8);
    vibratoDepth = speaks ? 0 : random.logUniform(0.05, 0.8);
    glideSeconds = speaks ? random.logUniform(0.05, 0.3) : random.logUniform(0.015, 0.07);
    sloppiness = random.uniform(0.05, 0.25);
    tract = random.uniform(0.9, 1.2);
    chest = random.logUniform(0.05, 0.7);
  }

  /** A voice without vibrato, which glides so slowly that it seldom settles. */
  static Singer speaker(SeededRandom random, int rate) {
    return new Singer(random, rate, /* speaks= */ true);
  }

  /** Sings notes that are in order of time. */
  float[] sing(List<Note> notes, int length) {
    float[] samples = new float[length];
    Note previous = null;
    for (Note note : notes) {
      boolean joined = previous != null && note.start() - previous.end() < 0.06;
      double from =
          previous != null && joined ? previous.pitch() : note.pitch() - random.uniform(0, 2);
      sing(samples, note, from);
      previous = note;
    }
    return samples;
  }

  private void sing(float[] samples, Note note, double fromPitch) {
    int[] vowel = VOWELS[random.between(0, VOWELS.length - 1)];
    Biquad first = Biquad.bandPass(vowel[0] * tract / rate, 4);
    Biquad second = Biquad.bandPass(vowel[1] * tract / rate, 7);
    Biquad third = Biquad.bandPass(vowel[2] * tract / rate, 10);
    double target = note.pitch() + random.normal(sloppiness);
    double fall = random.chance(0.3) ? random.uniform(0.5, 3) : 0;
    double consonant = random.chance(0.5) ? random.uniform(0.02, 0.07) : 0;
    double drift = 0;
    int start = (int) (Math.max(0, note.start()) * rate);
    int end = Math.min(samples.length, (int) ((note.end() + 0.03) * rate));
    for (int at = start; at < end; at += STEP) {
      double time = (double) (at - start) / rate;
      double left = (double) (end - at) / rate;
      drift = 0.99 * drift + random.normal(0.1 * sloppiness);
      double vibrato =
          vibratoDepth * Math.min(1, time / 0.4) * Math.sin(2 * Math.PI * vibratoHz * at / rate);
      double pitch =
          target
              + (fromPitch - target) * Math.exp(-time / glideSeconds)
              + drift
              + vibrato
              - fall * Math.exp(-left / 0.05);
      double step = MidiPitch.hz(pitch) / rate;
      double gain = note.velocity() / 100.0 * Math.min(1, Math.min(time / 0.04, left / 0.05));
      double breath = time < consonant ? 0.8 : 0.06;
      for (int i = at; i < Math.min(end, at + STEP); i++) {
        double pulse = (1 - breath) * sawtooth(step) + breath * random.noise();
        samples[i] +=
            (float)
                (gain
                    * (chest * pulse
                        + 2 * first.next(pulse)
                        - 2 * second.next(pulse)
                        + 1.5 * third.next(pulse)));
      }
    }
  }

  /** A sawtooth with its jump rounded off against aliasing (PolyBLEP). */
  private double sawtooth(double step) {
    phase += step;
    phase -= Math.floor(phase);
    double near = phase < step ? 1 - phase / step : phase > 1 - step ? -1 - (phase - 1) / step : 0;
    return 2 * phase - 1 + near * Math.abs(near);
  }
}
