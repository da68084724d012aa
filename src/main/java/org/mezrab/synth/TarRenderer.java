package org.mezrab.synth;

import java.util.ArrayList;
import java.util.List;
import org.mezrab.annotation.Note;
import org.mezrab.audio.Audio;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.dsp.Vectors;

/**
 * Plays a melody on a modelled tar or setar: single strokes, riz (tremolo), tak-riz (a stroke, then
 * a riz), soft notes, ringing drone strings, and a room.
 */
public final class TarRenderer {

  private static final double SHORTEST_NOTE = 0.13;

  private final int rate;
  private final SeededRandom random;
  private final List<Note> strokes = new ArrayList<>();
  private final List<Note> drones = new ArrayList<>();
  private final List<Double> notes = new ArrayList<>();
  private final double rizGap;
  private final double rizShare;
  private final double softShare;
  private final double droneShare;
  private double shift;

  private TarRenderer(int rate, SeededRandom random) {
    this.rate = rate;
    this.random = random;
    rizGap = random.uniform(0.06, 0.1);
    rizShare = random.uniform(0.2, 0.7);
    softShare = random.uniform(0.05, 0.25);
    droneShare = random.uniform(0.05, 0.4);
  }

  /** Renders up to {@code seconds} of a piece's notes, at a random tempo and pitch. */
  public static Rendering render(Piece piece, double seconds, int rate, SeededRandom random) {
    double typical =
        Vectors.quantile(piece.score().notes().stream().mapToDouble(Note::duration).toArray(), 0.5);
    List<Note> melody =
        piece
            .excerpt(seconds, random.uniform(0.16, 0.36) / Math.max(0.02, typical), random)
            .score()
            .notes()
            .stream()
            .filter(n -> n.channel() != Note.DRUMS)
            .toList();
    TarRenderer player = new TarRenderer(rate, random);
    return player.record(player.perform(melody, seconds));
  }

  /** Decides on every stroke, and returns the length of the performance. */
  private double perform(List<Note> melody, double seconds) {
    double median = Vectors.quantile(melody.stream().mapToDouble(Note::pitch).toArray(), 0.5);
    shift = random.uniform(57, 69) - median;
    double drone = median + shift - random.pick(5, 7, 12);
    double time = random.chance(0.25) ? 0 : random.uniform(0.05, 0.8);
    for (int i = 0; i < melody.size() && time < seconds - 1; i++) {
      Note note = melody.get(i);
      double written =
          i + 1 < melody.size() ? melody.get(i + 1).start() - note.start() : note.duration();
      if (written > 1e-3) {
        double length =
            Math.max(SHORTEST_NOTE, Math.min(2.5, written) * Math.exp(random.normal(0.15)));
        time += play(time, length, note.pitch() + shift + random.normal(0.06), drone);
      }
    }
    return time + 0.6;
  }

  private double play(double start, double written, double pitch, double drone) {
    boolean soft = random.chance(softShare);
    double force = soft ? random.uniform(40, 62) : random.uniform(75, 120);
    boolean riz = written > 0.33 && random.chance(rizShare);
    double length = riz ? Math.max(0.5, written * random.uniform(1, 1.8)) : written;
    double rest = random.chance(length > 0.4 ? 0.25 : 0.02) ? random.uniform(0.3, 1.5) : 0;
    notes.add(start);
    if (!soft && random.chance(droneShare)) {
      drones.add(
          Note.of(
              start + 0.006,
              start + 6,
              0,
              drone + random.pick(0, 0, -5, 12),
              force * random.uniform(0.45, 0.8)));
    }
    double time = start;
    double gap = random.chance(0.35) ? random.uniform(0.123, 0.145) : rizGap;
    for (int i = 0; riz && time + gap < start + length - SHORTEST_NOTE; i++) {
      strokes.add(
          Note.of(
              time,
              time + gap + random.uniform(-0.012, 0.02),
              0,
              pitch,
              i == 0 ? force : force * random.uniform(0.65, i % 2 == 0 ? 0.95 : 0.85)));
      time += gap;
      gap = Math.min(0.115, rizGap * Math.exp(random.normal(0.08)));
    }
    strokes.add(
        Note.of(
            time,
            start + length + rest + random.uniform(-0.015, 0.03),
            0,
            pitch,
            riz ? 0.8 * force : force));
    return length + rest;
  }

  private Rendering record(double seconds) {
    float[] samples = new float[(int) (seconds * rate)];
    PluckedString string = new PluckedString(random, rate, random.logUniform(0.8, 4));
    double course = random.chance(0.6) ? random.uniform(0.02, 0.08) : 0;
    for (Note stroke : strokes) {
      string.pluck(samples, stroke);
      if (course > 0) {
        string.pluck(
            samples,
            Note.of(
                stroke.start() + random.uniform(0.0005, 0.004),
                stroke.end(),
                0,
                stroke.pitch() + course,
                stroke.velocity() * 0.85));
      }
    }
    PluckedString open = new PluckedString(random, rate, random.uniform(2, 5));
    drones.forEach(note -> open.pluck(samples, note));
    string.resonate(samples);
    AudioEffects effects = new AudioEffects(random, rate);
    effects.reverberate(samples, random.logUniform(0.2, 1.4), random.decibels(-22, -5));
    effects.equalise(samples);
    effects.addNoise(samples, random.decibels(-55, -24));
    AudioEffects.normalise(samples);
    return new Rendering(
        new Audio(samples, rate),
        List.of(),
        Rendering.attacks(strokes.stream(), seconds),
        notes,
        shift);
  }
}
