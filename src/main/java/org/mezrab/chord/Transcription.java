package org.mezrab.chord;

import java.util.List;

/**
 * The chords of a recording, which run without gaps from 0 to its end.
 *
 * @param seconds the length of the recording, in seconds
 * @param tuningCents how far it lies from A = 440 Hz, from -50 to 50; 0 if the model does not
 *     measure that. Where the tuning changes, as in a medley, it is that of the longest stretch
 * @param chords in order of time
 */
public record Transcription(double seconds, double tuningCents, List<ChordSpan> chords) {
  /** Copies the list. */
  public Transcription {
    chords = List.copyOf(chords);
  }
}
