package org.mezrab.synth;

import java.util.ArrayList;
import java.util.List;
import org.mezrab.annotation.Note;
import org.mezrab.audio.Audio;
import org.mezrab.dsp.Dice;
import org.mezrab.dsp.Vectors;

/**
 * Plays a melody on a modelled tar or setar: single strokes, riz (tremolo), tak-riz (a stroke, then
 * a riz), soft notes, ringing drone strings, and a room.
 */
public final class TarRenderer {

  private static final double SHORTEST_NOTE = 0.13;

  private final int rate;
  private final Dice dice;
  private final List<Note> strokes = new ArrayList<>();
  private final List<Note> drones = new ArrayList<>();
  private final List<Double> notes = new ArrayList<>();
  private final double rizGap;
  private final double rizShare;
  private final double softShare;
  private final double droneShare;
  private double shift;

  private TarRenderer(int rate, Dice dice) {
    this.rate = rate;
    this.dice = dice;
    rizGap = dice.uniform(0.06, 0.1);
    rizShare = dice.uniform(0.2, 0.7);
    softShare = dice.uniform(0.05, 0.25);
    droneShare = dice.uniform(0.05, 0.4);
  }

  /** Renders up to {@code seconds} of a piece's notes, at a random tempo and pitch. */
  public static Rendering render(Piece piece, double seconds, int rate, Dice dice) {
    double typical =
        Vectors.quantile(piece.score().notes().stream().mapToDouble(Note::duration).toArray(), 0.5);
    List<Note> melody =
        piece
            .excerpt(seconds, dice.uniform(0.16, 0.36) / Math.max(0.02, typical), dice)
            .score()
            .notes()
            .stream()
            .filter(n -> n.channel() != Note.DRUMS)
            .toList();
    TarRenderer player = new TarRenderer(rate, dice);
    return player.record(player.perform(melody, seconds));
  }

  /** Decides on every stroke, and returns the length of the performance. */
  private double perform(List<Note> melody, double seconds) {
    double median = Vectors.quantile(melody.stream().mapToDouble(Note::pitch).toArray(), 0.5);
    shift = dice.uniform(57, 69) - median;
    double drone = median + shift - dice.pick(5, 7, 12);
    double time = dice.chance(0.25) ? 0 : dice.uniform(0.05, 0.8);
    for (int i = 0; i < melody.size() && time < seconds - 1; i++) {
      Note note = melody.get(i);
      double written =
          i + 1 < melody.size() ? melody.get(i + 1).start() - note.start() : note.duration();
      if (written > 1e-3) {
        double length =
            Math.max(SHORTEST_NOTE, Math.min(2.5, written) * Math.exp(dice.normal(0.15)));
        time += play(time, length, note.pitch() + shift + dice.normal(0.06), drone);
      }
    }
    return time + 0.6;
  }

  private double play(double start, double written, double pitch, double drone) {
    boolean soft = dice.chance(softShare);
    double force = soft ? dice.uniform(40, 62) : dice.uniform(75, 120);
    boolean riz = written > 0.33 && dice.chance(rizShare);
    double length = riz ? Math.max(0.5, written * dice.uniform(1, 1.8)) : written;
    double rest = dice.chance(length > 0.4 ? 0.25 : 0.02) ? dice.uniform(0.3, 1.5) : 0;
    notes.add(start);
    if (!soft && dice.chance(droneShare)) {
      drones.add(
          Note.of(
              start + 0.006,
              start + 6,
              0,
              drone + dice.pick(0, 0, -5, 12),
              force * dice.uniform(0.45, 0.8)));
    }
    double time = start;
    double gap = dice.chance(0.35) ? dice.uniform(0.123, 0.145) : rizGap;
    for (int i = 0; riz && time + gap < start + length - SHORTEST_NOTE; i++) {
      strokes.add(
          Note.of(
              time,
              time + gap + dice.uniform(-0.012, 0.02),
              0,
              pitch,
              i == 0 ? force : force * dice.uniform(0.65, i % 2 == 0 ? 0.95 : 0.85)));
      time += gap;
      gap = Math.min(0.115, rizGap * Math.exp(dice.normal(0.08)));
    }
    strokes.add(
        Note.of(
            time,
            start + length + rest + dice.uniform(-0.015, 0.03),
            0,
            pitch,
            riz ? 0.8 * force : force));
    return length + rest;
  }

  private Rendering record(double seconds) {
    float[] samples = new float[(int) (seconds * rate)];
    PluckedString string = new PluckedString(dice, rate, dice.logUniform(0.8, 4));
    double course = dice.chance(0.6) ? dice.uniform(0.02, 0.08) : 0;
    for (Note stroke : strokes) {
      string.pluck(samples, stroke);
      if (course > 0) {
        string.pluck(
            samples,
            Note.of(
                stroke.start() + dice.uniform(0.0005, 0.004),
                stroke.end(),
                0,
                stroke.pitch() + course,
                stroke.velocity() * 0.85));
      }
    }
    PluckedString open = new PluckedString(dice, rate, dice.uniform(2, 5));
    drones.forEach(note -> open.pluck(samples, note));
    string.resonate(samples);
    Studio studio = new Studio(dice, rate);
    studio.reverberate(samples, dice.logUniform(0.2, 1.4), dice.decibels(-22, -5));
    studio.equalise(samples);
    studio.addNoise(samples, dice.decibels(-55, -24));
    Studio.normalise(samples);
    return new Rendering(
        new Audio(samples, rate),
        List.of(),
        Rendering.attacks(strokes.stream(), seconds),
        notes,
        shift);
  }
}
