package org.mezrab.notation;

import java.util.List;

/** The strokes of one note, in order of time; there is at least one. */
public record StrokeGroup(Kind kind, List<Stroke> strokes) {
  /** How a note is played. */
  public enum Kind {
    /** One stroke. */
    SINGLE,
    /** A tremolo. */
    RIZ,
    /** A stroke that leads into a tremolo. */
    TAK_RIZ
  }

  /** The stroke that begins the note. */
  public Stroke first() {
    return strokes.get(0);
  }

  /** The note's last stroke. */
  public Stroke last() {
    return strokes.get(strokes.size() - 1);
  }
}
