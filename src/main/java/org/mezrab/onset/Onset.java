package org.mezrab.onset;

/**
 * The beginning of a note or a stroke.
 *
 * @param time in seconds
 * @param hz its pitch; 0 if it has none
 * @param name in the recording's tuning, such as {@code E4 koron}; {@code -} if it has no pitch
 * @param strength from 0 to 1
 * @param kind for a stroke, the kind of note that it belongs to
 */
public record Onset(double time, double hz, String name, double strength, Kind kind) {
  /** How a note is played. */
  public enum Kind {
    /** One stroke. */
    SINGLE,
    /** A tremolo of three or more strokes. */
    RIZ,
    /** A stroke that leads into a tremolo. */
    TAK_RIZ
  }
}
