package org.mezrab.notation;

/** The five signs of Persian notation, a quarter tone apart. */
public enum Accidental {
  FLAT(-1, "بمل"),
  KORON(-0.5, "کرن"),
  NATURAL(0, ""),
  SORI(0.5, "سری"),
  SHARP(1, "دیز");

  private final double semitones;
  private final String persian;

  Accidental(double semitones, String persian) {
    this.semitones = semitones;
    this.persian = persian;
  }

  /** How far it moves a note. */
  public double semitones() {
    return semitones;
  }

  /** Whether it puts a note between two semitones. */
  public boolean isQuarterTone() {
    return this == KORON || this == SORI;
  }

  /** The word that follows a note's syllable; empty for a natural. */
  String persian() {
    return persian;
  }
}
