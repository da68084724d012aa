package org.mezrab.synth;

import java.util.ArrayList;
import java.util.List;
import org.mezrab.annotation.Chord;
import org.mezrab.annotation.Harte;
import org.mezrab.annotation.Segment;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.dsp.Vectors;

/** A chord sequence on a grid of beats, which the players of an arrangement share. */
record Progression(List<Beat> beats, int beatsPerBar, double swing) {
  /**
   * One beat.
   *
   * @param index its place in its bar
   * @param changes whether its chord differs from the beat before
   * @param chordEnd when its chord ends, in seconds
   * @param next the chord after that
   */
  record Beat(
      double start,
      double length,
      int index,
      boolean changes,
      double chordEnd,
      Chord chord,
      Chord next) {}

  /** Lays beats over labels, taking the median label to last a bar. */
  static Progression of(List<Segment> labels, SeededRandom random) {
    int perBar = random.chance(0.1) ? 3 : 4;
    double beat =
        Math.max(
                0.01,
                Vectors.quantile(labels.stream().mapToDouble(Segment::duration).toArray(), 0.5))
            / perBar;
    while (beat < 0.34 || beat > 0.8) {
      beat *= beat < 0.34 ? 2 : 0.5;
    }
    List<Segment> merged = Segment.merge(labels, Harte::chord);
    List<Beat> beats = new ArrayList<>();
    for (int i = 0; i < merged.size(); i++) {
      Segment segment = merged.get(i);
      Chord chord = Harte.chord(segment.label());
      Chord next = Harte.chord(merged.get(Math.min(i + 1, merged.size() - 1)).label());
      int count = (int) Math.max(1, Math.round(segment.duration() / beat));
      double length = segment.duration() / count;
      for (int b = 0; b < count; b++) {
        beats.add(
            new Beat(
                segment.start() + b * length,
                length,
                b % perBar,
                b == 0,
                segment.end(),
                chord,
                next));
      }
    }
    return new Progression(beats, perBar, random.chance(0.25) ? random.uniform(0.58, 0.68) : 0.5);
  }

  /** The time of a beat's first or second half. */
  double time(Beat beat, int half) {
    return beat.start() + half * swing * beat.length();
  }

  /** The notes of the major scale that the chords use most, as bits from C. */
  int scale() {
    double[] fit = new double[12];
    for (Beat beat : beats) {
      for (int tonic = 0; tonic < 12 && beat.chord().hasRoot(); tonic++) {
        fit[tonic] += Integer.bitCount(rotate(0b101010110101, tonic) & pitchClasses(beat.chord()));
      }
    }
    return rotate(0b101010110101, Vectors.argmax(fit));
  }

  /** A scale bent to agree with a chord: its notes come in, and their chromatic neighbours go. */
  static int scaleOver(int scale, Chord chord) {
    if (!chord.hasRoot()) {
      return scale;
    }
    int foreign = pitchClasses(chord) & ~scale;
    return (scale & ~rotate(foreign, 1) & ~rotate(foreign, 11)) | pitchClasses(chord);
  }

  static int pitchClasses(Chord chord) {
    return rotate(chord.foldedTones(), chord.semitone());
  }

  static boolean contains(int pitchClasses, int key) {
    return (pitchClasses >> Math.floorMod(key, 12) & 1) != 0;
  }

  /** The first key from {@code from} on, going up or down by {@code step}, that is in the set. */
  static int nearest(int pitchClasses, int from, int step) {
    int key = from;
    while (!contains(pitchClasses, key)) {
      key += step;
    }
    return key;
  }

  /** The lowest key of a pitch class that is not below {@code lowest}. */
  static int above(int lowest, int pitchClass) {
    return lowest + Math.floorMod(pitchClass - lowest, 12);
  }

  static int rotate(int pitchClasses, int semitones) {
    return ((pitchClasses << semitones) | (pitchClasses >> (12 - semitones))) & 0xFFF;
  }
}
