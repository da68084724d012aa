package org.mezrab.synth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.sound.midi.ShortMessage;
import org.mezrab.annotation.Note;
import org.mezrab.annotation.Score;
import org.mezrab.dsp.PitchTrack;
import org.mezrab.dsp.SeededRandom;

/**
 * How a singer, a ney player or a bow shapes some notes: the pitch and the loudness at each moment,
 * with glides, drift, vibrato, and the yodelled breaks of tahrir.
 */
final class Gesture {
  /** Seconds from one value of the curves to the next. */
  static final double STEP = 0.002;

  /** Notes nearer than this many seconds are taken in one breath. */
  private static final double LEGATO = 0.02;

  /** Below this loudness nothing counts as sounding. */
  private static final double AUDIBLE = 0.08;

  /** The length of a tekye, the upward flick that parts two notes of a tahrir, in seconds. */
  private static final double TEKYE = 0.06;

  /** The key at each step. It goes on through the rests. */
  final double[] keys;

  /** The loudness at each step, around 1. */
  final double[] gains;

  final List<Note> notes;
  private final SeededRandom random;

  /** {@code tahrir} is the share of the quick notes that begin with a tekye. */
  Gesture(List<Note> notes, double seconds, double tahrir, SeededRandom random) {
    this.notes = notes;
    this.random = random;
    keys = new double[step(seconds) + 1];
    gains = new double[keys.length];
    Arrays.fill(keys, notes.get(0).pitch());
    layOutNotes();
    smooth(keys, random.logUniform(0.003, 0.035));
    double separation = random.uniform(0, 0.6);
    for (int i = 1; i < notes.size(); i++) {
      Note note = notes.get(i);
      boolean repeated = Math.abs(note.pitch() - notes.get(i - 1).pitch()) < 0.4;
      boolean quick = Math.min(note.duration(), notes.get(i - 1).duration()) < 0.3;
      if (isJoined(i) && quick && random.chance(tahrir)) {
        addBump(keys, note.start(), TEKYE * random.uniform(0.8, 1.3), random.uniform(1.5, 5));
        dip(note.start(), TEKYE, random.uniform(0.2, 0.7));
      } else if (isJoined(i) && (repeated || random.chance(separation))) {
        dip(note.start(), random.uniform(0.05, 0.12), random.uniform(0.7, 1));
      }
    }
    smooth(gains, random.logUniform(0.004, 0.015));
    waver();
  }

  private boolean isJoined(int note) {
    return note > 0 && notes.get(note).start() - notes.get(note - 1).end() < LEGATO;
  }

  private void layOutNotes() {
    double sloppiness = random.uniform(0.02, 0.12);
    for (int i = 0; i < notes.size(); i++) {
      Note note = notes.get(i);
      double key = note.pitch() + random.normal(sloppiness);
      double scoop = !isJoined(i) && random.chance(0.5) ? random.uniform(0.3, 2) : 0;
      boolean last = i + 1 == notes.size() || !isJoined(i + 1);
      double fall = last && random.chance(0.3) ? random.uniform(0.3, 2) : 0;
      double release = last ? random.logUniform(0.02, 0.3) : 1e-6;
      double swell = random.uniform(-0.7, 0.4);
      int from = Math.min(keys.length, step(note.start()));
      int to = Math.min(keys.length, step(note.end()));
      Arrays.fill(keys, isJoined(i) ? from : Math.max(0, from - 20), keys.length, key - scoop);
      for (int at = from; at < to; at++) {
        double time = (at - from) * STEP;
        double left = (to - at) * STEP;
        keys[at] = key - scoop * Math.exp(-time / 0.05) - fall * Math.exp(-left / 0.05);
        gains[at] =
            Math.pow(note.velocity() / 90.0, 1.5)
                * Math.exp(swell * Math.min(1.5, time))
                * Math.min(1, left / Math.min(release, note.duration() / 2));
      }
      Arrays.fill(keys, to, keys.length, key - fall);
    }
  }

