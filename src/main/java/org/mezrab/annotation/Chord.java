package org.mezrab.annotation;

/**
 * A chord as a root, a set of notes and a bass.
 *
 * @param root in quarter tones above C, from 0 to 23; -1 for {@link #NONE} and {@link #UNKNOWN}
 * @param notes bit n is set for a note n semitones above the root; ninths and above use bits 12 to
 *     23
 * @param bass in semitones above the root, from 0 to 11; -1 where there is no root
 */
public record Chord(int root, int notes, int bass) {
  /** No chord: {@code N}. */
  public static final Chord NONE = new Chord(-1, 0, -1);

  /** A chord that has no name: {@code X}. */
  public static final Chord UNKNOWN = new Chord(-1, -1, -1);

  private static final int OCTAVE = 0xFFF;

  /** A chord in root position, with its root in semitones above C. */
  public static Chord of(int semitone, Quality quality) {
    return new Chord(2 * Math.floorMod(semitone, 12), quality.mask(), 0);
  }

  /** False for N and X. */
  public boolean hasRoot() {
    return root >= 0;
  }

  /** The root in whole semitones above C, rounded down. */
  public int semitone() {
    return root / 2;
  }

  /** The notes within the octave, and the bass: the set that the metrics compare. */
  public int tones() {
    return hasRoot() ? (notes & OCTAVE) | (1 << bass) : notes;
  }

  /** All notes folded into one octave, and the bass. */
  public int foldedTones() {
    return hasRoot() ? tones() | (notes >> 12) : notes;
  }

  /** Whether the folded notes include the one this many semitones above the root. */
  public boolean has(int interval) {
    return (foldedTones() >> Math.floorMod(interval, 12) & 1) != 0;
  }

  /** The chord moved by whole semitones; N and X stay. */
  public Chord transpose(int semitones) {
    return hasRoot()
        ? new Chord(Math.floorMod(root + 2 * semitones, NoteNames.STEPS), notes, bass)
        : this;
  }

  /** The chord over another bass, in semitones above the root. */
  public Chord over(int interval) {
    return hasRoot() ? new Chord(root, notes, interval) : this;
  }

  /** The label in Harte's syntax. */
  @Override
  public String toString() {
    return Harte.format(this);
  }
}
