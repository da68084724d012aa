package org.mezrab.synth;

import java.util.Arrays;
import java.util.List;
import org.mezrab.dsp.Biquad;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.dsp.Vectors;

/**
 * The finger or the plectrum lands on the string a moment before each stroke. That cuts off the
 * last note with a click, which is no onset.
 */
final class Damping {
  /** Strokes that are nearer than this many seconds leave no time to stop the string. */
  private static final double SHORTEST_NOTE = 0.13;

  private final Sounds sounds;
  private final SeededRandom random;

  // The habits of one player. Times are in seconds.
  private final double share;
  private final double usualLead;
  private final double release;
  private final double remainder;
  private final double clickGain;

  Damping(Sounds sounds, SeededRandom random) {
    this.sounds = sounds;
    this.random = random;
    share = random.uniform(0.4, 1);
    usualLead = random.uniform(0.04, 0.11);
    release = random.logUniform(0.0005, 0.015);
    remainder = random.chance(0.6) ? 0 : random.uniform(0, 0.6);
    clickGain = random.decibels(-22, 2);
  }

  /** Stops the sound before some of its strokes, whose times are in order. */
  void apply(float[] samples, List<Double> strokes) {
    for (int i = 1; i < strokes.size(); i++) {
      double gap = strokes.get(i) - strokes.get(i - 1);
      double lead = Math.min(gap / 2, usualLead * Math.exp(random.normal(0.3)));
      int to = (int) (strokes.get(i) * sounds.rate());
      if (gap > SHORTEST_NOTE && to < samples.length && random.chance(share)) {
        stop(samples, to - (int) (lead * sounds.rate()), to);
      }
    }
  }

  private void stop(float[] samples, int from, int to) {
    double level = Vectors.rms(Arrays.copyOfRange(samples, from, to));
    float[] click = click(to - from);
    double gain = level * clickGain * random.decibels(-6, 6);
    for (int i = from; i < to; i++) {
      double left = remainder + (1 - remainder) * Math.exp((from - i) / (release * sounds.rate()));
      samples[i] = (float) (left * samples[i] + gain * click[i - from]);
    }
  }

  /** A recorded noise or a burst of filtered noise, with a peak of 1. */
  private float[] click(int length) {
    float[] click = new float[length];
    if (!sounds.notes().isEmpty() && random.chance(0.4)) {
      sounds.notes().addNoise(click, 0, 1, random);
    } else {
      double decay = random.logUniform(0.001, 0.02) * sounds.rate();
      for (int i = 0; i < length; i++) {
        click[i] = (float) (random.noise() * Math.exp(-i / decay));
      }
      Biquad.bandPass(random.logUniform(100, 4000) / sounds.rate(), random.uniform(0.5, 5))
          .apply(click);
    }
    AudioEffects.normalise(click);
    return click;
  }
}
