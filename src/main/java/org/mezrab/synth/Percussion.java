package org.mezrab.synth;

import java.util.ArrayList;
import java.util.List;
import org.mezrab.annotation.Note;
import org.mezrab.annotation.Score;
import org.mezrab.dsp.Biquad;
import org.mezrab.dsp.SeededRandom;

/** A drummer: a modelled tombak or daf, or a sound font's kit. */
final class Percussion {
  /** The frequencies of a round membrane's first modes, over that of its lowest. */
  private static final double[] MODES = {1, 1.59, 2.14, 2.3, 2.65, 2.92, 3.16, 3.5, 4.06, 4.6};

  private final SeededRandom random;
  private final int rate;

  /** The sound of a drummer, and the strokes in it. */
  @SuppressWarnings("ArrayRecordComponent") // scratch values, which are never compared
  record Take(float[] samples, List<Note> strokes) {}

  /**
   * One way of striking a drum.
   *
   * @param hz of the lowest mode
   * @param ring the seconds in which it falls by 60 dB
   * @param upperModes the level of each mode beside the one below
   * @param noise the level of the slap, or of a daf's rings
   * @param noiseSeconds the time constant of that noise
   */
  private record Timbre(
      double hz, double ring, double upperModes, double noise, double noiseSeconds) {}

  Percussion(SeededRandom random, int rate) {
    this.random = random;
    this.rate = rate;
  }

  /** A loop on a General MIDI kit. */
  Take kit(Synthesizer synthesizer, int length) {
    Score score = new ChordlessSounds(synthesizer, random, rate).drumming((double) length / rate);
    return new Take(synthesizer.play(score, rate, length), score.notes());
  }

  /** A tombak or a daf: a deep stroke, two at the rim, and rolls. */
  Take handDrum(int length) {
    boolean daf = random.chance(0.35);
    double rings = daf ? random.uniform(0.04, 0.15) : random.uniform(0.004, 0.02);
    List<Timbre> timbres =
        List.of(
            new Timbre(
                random.logUniform(50, 190),
                random.logUniform(0.2, 1.2),
                random.uniform(0.2, 0.7),
                random.logUniform(0.05, 0.6),
                rings),
            new Timbre(
                random.logUniform(180, 700),
                random.logUniform(0.06, 0.5),
                random.uniform(0.5, 1),
                random.logUniform(0.3, 2),
                rings),
            new Timbre(
                random.logUniform(300, 1200),
                random.logUniform(0.03, 0.15),
                random.uniform(0.7, 1),
                random.logUniform(0.5, 3),
                rings));
    List<Note> strokes = pattern((double) length / rate);
    float[] samples = new float[length];
    strokes.forEach(stroke -> strike(samples, stroke, timbres.get(stroke.key())));
    return new Take(samples, strokes);
  }

  /** Strokes whose keys are 0 for the deep sound, and 1 and 2 for those at the rim. */
  private List<Note> pattern(double seconds) {
    double pulse = random.uniform(0.11, 0.3);
    int bar = random.pick(4, 6, 6, 7, 8);
    double density = random.uniform(0.3, 0.95);
    double rolls = random.uniform(0, 0.25);
    List<Note> strokes = new ArrayList<>();
    for (int i = 0; (i + 1) * pulse < seconds; i++) {
      double time = i * pulse + random.uniform(0, 0.012);
      if (i % bar > 0 && random.chance(rolls)) {
        for (double at = time; at < time + pulse - 0.04; at += random.uniform(0.045, 0.075)) {
          strokes.add(Note.of(at, at + 0.1, Note.DRUMS, 1, random.uniform(45, 75)));
        }
      } else if (i % bar == 0 || random.chance(density)) {
        int key = i % bar == 0 ? 0 : random.pick(0, 1, 1, 2, 2);
        strokes.add(Note.of(time, time + 0.1, Note.DRUMS, key, random.uniform(65, 120)));
      }
    }
    return strokes;
  }

  /** A struck skin is stretched at first, so its modes begin sharp. */
  private void strike(float[] samples, Note stroke, Timbre timbre) {
    int start = (int) (stroke.start() * rate);
    double force = Math.pow(stroke.velocity() / 100.0, 2);
    double stretch = random.uniform(0, 0.25) * force;
    for (int mode = 0; mode < MODES.length && timbre.hz * MODES[mode] < 0.35 * rate; mode++) {
      double seconds = timbre.ring / MODES[mode];
      double shrink = Math.pow(1e-3, 1 / (seconds * rate));
      double level = force * Math.pow(timbre.upperModes, mode) * random.decibels(-6, 3);
      double sharp = stretch;
      double phase = 0;
      for (int i = start; i < Math.min(samples.length, start + seconds * rate); i++) {
        samples[i] += (float) (level * Math.sin(phase));
        phase += 2 * Math.PI * timbre.hz * MODES[mode] * (1 + sharp) / rate;
        sharp *= 1 - 30.0 / rate;
        level *= shrink;
      }
    }
    Biquad colour = Biquad.bandPass(random.logUniform(1200, 6000) / rate, 0.7);
    double level = 2 * force * timbre.noise;
    for (int i = start; i < Math.min(samples.length, start + 6 * timbre.noiseSeconds * rate); i++) {
      samples[i] += (float) (level * colour.next(random.noise()));
      level *= 1 - 1 / (timbre.noiseSeconds * rate);
    }
  }
}
