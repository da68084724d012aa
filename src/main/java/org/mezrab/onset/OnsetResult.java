package org.mezrab.onset;

import java.util.List;

/**
 * The onsets of a recording, in order of time.
 *
 * @param seconds the length of the recording, in seconds
 * @param notes one for each note; a tremolo counts once
 * @param strokes one for each stroke
 */
public record OnsetResult(double seconds, List<Onset> notes, List<Onset> strokes) {
  /** Copies the lists. */
  public OnsetResult {
    notes = List.copyOf(notes);
    strokes = List.copyOf(strokes);
  }
}
