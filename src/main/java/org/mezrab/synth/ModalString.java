package org.mezrab.synth;

import java.util.Arrays;
import java.util.List;
import org.mezrab.annotation.Note;
import org.mezrab.dsp.Biquad;
import org.mezrab.dsp.MidiPitch;
import org.mezrab.dsp.SeededRandom;

/**
 * A string as a sum of decaying partials. Each instrument has its own stiffness, losses and body,
 * and many have hardly any fundamental on their low notes, as a setar's small body gives.
 */
final class ModalString implements Strings {
  private static final int BLOCK = 32;
  private static final int MOST_PARTIALS = 36;
  private static final double DAMPING_SECONDS = 0.08;

  /** How much faster the upper partials die than the fundamental, for each kHz. */
  private final double losses;

  private final SeededRandom random;
  private final int rate;
  private final double sustain;
  private final double stiffness;
  private final double slope;
  private final double position;
  private final double scrape;
  private final double beating;
  private final SpectralEnvelope body;

  /** A random instrument whose fundamental falls by 60 dB in {@code sustain} seconds. */
  ModalString(SeededRandom random, int rate, double sustain) {
    this.random = random;
    this.rate = rate;
    this.sustain = sustain;
    losses = random.logUniform(0.03, 1.5);
    stiffness = random.logUniform(1e-6, 3e-4);
    slope = random.uniform(0, 1.3);
    position = random.uniform(0.06, 0.35);
    scrape = random.logUniform(0.03, 1);
    beating = random.uniform(0, 0.8);
    body = SpectralEnvelope.body(random, random.logUniform(110, 650));
  }

  @Override
  public float[] sound(List<Stroke> strokes, int length) {
    float[] samples = new float[length];
    strokes.forEach(stroke -> pluck(samples, stroke));
    return samples;
  }

  private void pluck(float[] samples, Stroke stroke) {
    Note note = stroke.note();
    int start = (int) (note.start() * rate);
    double seconds = Math.min(sustain, note.duration() + DAMPING_SECONDS);
    int length = Math.min(samples.length - start, (int) (seconds * rate));
    double[] hz = new double[Math.max(0, length) / BLOCK];
    Arrays.setAll(hz, block -> MidiPitch.hz(stroke.keyAt((double) block * BLOCK / rate)));
    double fundamental = MidiPitch.hz(note.pitch());
    double force = note.velocity() / 100.0;
    double place = position * random.uniform(0.85, 1.15);
    double[] amplitudes = new double[(int) Math.min(MOST_PARTIALS, 0.43 * rate / fundamental)];
    Arrays.setAll(
        amplitudes,
        i ->
            Math.sin(Math.PI * (i + 1) * place)
                * Math.pow(i + 1, -slope - 0.6 * (1 - force))
                * body.at((i + 1) * fundamental)
                * random.decibels(-3, 3));
    double gain = force * force / Math.sqrt(Arrays.stream(amplitudes).map(a -> a * a).sum());
    for (int i = 0; i < amplitudes.length; i++) {
      addPartial(samples, start, note.duration(), hz, i + 1, gain * amplitudes[i]);
    }
    Biquad colour = Biquad.bandPass(random.logUniform(300, 5000) / rate, 0.6);
    double fading = 1 / (rate * random.logUniform(0.002, 0.012));
    for (int i = 0; i < Math.min(length, rate / 20); i++) {
      samples[start + i] +=
          (float)
              (4 * scrape * force * force * Math.exp(-i * fading) * colour.next(random.noise()));
    }
  }

  /** A turning and shrinking phasor, whose rate follows the pitch a block at a time. */
  private void addPartial(
      float[] samples, int start, double release, double[] hz, int number, double amplitude) {
    if (hz.length == 0) {
      return;
    }
    double ratio = number * Math.sqrt(1 + stiffness * (number * number - 1));
    double decay =
        6.9 / sustain * (1 + losses * ratio * hz[0] / 1000) * random.logUniform(0.6, 1.6);
    double beatHz = random.logUniform(0.3, 5);
    double real = amplitude;
    double imaginary = 0;
    for (int block = 0; block < hz.length && real * real + imaginary * imaginary > 1e-8; block++) {
      double time = (double) block * BLOCK / rate;
      double shrink = Math.exp(-(decay + (time < release ? 0 : 6.9 / DAMPING_SECONDS)) / rate);
      double angle = 2 * Math.PI * ratio * hz[block] / rate;
      double cos = shrink * Math.cos(angle);
      double sin = shrink * Math.sin(angle);
      double swell = 1 - beating * 0.5 * (1 - Math.cos(2 * Math.PI * beatHz * time));
      for (int i = start + block * BLOCK; i < start + (block + 1) * BLOCK; i++) {
        double turned = real * cos - imaginary * sin;
        imaginary = real * sin + imaginary * cos;
        real = turned;
        samples[i] += (float) (swell * imaginary);
      }
    }
  }
}
