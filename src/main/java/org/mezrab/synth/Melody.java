package org.mezrab.synth;

import java.util.ArrayList;
import java.util.List;
import org.mezrab.annotation.Chord;
import org.mezrab.annotation.Note;
import org.mezrab.dsp.SeededRandom;

/**
 * Composes a tune over chords: mostly steps, drawn to chord tones on the beat, in phrases with
 * rests.
 */
final class Melody {
  private final SeededRandom random;
  private final int centre;
  private final double pull;
  private final boolean bluesy;
  private final double blueWeight;

  /** A tune may have blue notes by chance; in a blues it always has. */
  Melody(SeededRandom random, int centre, boolean blues) {
    this.random = random;
    this.centre = centre;
    pull = random.logUniform(1.5, 6);
    bluesy = random.chance(0.25) || blues;
    blueWeight = blues ? random.uniform(2, 6) : 1.2;
  }

  /** A line on the given channel, sounding for about {@code density} of the time. */
  List<Note> play(Progression progression, int channel, double density) {
    List<Note> notes = new ArrayList<>();
    int scale = progression.scale();
    double motion = random.uniform(0.35, 0.85);
    double pitch = centre;
    boolean resting = !random.chance(density);
    for (Progression.Beat beat : progression.beats()) {
      resting ^= random.chance(0.4 * (resting ? density : 1 - density));
      for (int half = 0; half < 2 && !resting; half++) {
        double start = progression.time(beat, half);
        double end = half == 0 ? progression.time(beat, 1) : beat.start() + beat.length();
        int last = notes.size() - 1;
        if (last >= 0
            && start - notes.get(last).end() < 0.01
            && !random.chance(beat.changes() && half == 0 ? 0.75 : motion)) {
          notes.set(last, notes.get(last).at(notes.get(last).start(), end));
        } else {
          boolean early = half == 1 && beat.chordEnd() - end < 0.01 && random.chance(0.4);
          pitch =
              next(
                  pitch,
                  early ? beat.next() : beat.chord(),
                  scale,
                  half == 0 ? pull : Math.sqrt(pull));
          notes.add(Note.of(start, end, channel, pitch, 92 + random.normal(12)));
        }
      }
    }
    return notes;
  }

  private double next(double from, Chord chord, int scale, double attraction) {
    int allowed = Progression.scaleOver(scale, chord);
    double[] weights = new double[21];
    for (int i = 0; i < weights.length; i++) {
      int key = centre - 10 + i;
      boolean inChord = chord.hasRoot() && chord.has(key - chord.semitone());
      double fit =
          inChord
              ? attraction
              : Progression.contains(allowed, key) ? 1 : isBlue(chord, key) ? blueWeight : 0.02;
      weights[i] =
          fit
              * Math.exp(
                  -Math.max(1.5, Math.abs(key - from)) / 2.2 - Math.pow((key - centre) / 7.0, 2));
    }
    int key = centre - 10 + random.weighted(weights);
    return key
        + (isBlue(chord, key) && !Progression.contains(allowed, key) ? random.uniform(0, 0.45) : 0);
  }

  /** A minor third or seventh over a major chord. */
  private boolean isBlue(Chord chord, int key) {
    int interval = Math.floorMod(key - chord.semitone(), 12);
    return bluesy && chord.hasRoot() && chord.has(4) && (interval == 3 || interval == 10);
  }

  /** A second voice a third or so above or below the tune, in the chord where it can be. */
  static List<Note> harmonise(List<Note> tune, Progression progression, int direction) {
    int scale = progression.scale();
    List<Note> notes = new ArrayList<>();
    for (Note note : tune) {
      double middle = (note.start() + note.end()) / 2;
      progression.beats().stream()
          .filter(b -> b.start() + b.length() > middle)
          .findFirst()
          .map(Progression.Beat::chord)
          .filter(Chord::hasRoot)
          .ifPresent(
              chord -> {
                int set =
                    chord.has(note.key() - chord.semitone())
                        ? Progression.pitchClasses(chord)
                        : Progression.scaleOver(scale, chord);
                notes.add(
                    Note.of(
                        note.start(),
                        note.end(),
                        note.channel(),
                        Progression.nearest(set, note.key() + 3 * direction, direction),
                        note.velocity()));
              });
    }
    return notes;
  }
}
