package org.mezrab.synth;

import java.util.ArrayList;
import java.util.List;
import org.mezrab.annotation.Note;
import org.mezrab.annotation.Score;
import org.mezrab.dsp.Biquad;
import org.mezrab.dsp.SeededRandom;

/** Sounds that have pitch or rhythm and no chord: speech, drumming, mains hum and applause. */
final class ChordlessSounds {
  private static final int APPLAUSE = 126;
  private static final int STEPS_IN_BAR = 16;

  /** General MIDI's kicks, snares, toms and cymbals come first, and then its hand percussion. */
  private static final int FIRST_DRUM = 35;

  private static final int LAST_KIT_DRUM = 51;
  private static final int LAST_DRUM = 81;

  private final Synthesizer synthesizer;
  private final SeededRandom random;
  private final int rate;

  ChordlessSounds(Synthesizer synthesizer, SeededRandom random, int rate) {
    this.synthesizer = synthesizer;
    this.random = random;
    this.rate = rate;
  }

  /** So many samples of one of the sounds, sometimes over another. */
  float[] play(int length) {
    float[] mix = new float[length];
    AudioEffects.mix(mix, any(length), 1);
    if (random.chance(0.2)) {
      AudioEffects.mix(mix, any(length), random.decibels(-25, -5));
    }
    if (random.chance(0.7)) {
      new AudioEffects(random, rate).master(mix);
    }
    return mix;
  }

  private float[] any(int length) {
    double seconds = (double) length / rate;
    return switch (random.weighted(4, 3, 2.5, 0.5)) {
      case 0 -> speech(length);
      case 1 -> synthesizer.play(drumming(seconds), rate, length);
      case 2 -> hum(length);
      default -> synthesizer.play(applause(seconds), rate, length);
    };
  }

  /** Phrases of syllables, whose pitch sinks through the phrase and keeps to no scale. */
  private float[] speech(int length) {
    double voice = random.uniform(40, 63);
    double liveliness = random.logUniform(0.3, 3);
    double syllable = random.uniform(0.12, 0.26);
    List<Note> syllables = new ArrayList<>();
    double time = random.uniform(0, 0.3);
    while (time * rate < length) {
      int count = random.between(2, 16);
      for (int i = 0; i < count; i++) {
        double seconds = syllable * random.logUniform(0.5, i == count - 1 ? 2.5 : 1.6);
        double key = voice + liveliness * (1 - 2.0 * i / count) + random.normal(liveliness);
        syllables.add(Note.of(time, time + seconds, 0, key, 90 + random.normal(20)));
        time += seconds + (random.chance(0.4) ? random.uniform(0.03, 0.12) : 0);
      }
      time += random.logUniform(0.1, 1);
    }
    float[] samples = Singer.speaker(random, rate).sing(syllables, length);
    if (random.chance(0.3)) {
      Biquad.highPass(300.0 / rate).apply(samples);
    }
    return samples;
  }

  /** A loop of one bar, in which each drum has its own pattern. */
  Score drumming(double seconds) {
    double step = random.uniform(0.09, 0.25);
    boolean kit = random.chance(0.7);
    List<Note> notes = new ArrayList<>();
    for (int drum = random.between(kit ? 3 : 1, 6); drum > 0; drum--) {
      int key =
          kit && drum <= 2
              ? 34 + 2 * drum
              : random.between(FIRST_DRUM, kit ? LAST_KIT_DRUM : LAST_DRUM);
      double density = random.uniform(0.1, 0.5);
      for (int place = 0; place < STEPS_IN_BAR; place++) {
        boolean struck = place == 2 * drum || random.chance(place % 2 == 0 ? density : density / 3);
        for (double time = place * step; struck && time < seconds; time += STEPS_IN_BAR * step) {
          notes.add(Note.of(time, time + 0.1, Note.DRUMS, key, 95 + random.normal(12)));
        }
      }
    }
    return new Score(
        notes,
        List.of(Score.Control.program(Note.DRUMS, random.pick(0, 0, 8, 16, 24, 25, 32, 40))));
  }

  private Score applause(double seconds) {
    return new Score(
        List.of(Note.of(0, seconds, 0, random.between(52, 70), 100)),
        List.of(Score.Control.program(0, APPLAUSE)));
  }

  /** The mains frequency with some of its harmonics; often mostly the odd ones, or the even. */
  private float[] hum(int length) {
    double step = 2 * Math.PI * (random.pick(50, 60) + random.normal(0.1)) / rate;
    double slope = random.uniform(0.3, 2);
    double unevenness = random.uniform(0, 10);
    int weaker = random.between(0, 2);
    float[] samples = new float[length];
    for (int harmonic = (int) random.logUniform(1, 30); harmonic > 0; harmonic--) {
      double gain =
          Math.pow(harmonic, -slope)
              * random.decibels(-unevenness, unevenness)
              * (harmonic % 2 == weaker ? 0.1 : 1);
      double phase = random.uniform(0, 2 * Math.PI);
      for (int i = 0; i < length; i++) {
        samples[i] += (float) (gain * Math.sin(harmonic * step * i + phase));
      }
    }
    return samples;
  }
}
