package org.mezrab.melody;

/**
 * One note of a melody. A tremolo is one note.
 *
 * @param start in seconds
 * @param end in seconds
 * @param hz the pitch that was played
 * @param name the note's name in the recording's tuning, such as {@code E4 koron}
 * @param kind how it is played
 */
public record MelodyNote(double start, double end, double hz, String name, Kind kind) {
  /** How a note is played. */
  public enum Kind {
    /** One stroke, bow or breath. */
    SINGLE,
    /** A tremolo of three or more strokes. */
    RIZ,
    /** A stroke that leads into a tremolo. */
    TAK_RIZ
  }
}
