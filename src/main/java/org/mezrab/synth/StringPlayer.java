package org.mezrab.synth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.mezrab.annotation.Note;
import org.mezrab.dsp.Biquad;
import org.mezrab.dsp.PitchTrack;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.dsp.Vectors;

/**
 * Plays a lute or a dulcimer: single strokes, riz (tremolo), tak-riz, soft left-hand ornaments,
 * vibrato, and open strings that are struck with the melody or between its notes.
 */
final class StringPlayer implements Player {
  /** A note has stopped sounding when it has fallen to this share of its loudest. */
  private static final double FADED = 0.04;

  /** The next note comes at least this many seconds after a riz's last stroke. */
  private static final double AFTER_RIZ = 0.1;

  private final Strings strings;
  private final SeededRandom random;
  private final int rate;

  /** How long a note rings on under the next ones, in seconds. */
  private final double ring;

  /** Whether the strokes within a riz brush the open strings too. */
  private final boolean strums;

  private final double rizGap;
  private final double rizShare;
  private final double vibratoShare;
  private final double droneShare;
  private final double droneForce;
  private final double dampedRests;
  private final double octaveShare;

  /** What an instrument allows its player. */
  enum Technique {
    /** Stopped strings, of which a new note ends the last. */
    LUTE,
    /** The same, and the left hand can bend them. */
    BENDING_LUTE,
    /** A string for each note, which rings on. */
    DULCIMER
  }

  StringPlayer(Strings strings, Technique technique, SeededRandom random, int rate) {
    this.strings = strings;
    this.random = random;
    this.rate = rate;
    boolean dulcimer = technique == Technique.DULCIMER;
    ring = dulcimer ? random.logUniform(0.1, 2.5) : 0;
    rizGap = random.uniform(0.052, 0.105);
    rizShare = random.uniform(0, 0.7);
    vibratoShare = technique == Technique.BENDING_LUTE ? random.uniform(0, 0.5) : 0;
    strums = !dulcimer && random.chance(0.3);
    double usualShare = random.chance(dulcimer ? 0.4 : 0.85) ? random.logUniform(0.08, 0.9) : 0;
    droneShare = strums ? random.uniform(0.4, 1) : usualShare;
    droneForce = random.uniform(0.55, 1.05);
    dampedRests = random.uniform(0, dulcimer ? 0.2 : 0.7);
    octaveShare = dulcimer && random.chance(0.5) ? random.uniform(0, 0.5) : 0;
  }

  @Override
  public Take play(List<Note> notes, int length) {
    double seconds = (double) length / rate;
    List<List<Strings.Stroke>> byNote = new ArrayList<>();
    for (int i = 0; i < notes.size(); i++) {
      Note note = notes.get(i);
      double next = i + 1 < notes.size() ? notes.get(i + 1).start() : seconds;
      double stop = random.chance(dampedRests) ? note.end() : next;
      byNote.add(strokes(note, stop + (stop == next ? ring : 0)));
    }
    List<Strings.Stroke> strokes = byNote.stream().flatMap(List::stream).toList();
    List<Strings.Stroke> drones =
        drones(strums ? strokes.stream().map(Strings.Stroke::note).toList() : notes);
    float[] melody = strings.sound(strokes, length);
    Lead truth = truth(byNote, melody);
    if (random.chance(0.6)) {
      addKnocks(melody, strokes);
    }
    return new Take(
        melody,
        drones.isEmpty() ? new float[length] : strings.sound(drones, length),
        truth,
        Stream.concat(strokes.stream(), drones.stream()).map(Strings.Stroke::note).toList());
  }

  /** The strokes of one note, the last of which is damped at the given time. */
  private List<Strings.Stroke> strokes(Note note, double stop) {
    List<Strings.Stroke> strokes = new ArrayList<>();
    double key = note.pitch() + random.normal(0.04);
    double force = note.velocity() * (note.duration() < 0.11 ? random.uniform(0.6, 1) : 1);
    boolean riz = note.duration() > 0.4 && random.chance(rizShare);
    double time = note.start();
    double gap = random.chance(0.3) ? random.uniform(0.123, 0.145) : rizGap;
    while (riz && time + gap < note.end() - AFTER_RIZ) {
      double end = time + gap + random.uniform(-0.012, 0.02);
      strokes.add(new Strings.Stroke(Note.of(time, end, 0, key, force), 0));
      time += gap;
      gap = Math.min(0.112, rizGap * Math.exp(random.normal(0.08)));
      force = note.velocity() * random.uniform(0.65, strokes.size() % 2 == 0 ? 0.95 : 0.85);
    }
    boolean bends = !riz && note.duration() > 0.3 && random.chance(vibratoShare);
    Note last = Note.of(time, stop + random.uniform(-0.012, 0.02), 0, key, force);
    strokes.add(new Strings.Stroke(last, bends ? random.uniform(0.1, 0.5) : 0));
    return strokes;
  }

