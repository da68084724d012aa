package org.mezrab.synth;

import org.mezrab.dsp.Biquad;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.dsp.Vectors;

/** What a room, a mixing desk and a tape do to a clean rendering. Every effect works in place. */
final class AudioEffects {
  private final SeededRandom random;
  private final int rate;

  AudioEffects(SeededRandom random, int rate) {
    this.random = random;
    this.rate = rate;
  }

  /** Adds a stem to a mix at a level relative to unit RMS. */
  static void mix(float[] target, float[] stem, double level) {
    Vectors.add(target, stem, level / (Vectors.rms(stem) + 1e-9));
  }

  /** Applies a random choice of all the effects, and leaves the peak just under full scale. */
  void master(float[] samples) {
    if (random.chance(0.75)) {
      reverberate(samples, random.logUniform(0.25, 2.2), random.decibels(-20, -2));
    }
    equalise(samples);
    if (random.chance(0.5)) {
      compress(samples, random.uniform(0.2, 0.7));
    }
    if (random.chance(0.4)) {
      saturate(samples, random.uniform(0.15, 0.8));
    }
    if (random.chance(0.7)) {
      addNoise(samples, random.decibels(-60, -22));
    }
    normalise(samples);
  }

  static void normalise(float[] samples) {
    Vectors.scale(samples, 0.9 / (Vectors.peak(samples) + 1e-9));
  }

  /** Schroeder's parallel combs, damped; {@code decay} is the time to fall by 60 dB. */
  void reverberate(float[] samples, double decay, double wet) {
    float[] tail = new float[samples.length];
    for (int comb = 0; comb < 8; comb++) {
      float[] line = new float[(int) (rate * random.uniform(0.017, 0.055))];
      float feedback = (float) Math.pow(1e-3, line.length / (decay * rate));
      float low = 0;
      int at = 0;
      for (int i = 0; i < samples.length; i++) {
        low += 0.7f * (line[at] - low);
        tail[i] += comb % 2 == 0 ? low : -low;
        line[at] = samples[i] + feedback * low + 1e-15f;
        at = at + 1 == line.length ? 0 : at + 1;
      }
    }
    mix(samples, tail, wet * Vectors.rms(samples));
  }

  /** A room with a few early reflections, which colour the sound, before its reverberation. */
  void room(float[] samples, double decay, double wet) {
    float[] direct = samples.clone();
    for (int reflection = 0; reflection < 6; reflection++) {
      int delay = (int) (rate * random.logUniform(0.002, 0.05));
      float gain = (float) (Math.sqrt(wet) * random.uniform(-0.45, 0.45));
      for (int i = delay; i < samples.length; i++) {
        samples[i] += gain * direct[i - delay];
      }
    }
    reverberate(samples, decay, wet);
  }

  /** The narrow band, distortion, hiss and crackle of a shellac disc or an old broadcast. */
  void oldRecord(float[] samples) {
    saturate(samples, random.uniform(0.1, 0.8));
    for (int pole = 0; pole < 2; pole++) {
      Biquad.highPass(random.logUniform(100, 400) / rate).apply(samples);
      Biquad.lowPass(random.logUniform(2200, 5500) / rate).apply(samples);
    }
    double level = Vectors.rms(samples);
    for (int click = (int) (random.uniform(0, 15) * samples.length / rate); click > 0; click--) {
      samples[(int) random.below(samples.length)] += (float) (level * random.normal(2));
    }
    addNoise(samples, random.decibels(-30, -10));
  }

  void equalise(float[] samples) {
    for (int band = 0; band < 3; band++) {
      Biquad.peak(
              random.logUniform(70, 5000) / rate, random.uniform(0.5, 2), random.decibels(-8, 8))
          .apply(samples);
    }
    if (random.chance(0.5)) {
      Biquad.highPass(random.logUniform(35, 220) / rate).apply(samples);
    }
    if (random.chance(0.3)) {
      Biquad.lowPass(random.logUniform(2000, 9000) / rate).apply(samples);
    }
  }

  void compress(float[] samples, double amount) {
    double floor = 0.5 * Vectors.rms(samples) + 1e-9;
    double envelope = floor;
    double gain = 1;
    for (int i = 0; i < samples.length; i++) {
      double level = Math.abs(samples[i]);
      envelope += (level - envelope) / (rate * (level > envelope ? 0.01 : 0.15));
      gain = i % 16 == 0 ? Math.pow(Math.max(1, envelope / floor), -amount) : gain;
      samples[i] *= (float) gain;
    }
  }

  /** Soft, slightly lopsided clipping; {@code drive} is the RMS that goes into it. */
  static void saturate(float[] samples, double drive) {
    float gain = (float) (drive / (Vectors.rms(samples) + 1e-9));
    for (int i = 0; i < samples.length; i++) {
      float x = gain * samples[i];
      samples[i] = x / (1 + Math.abs(x) * (x > 0 ? 1 : 0.8f));
    }
  }

  /** Hiss of a random colour, sometimes with mains hum. */
  void addNoise(float[] samples, double level) {
    float[] noise = new float[samples.length];
    float pole = (float) (1 - random.logUniform(0.01, 1));
    float low = 0;
    for (int i = 0; i < noise.length; i++) {
      low = pole * low + random.noise();
      noise[i] = low;
    }
    if (random.chance(0.15)) {
      Biquad.peak((double) random.pick(50, 60, 100, 120) / rate, 8, 40).apply(noise);
    }
    mix(samples, noise, level * Math.max(1e-4, Vectors.rms(samples)));
  }
}
