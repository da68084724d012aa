package org.mezrab.synth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.mezrab.annotation.Note;
import org.mezrab.dsp.Biquad;
import org.mezrab.dsp.MidiPitch;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.dsp.Vectors;

/** Sounds a {@link Gesture} as harmonics under a spectral envelope, with breath or bow noise. */
final class SustainedTone {
  private static final int MOST_HARMONICS = 50;

  private final SeededRandom random;
  private final int rate;

  /** The level of each harmonic at the source. */
  private final double[] source = new double[MOST_HARMONICS];

  /** The vowels of a voice, or the one body of an instrument. */
  private final List<SpectralEnvelope> envelopes;

  private final double noiseLevel;

  /** How strongly a pipe of twice the period colours the noise, as when a ney is overblown. */
  private final double pipe;

  private SustainedTone(
      SeededRandom random,
      int rate,
      IntToDoubleFunction harmonics,
      List<SpectralEnvelope> envelopes,
      double noiseLevel,
      double pipe) {
    this.random = random;
    this.rate = rate;
    this.envelopes = envelopes;
    this.noiseLevel = noiseLevel;
    this.pipe = pipe;
    Arrays.setAll(source, i -> harmonics.applyAsDouble(i + 1));
  }

  /** A singer, from a soft voice to a pressed one whose fundamental is weak. */
  static SustainedTone voice(SeededRandom random, int rate) {
    double slope = random.uniform(0.4, 1.7);
    double tract = random.uniform(0.9, 1.25);
    double bandwidth = random.uniform(50, 160);
    List<SpectralEnvelope> vowels = new ArrayList<>();
    for (int[] vowel : random.shuffled(List.of(Singer.VOWELS)).subList(0, 4)) {
      double[] formants = {vowel[0], vowel[1], vowel[2], 3300, 4400, 5500, 6600};
      Arrays.setAll(formants, i -> formants[i] * tract * random.uniform(0.93, 1.07));
      vowels.add(SpectralEnvelope.vowel(formants, bandwidth));
    }
    return new SustainedTone(
        random, rate, h -> Math.pow(h, -slope), vowels, random.decibels(-40, -14), 0);
  }

  /** An end-blown flute with few harmonics and much breath. */
  static SustainedTone ney(SeededRandom random, int rate) {
    double slope = random.uniform(0.7, 3);
    double even = random.decibels(-12, 5);
    return new SustainedTone(
        random,
        rate,
        h -> Math.pow(h, -slope) * (h % 2 == 0 ? even : 1) * random.decibels(-5, 5),
        List.of(SpectralEnvelope.body(random, random.logUniform(80, 400))),
        random.decibels(-24, 0),
        random.uniform(0.4, 0.93));
  }

  /** A bowed string on a small, nasal body. */
  static SustainedTone bowed(SeededRandom random, int rate) {
    double slope = random.uniform(0.5, 1.3);
    return new SustainedTone(
        random,
        rate,
        h -> Math.pow(h, -slope) * random.decibels(-3, 3),
        List.of(SpectralEnvelope.body(random, random.logUniform(150, 700))),
        random.decibels(-32, -10),
        random.uniform(0, 0.5));
  }

  /** So many samples of a gesture. */
  float[] sound(Gesture gesture, int length) {
    float[] samples = new float[length];
    double[] amplitudes = new double[MOST_HARMONICS];
    double[] weights = new double[envelopes.size()];
    int vowel = 0;
    weights[vowel] = 1;
    double change = random.logUniform(0.3, 5) * Gesture.STEP;
    double phase = 0;
    for (int step = 0; step < gesture.keys.length; step++) {
      vowel = random.chance(change) ? random.between(0, weights.length - 1) : vowel;
      for (int i = 0; i < weights.length; i++) {
        weights[i] += 0.06 * ((i == vowel ? 1 : 0) - weights[i]);
      }
      if (gesture.gains[step] > 1e-3) {
        double hz = MidiPitch.hz(gesture.keys[step]);
        int count = shape(amplitudes, hz, weights, gesture.gains[step]);
        for (int i = sampleOf(step); i < Math.min(length, sampleOf(step + 1)); i++) {
          phase += 2 * Math.PI * hz / rate;
          samples[i] = (float) harmonics(amplitudes, count, phase);
        }
        phase %= 2 * Math.PI;
      }
    }
    AudioEffects.mix(samples, noise(gesture, length), noiseLevel * Vectors.rms(samples));
    return samples;
  }

  private int sampleOf(int step) {
    return (int) Math.round(step * Gesture.STEP * rate);
  }

  /** Sets the harmonics' amplitudes, duller when soft, and returns how many there are. */
  private int shape(double[] amplitudes, double hz, double[] weights, double gain) {
    int count = (int) Math.min(MOST_HARMONICS, 0.47 * rate / hz);
    double power = 1e-12;
    double dullness = 1;
    for (int h = 0; h < count; h++) {
      double envelope = 0;
      for (int i = 0; i < weights.length; i++) {
        envelope += weights[i] * envelopes.get(i).at((h + 1) * hz);
      }
      amplitudes[h] = source[h] * envelope * dullness;
      dullness *= Math.min(1, 0.8 + 0.25 * gain);
      power += amplitudes[h] * amplitudes[h];
    }
    double scale = gain / Math.sqrt(power);
    for (int h = 0; h < count; h++) {
      amplitudes[h] *= scale;
    }
    return count;
  }

  /** The sum of the sines at a phase and its multiples, each found from the two before it. */
  private static double harmonics(double[] amplitudes, int count, double phase) {
    double twiceCosine = 2 * Math.cos(phase);
    double before = 0;
    double sine = Math.sin(phase);
    double sum = 0;
    for (int h = 0; h < count; h++) {
      sum += amplitudes[h] * sine;
      double next = twiceCosine * sine - before;
      before = sine;
      sine = next;
    }
    return sum;
  }

  /** Noise that follows the loudness, with bursts where notes begin and breaths in the rests. */
  private float[] noise(Gesture gesture, int length) {
    double[] levels = gesture.gains.clone();
    double bursts = random.uniform(0, 0.5);
    for (Note note : gesture.notes) {
      int start = Math.min(levels.length, Gesture.step(note.start()));
      boolean afterRest = gesture.gains[Math.max(0, start - 30)] < 1e-3;
      if (random.chance(afterRest ? 0.6 : bursts)) {
        int steps = Gesture.step(afterRest ? random.logUniform(0.03, 0.4) : 0.04);
        double level = random.uniform(0.3, afterRest ? 1.5 : 3);
        for (int step = Math.max(0, start - steps); step < start; step++) {
          levels[step] += level;
        }
      }
    }
    float[] noise = new float[length];
    Biquad colour = Biquad.bandPass(random.logUniform(700, 4000) / rate, random.uniform(0.2, 1.2));
    int register = random.pick(1, 2, 2, 3);
    for (int step = 0; step < levels.length; step++) {
      int delay = (int) Math.round(register * rate / MidiPitch.hz(gesture.keys[step]));
      double echo = pipe * Math.min(1, 3 * gesture.gains[step]);
      for (int i = sampleOf(step); i < Math.min(length, sampleOf(step + 1)); i++) {
        double earlier = i < delay ? 0 : noise[i - delay];
        noise[i] = (float) (levels[step] * colour.next(random.noise()) + echo * earlier + 1e-15);
      }
    }
    return noise;
  }
}