  /** Vibrato that grows on long notes, a slow drift, and a quick flutter of pitch and loudness. */
  private void waver() {
    double depth = random.chance(0.75) ? random.logUniform(0.05, 0.7) : 0;
    double vibratoHz = random.uniform(4.5, 7.2);
    for (Note note : notes) {
      double own = depth * random.uniform(0, 1.3);
      for (int at = step(note.start()); at < Math.min(keys.length, step(note.end())); at++) {
        double growth =
            Math.min(1, Math.min(at * STEP - note.start(), 8 * (note.end() - at * STEP)) / 0.4);
        keys[at] += own * growth * Math.sin(2 * Math.PI * vibratoHz * at * STEP);
      }
    }
    addNoise(keys, 0.15, random.uniform(0.01, 0.1));
    addNoise(keys, 0.012, random.uniform(0.005, 0.07));
    double[] flutter = new double[gains.length];
    addNoise(flutter, random.logUniform(0.01, 0.08), random.uniform(0.03, 0.3));
    Arrays.setAll(gains, at -> gains[at] * Math.exp(flutter[at]));
  }

  private void addNoise(double[] values, double seconds, double deviation) {
    double kept = Math.exp(-STEP / seconds);
    double noise = 0;
    for (int at = 0; at < values.length; at++) {
      noise = kept * noise + random.normal(deviation * Math.sqrt(1 - kept * kept));
      values[at] += noise;
    }
  }

  /** A raised cosine that is centred a little before a time. */
  private static void addBump(double[] values, double time, double seconds, double height) {
    int first = step(time - 0.7 * seconds);
    int count = step(seconds);
    for (int at = Math.max(0, first); at < Math.min(values.length, first + count); at++) {
      values[at] += height * Math.pow(Math.sin(Math.PI * (at - first) / count), 2);
    }
  }

  private void dip(double time, double seconds, double depth) {
    int first = Math.max(0, step(time - 0.7 * seconds));
    double[] loss = new double[step(seconds) + 1];
    addBump(loss, 0.7 * seconds, seconds, depth);
    for (int i = 0; i < loss.length && first + i < gains.length; i++) {
      gains[first + i] *= 1 - loss[i];
    }
  }

  /** A low-pass filter, forwards and backwards so that nothing is delayed. */
  private static void smooth(double[] values, double seconds) {
    double share = 1 - Math.exp(-STEP / seconds);
    for (int at = 1; at < values.length; at++) {
      values[at] = values[at - 1] + share * (values[at] - values[at - 1]);
    }
    for (int at = values.length - 2; at >= 0; at--) {
      values[at] = values[at + 1] + share * (values[at] - values[at + 1]);
    }
  }

  static int step(double seconds) {
    return (int) Math.round(seconds / STEP);
  }

  /** What a player's take of this gesture is, given its sound. */
  Player.Take take(float[] sound) {
    int every = step(PitchTrack.STEP);
    float[] track = new float[keys.length / every];
    for (int i = 0; i < track.length; i++) {
      track[i] = gains[i * every] > AUDIBLE ? (float) keys[i * every] : 0;
    }
    Lead lead = new Lead(new PitchTrack(track), notes, notes.stream().map(Note::start).toList());
    return new Player.Take(sound, new float[sound.length], lead, notes);
  }

  /** The gesture as a score for a General MIDI program: its notes, bends and expression. */
  Score score(int program) {
    int expression = 11;
    List<Score.Control> controls = new ArrayList<>(List.of(Score.Control.program(0, program)));
    List<Note> held = new ArrayList<>();
    for (int i = 0; i < notes.size(); i++) {
      Note note = notes.get(i);
      // A sampled instrument speaks slowly, so a slur bends the last note as far as it can.
      Note before = held.isEmpty() ? note : held.get(held.size() - 1);
      if (isJoined(i) && Math.abs(note.pitch() - before.key()) < 1.6) {
        held.set(held.size() - 1, before.at(before.start(), note.end()));
      } else {
        held.add(Note.of(note.start(), note.end(), 0, note.pitch(), 105));
      }
    }
    for (Note note : held) {
      for (int at = step(note.start()); at < Math.min(keys.length, step(note.end())); at += 4) {
        controls.add(Score.Control.bend(at * STEP, 0, keys[at] - note.key()));
      }
    }
    for (int at = 0; at < gains.length; at += 4) {
      int level = (int) Math.min(127, 100 * Math.sqrt(gains[at]));
      controls.add(new Score.Control(at * STEP, 0, ShortMessage.CONTROL_CHANGE, expression, level));
    }
    return new Score(held, controls);
  }
}
