package org.mezrab.synth;

import org.mezrab.annotation.Note;
import org.mezrab.dsp.Biquad;
import org.mezrab.dsp.MidiPitch;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.dsp.Vectors;

/**
 * A plucked string as a delay loop with losses (Karplus and Strong 1983), tuned by an all-pass
 * filter.
 */
final class PluckedString {
  private final SeededRandom random;
  private final int rate;
  private final double sustain;
  private final double brightness;
  private final double position;
  private final double click;

  /** A random instrument whose notes fall by 60 dB in about {@code sustain} seconds. */
  PluckedString(SeededRandom random, int rate, double sustain) {
    this.random = random;
    this.rate = rate;
    this.sustain = sustain;
    brightness = random.uniform(0.25, 0.95);
    position = random.uniform(0.07, 0.3);
    click = random.logUniform(0.02, 0.5);
  }

  /** Adds one stroke, damped when the note ends. */
  void pluck(float[] samples, Note note) {
    double period = rate / MidiPitch.hz(note.pitch());
    double loss = 0.5 - 0.42 * brightness;
    float[] line = excitation(Math.max(2, (int) (period - loss - 0.3)), note.velocity() / 127.0);
    double fraction = period - loss - line.length;
    double tuning = (1 - fraction) / (1 + fraction);
    double ringing = Math.pow(1e-3, period / (sustain * rate));
    double damped = Math.pow(1e-3, period / (0.06 * rate));
    int start = (int) Math.round(Math.max(0, note.start()) * rate);
    int release = (int) (Math.min(note.end(), note.start() + sustain) * rate);
    int end = Math.min(samples.length, release + rate / 14);
    double last = 0;
    double allPassIn = 0;
    double allPassOut = 0;
    int at = 0;
    for (int i = start; i < end; i++) {
      double value = line[at];
      double filtered = (i < release ? ringing : damped) * ((1 - loss) * value + loss * last);
      last = value;
      allPassOut = tuning * (filtered - allPassOut) + allPassIn;
      allPassIn = filtered;
      line[at] = (float) allPassOut;
      at = at + 1 == line.length ? 0 : at + 1;
      samples[i] += (float) value;
    }
    double scrape = click * Vectors.rms(line) + 0.1 * click * Math.pow(note.velocity() / 127.0, 2);
    for (int i = start; i < Math.min(end, start + rate / 100); i++) {
      samples[i] += (float) (scrape * random.noise() * Math.exp((start - i) * 400.0 / rate));
    }
  }

  /**
   * The pulse that a pluck at one place sends to the bridge, roughened, and duller when it is soft.
   */
  private float[] excitation(int length, double force) {
    float[] line = new float[length];
    double place = position * random.uniform(0.8, 1.25);
    double smoothing = Math.min(1, brightness * (0.3 + 0.7 * force));
    double low = 0;
    double sum = 0;
    for (int i = 0; i < length; i++) {
      low += smoothing * ((i < place * length ? 1 : 0) + 0.35 * random.noise() - low);
      line[i] = (float) low;
      sum += low;
    }
    for (int i = 0; i < length; i++) {
      line[i] = (float) ((line[i] - sum / length) * force * force);
    }
    return line;
  }

  /** Colours the strings' sound with the resonances of a random body. */
  void resonate(float[] samples) {
    for (int mode = 0; mode < 6; mode++) {
      Biquad.peak(
              random.logUniform(110, 4000) / rate, random.uniform(2, 9), random.decibels(-6, 11))
          .apply(samples);
    }
  }
}
