package org.mezrab.annotation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The shorthands of Harte's chord syntax, with their notes in semitones above the root. */
public enum Quality {
  MAJ("maj", 0, 4, 7),
  MIN("min", 0, 3, 7),
  DIM("dim", 0, 3, 6),
  AUG("aug", 0, 4, 8),
  SUS4("sus4", 0, 5, 7),
  SUS2("sus2", 0, 2, 7),
  DOM7("7", 0, 4, 7, 10),
  MAJ7("maj7", 0, 4, 7, 11),
  MIN7("min7", 0, 3, 7, 10),
  MINMAJ7("minmaj7", 0, 3, 7, 11),
  MAJ6("maj6", 0, 4, 7, 9),
  MIN6("min6", 0, 3, 7, 9),
  DIM7("dim7", 0, 3, 6, 9),
  HDIM7("hdim7", 0, 3, 6, 10),
  AUG7("aug7", 0, 4, 8, 10),
  DOM9("9", 0, 4, 7, 10, 14),
  MAJ9("maj9", 0, 4, 7, 11, 14),
  MIN9("min9", 0, 3, 7, 10, 14),
  DOM11("11", 0, 4, 7, 10, 14, 17),
  MAJ11("maj11", 0, 4, 7, 11, 14, 17),
  MIN11("min11", 0, 3, 7, 10, 14, 17),
  DOM13("13", 0, 4, 7, 10, 14, 17, 21),
  MAJ13("maj13", 0, 4, 7, 11, 14, 17, 21),
  MIN13("min13", 0, 3, 7, 10, 14, 17, 21),
  POWER("5", 0, 7),
  UNISON("1", 0);

  /** The fourteen qualities of the large vocabulary. */
  public static final List<Quality> COMMON =
      List.of(MAJ, MIN, DIM, AUG, SUS4, SUS2, DOM7, MAJ7, MIN7, MINMAJ7, MAJ6, MIN6, DIM7, HDIM7);

  private final String shorthand;
  private final int mask;

  Quality(String shorthand, int... semitones) {
    this.shorthand = shorthand;
    mask = Arrays.stream(semitones).map(s -> 1 << s).sum();
  }

  /** The quality with this shorthand. */
  public static Optional<Quality> named(String shorthand) {
    return Arrays.stream(values()).filter(q -> q.shorthand.equals(shorthand)).findFirst();
  }

  public String shorthand() {
    return shorthand;
  }

  /** Bit n is set for a note n semitones above the root; ninths and above use bits 12 to 23. */
  public int mask() {
    return mask;
  }
}
