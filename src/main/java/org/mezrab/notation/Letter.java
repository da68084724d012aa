package org.mezrab.notation;

/** The seven letters of the staff, from C upwards. */
public enum Letter {
  C(0, 0, "دو"),
  D(2, 2, "ر"),
  E(4, 4, "می"),
  F(5, -1, "فا"),
  G(7, 1, "سل"),
  A(9, 3, "لا"),
  B(11, 5, "سی");

  private final int semitones;
  private final int fifths;
  private final String persian;

  Letter(int semitones, int fifths, String persian) {
    this.semitones = semitones;
    this.fifths = fifths;
    this.persian = persian;
  }

  /** Semitones above C. */
  public int semitones() {
    return semitones;
  }

  /** Fifths above C: F is -1, and B is 5. */
  int fifths() {
    return fifths;
  }

  /** Its fixed-do syllable, in Persian script. */
  String persian() {
    return persian;
  }
}
