package org.mezrab.notation;

import java.util.Arrays;
import java.util.List;
import org.mezrab.io.Language;

/** The name of a pitch in any octave, such as E koron. */
public record PitchName(Letter letter, Accidental accidental) {
  /** Quarter tones in an octave. */
  static final int STEPS = 24;

  /** A sharp moves a note this far along the line of fifths. */
  private static final int FIFTHS_IN_SEMITONE = 7;

  /** Every letter under every sign. */
  static final List<PitchName> ALL =
      Arrays.stream(Letter.values())
          .flatMap(
              letter -> Arrays.stream(Accidental.values()).map(sign -> new PitchName(letter, sign)))
          .toList();

  /** Semitones above the C of its own octave; C flat is -1. */
  public double semitones() {
    return letter.semitones() + accidental.semitones();
  }

  /** Quarter tones above C, from 0 to 23. */
  int step() {
    return Math.floorMod((int) (2 * semitones()), STEPS);
  }

  /**
   * Its place on the line of fifths, on which the notes of one scale lie close together. C is 0,
   * flats lie below and sharps above, and a koron is halfway between its natural and its flat.
   */
  public double fifths() {
    return letter.fifths() + FIFTHS_IN_SEMITONE * accidental.semitones();
  }

  /** As Persian musicians say it, such as "می کرن". */
  public String persian() {
    return (letter.persian() + " " + accidental.persian()).strip();
  }

  /** Its letter and sign in English, or its syllable and sign in Persian. */
  public String in(Language language) {
    return language == Language.ENGLISH ? toString() : persian();
  }

  /** The English name, with an octave's number in its place. */
  String with(String octave) {
    return switch (accidental) {
      case FLAT -> letter + "b" + octave;
      case KORON -> letter + octave + " koron";
      case NATURAL -> letter + octave;
      case SORI -> letter + octave + " sori";
      case SHARP -> letter + "#" + octave;
    };
  }

  @Override
  public String toString() {
    return with("");
  }
}
