package org.mezrab.melody;

import java.util.List;

/**
 * The lead melody of a recording.
 *
 * @param seconds the length of the recording, in seconds
 * @param tuningCents how far the recording is tuned above A4 = 440 Hz; the notes' names allow for
 *     it
 * @param notes in order of time; they do not overlap
 * @param frames the pitch track, with a frame every 10 ms
 */
public record Melody(
    double seconds, double tuningCents, List<MelodyNote> notes, List<PitchFrame> frames) {
  /** Copies the lists. */
  public Melody {
    notes = List.copyOf(notes);
    frames = List.copyOf(frames);
  }
}
