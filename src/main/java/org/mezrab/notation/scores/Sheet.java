package org.mezrab.notation.scores;

import java.util.List;
import org.mezrab.notation.KeySignature;
import org.mezrab.notation.NoteName;

/**
 * A melody in free rhythm, as the printed radifs write it: phrases without bars, in a few note
 * values that only suggest the timing.
 *
 * @param eighthSeconds how long an eighth note lasted, about
 */
public record Sheet(KeySignature signature, List<Phrase> phrases, double eighthSeconds) {
  /** Copies the list. */
  public Sheet {
    phrases = List.copyOf(phrases);
  }

  /** The note values that are used. A grace note takes no time. */
  public enum Value {
    GRACE,
    SIXTEENTH,
    EIGHTH,
    QUARTER,
    HALF;

    /** Its length in sixteenths. */
    int sixteenths() {
      return switch (this) {
        case GRACE -> 0;
        case SIXTEENTH -> 1;
        case EIGHTH -> 2;
        case QUARTER -> 4;
        case HALF -> 8;
      };
    }
  }

  /**
   * A note as it was played.
   *
   * @param start in seconds
   * @param end in seconds
   * @param tremolo whether it is a riz
   * @param accented whether a stroke of its own leads into that riz
   */
  public record Played(
      double start, double end, NoteName name, boolean tremolo, boolean accented) {}

  /** A note with the value in which it is written. */
  public record Written(Played note, Value value) {}

  /** The notes between two breaks; at least one. */
  public record Phrase(List<Written> notes) {
    /** Copies the list. */
    public Phrase {
      notes = List.copyOf(notes);
    }

    /** When it begins, in seconds. */
    public double start() {
      return notes.get(0).note().start();
    }

    /** When it ends, in seconds. */
    public double end() {
      return notes.get(notes.size() - 1).note().end();
    }
  }
}
