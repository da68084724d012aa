package org.mezrab.synth;

import java.util.ArrayList;
import java.util.List;
import org.mezrab.annotation.Note;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.dsp.Vectors;

/** Turns a score, or nothing, into the notes that a player performs: in free rhythm, with rests. */
final class Phrasing {
  /** The two lower steps of the usual tetrachords, in semitones; each spans a fourth. */
  private static final List<List<Double>> TETRACHORDS =
      List.of(
          List.of(1.5, 1.5),
          List.of(2.0, 1.5),
          List.of(2.0, 1.0),
          List.of(2.0, 2.0),
          List.of(1.5, 2.5),
          List.of(1.5, 2.0),
          List.of(1.0, 2.0));

  private static final double LONGEST_NOTE = 3;

  private final SeededRandom random;

  Phrasing(SeededRandom random) {
    this.random = random;
  }

  /** A walk over a random scale, in beats. It moves mostly by steps, and has ornaments. */
  List<Note> compose(int count) {
    List<Double> scale = scale();
    double leaps = random.logUniform(0.02, 0.35);
    double repeats = random.uniform(0.03, 0.35);
    double ornaments = random.uniform(0, 0.25);
    List<Note> notes = new ArrayList<>();
    int middle = scale.size() / 2;
    int degree = middle;
    double time = 0;
    while (notes.size() < count) {
      double beats = random.pick(1, 1, 1, 1, 1, 2, 2, 3, 4, 7);
      if (random.chance(ornaments)) {
        int neighbour = Math.min(scale.size() - 1, degree + 1);
        notes.add(Note.of(time, time + 0.3, 0, scale.get(neighbour), 90));
        time += 0.3;
      }
      notes.add(Note.of(time, time + beats, 0, scale.get(degree), 90));
      time += beats;
      if (!random.chance(repeats)) {
        int size = random.chance(leaps) ? random.pick(2, 2, 2, 3, 3, 4, 7) : 1;
        int step = random.chance(0.5 + 0.06 * (middle - degree)) ? size : -size;
        degree = Math.max(0, Math.min(scale.size() - 1, degree + step));
      }
    }
    return notes;
  }

  private List<Double> scale() {
    List<Double> keys = new ArrayList<>();
    double root = 50;
    for (int i = 0; i < 5; i++) {
      List<Double> steps = random.pick(TETRACHORDS);
      keys.addAll(List.of(root, root + steps.get(0), root + steps.get(0) + steps.get(1)));
      root += 5;
      if (random.chance(0.4)) {
        keys.add(root);
        root += 2;
      }
    }
    return keys;
  }

  /**
   * Up to {@code seconds} of some written notes, from a random place.
   *
   * @param typical the length of the usual note, in seconds
   * @param shortest no note is shorter
   */
  List<Note> perform(List<Note> written, double seconds, double typical, double shortest) {
    double beat = Vectors.quantile(written.stream().mapToDouble(Note::duration).toArray(), 0.5);
    double stretch = typical / Math.max(0.02, beat);
    int needed = (int) (seconds / typical);
    double rests = random.uniform(0.1, 0.5);
    double dynamics = random.uniform(3, 18);
    double force = 90;
    List<Note> notes = new ArrayList<>();
    double time = random.chance(0.25) ? 0 : random.logUniform(0.05, 1.5);
    for (int i = random.between(0, Math.max(0, written.size() - needed));
        i < written.size() && time < seconds - 2 * shortest;
        i++) {
      Note note = written.get(i);
      double beats =
          i + 1 < written.size() ? written.get(i + 1).start() - note.start() : note.duration();
      if (beats > 1e-3) {
        double free = beats * stretch * Math.exp(random.normal(0.18));
        double length = Math.max(shortest, Math.min(LONGEST_NOTE, free));
        force = Math.max(55, Math.min(115, force + random.normal(0.4 * dynamics)));
        double velocity = Math.max(45, force + random.normal(dynamics));
        notes.add(Note.of(time, Math.min(seconds, time + length), 0, note.pitch(), velocity));
        boolean pauses = random.chance(length > 1.8 * typical ? rests : 0.02);
        time += length + (pauses ? random.logUniform(0.15, 2.5) : 0);
      }
    }
    return notes;
  }

  /** The middle of some notes' range, as a key. */
  static double middle(List<Note> notes) {
    return Vectors.quantile(notes.stream().mapToDouble(Note::pitch).toArray(), 0.5);
  }

  /** The notes so many seconds later, and so many semitones higher. */
  static List<Note> moved(List<Note> notes, double seconds, double semitones) {
    return notes.stream()
        .map(
            n ->
                Note.of(
                    n.start() + seconds, n.end() + seconds, 0, n.pitch() + semitones, n.velocity()))
        .toList();
  }
}
