package org.mezrab;

import java.util.ArrayList;
import java.util.List;
import org.mezrab.annotation.Note;
import org.mezrab.audio.Audio;

/** One short song, played again and again in different tunings. */
public final class Medley {
  /** The song's chords. */
  public static final List<String> CHORDS = List.of("C:maj", "G:maj", "A:min", "F:maj");

  private static final int[][] VOICINGS = {
    {48, 60, 64, 67}, {43, 59, 62, 67}, {45, 60, 64, 69}, {41, 60, 65, 69}
  };
  private static final double CHORD_SECONDS = 2;

  private Medley() {}

  /** The song once for each tuning in cents, with a pause of so many seconds between. */
  public static Audio of(double pause, double... tunings) {
    List<Note> notes = new ArrayList<>();
    double time = 0;
    for (double cents : tunings) {
      for (int[] voicing : VOICINGS) {
        for (int key : voicing) {
          notes.add(Note.of(time, time + CHORD_SECONDS, 0, key + cents / 100, 90));
        }
        time += CHORD_SECONDS;
      }
      time += pause;
    }
    return TinyData.play(notes, time - pause);
  }
}