  /** The thud that each stroke gives the body. */
  private void addKnocks(float[] melody, List<Strings.Stroke> strokes) {
    float[] knocks = new float[melody.length];
    for (Strings.Stroke stroke : strokes) {
      int start = (int) (stroke.note().start() * rate);
      for (int i = start; i < Math.min(knocks.length, start + rate / 200); i++) {
        knocks[i] = stroke.note().velocity() * random.noise();
      }
    }
    for (int mode = 0; mode < 3; mode++) {
      float[] thud = knocks.clone();
      Biquad.bandPass(random.logUniform(90, 600) / rate, random.uniform(2, 14)).apply(thud);
      AudioEffects.mix(melody, thud, Vectors.rms(melody) * random.decibels(-28, -10));
    }
  }

  /** Strokes that are no part of the melody. An open string rings until it is struck again. */
  private List<Strings.Stroke> drones(List<Note> notes) {
    double centre = random.pick(notes).pitch();
    double lowest = centre - 12 * Math.ceil((centre - Phrasing.middle(notes) + 4) / 12);
    List<Double> open =
        List.of(lowest, lowest + random.pick(-5, -7, 5, 7), lowest + random.pick(12, 12, -12));
    double between = random.chance(0.4) ? random.uniform(0, 0.8) : 0;
    List<Note> struck = new ArrayList<>();
    for (Note note : notes) {
      double force = note.velocity() * droneForce;
      if (random.chance(droneShare)) {
        boolean apart = !strums && note.duration() > 0.22 && random.chance(between);
        double time = note.start() + (apart ? note.duration() * random.uniform(0.45, 0.7) : 0);
        for (double key : random.shuffled(open).subList(0, random.pick(1, 1, 2, 2, 3))) {
          double soft = key > note.pitch() - 2 ? 0.7 : 1;
          double start = time + random.uniform(0, 0.015);
          struck.add(Note.of(start, start + 5, 0, key, soft * force * random.uniform(0.7, 1)));
        }
      }
      if (random.chance(octaveShare)) {
        struck.add(Note.of(note.start(), note.end() + ring, 0, note.pitch() - 12, force));
      }
    }
    struck.sort(Comparator.comparingDouble(Note::start));
    List<Strings.Stroke> strokes = new ArrayList<>();
    for (Note note : struck) {
      double again =
          struck.stream()
              .filter(other -> other.pitch() == note.pitch() && other.start() > note.start())
              .mapToDouble(Note::start)
              .min()
              .orElse(note.end());
      strokes.add(new Strings.Stroke(note.at(note.start(), Math.min(note.end(), again)), 0));
    }
    return strokes;
  }

  /** A note lasts until the next one, until it is damped, or until it has faded. */
  private Lead truth(List<List<Strings.Stroke>> byNote, float[] melody) {
    double[] levels = levels(melody);
    float[] keys = new float[levels.length];
    List<Note> notes = new ArrayList<>();
    for (int i = 0; i < byNote.size(); i++) {
      Note first = byNote.get(i).get(0).note();
      Strings.Stroke last = byNote.get(i).get(byNote.get(i).size() - 1);
      double next = i + 1 < byNote.size() ? byNote.get(i + 1).get(0).note().start() : 1e6;
      int limit = Math.min(keys.length, frame(Math.min(next, last.note().end() + 0.02)));
      double loudest = 0;
      int at = frame(first.start());
      for (; at < limit; at++) {
        double sinceLast = at * PitchTrack.STEP - last.note().start();
        loudest = Math.max(loudest, levels[at]);
        if (sinceLast > 0.05 && levels[at] <= FADED * loudest) {
          break;
        }
        keys[at] = (float) last.keyAt(Math.max(0, sinceLast));
      }
      if (at > frame(first.start())) {
        notes.add(first.at(first.start(), Math.min(next, at * PitchTrack.STEP)));
      }
    }
    List<Double> attacks =
        byNote.stream().flatMap(List::stream).map(stroke -> stroke.note().start()).toList();
    return new Lead(new PitchTrack(keys), notes, attacks);
  }

  /** The RMS of the 40 ms from each frame of a pitch track on. */
  private double[] levels(float[] samples) {
    double[] levels = new double[frame((double) samples.length / rate)];
    Arrays.setAll(
        levels,
        i -> {
          int from = (int) (i * PitchTrack.STEP * rate);
          return Vectors.rms(Arrays.copyOfRange(samples, from, from + rate / 25));
        });
    return levels;
  }

  private static int frame(double seconds) {
    return (int) Math.round(seconds / PitchTrack.STEP);
  }
}
