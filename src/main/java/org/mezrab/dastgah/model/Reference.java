package org.mezrab.dastgah.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mezrab.annotation.Note;
import org.mezrab.dastgah.features.MelodicLine;
import org.mezrab.dastgah.features.Melodies;
import org.mezrab.dsp.PitchTrack;
import org.mezrab.io.FloatList;
import org.mezrab.io.Matrix;
import org.mezrab.io.Numbers;

/**
 * One melody of a gusheh, to match others against. A gusheh may have several.
 *
 * @param notes in order, each a row of its MIDI key and its seconds
 */
public record Reference(String name, String persian, String mode, Matrix notes) {
  /** Fewer notes than this match everything. */
  public static final int FEWEST_NOTES = 8;

  /** Notes of less melodic weight than this are drones, which another player would not have. */
  private static final double LEAST_WEIGHT = 0.3;

  /** The melody of a recording or a score. */
  public static Reference of(GushehName name, String mode, MelodicLine line) {
    FloatList values = new FloatList();
    for (MelodicLine.Note note : line.notes()) {
      if (note.weight() >= LEAST_WEIGHT) {
        values.add(
            new float[] {
              (float) Numbers.round(note.key(), 1), (float) Numbers.round(note.seconds(), 2)
            },
            2);
      }
    }
    return new Reference(name.latin(), name.persian(), mode, values.toMatrix(2));
  }

  /** The notes played one after another. */
  public PitchTrack track() {
    List<Note> played = new ArrayList<>();
    double time = 0;
    for (int note = 0; note < size(); note++) {
      played.add(Note.of(time, time + seconds(note), 0, key(note), 90));
      time += seconds(note);
    }
    return Melodies.of(played);
  }

  int size() {
    return notes.rows();
  }

  double key(int note) {
    return notes.get(note, 0);
  }

  double seconds(int note) {
    return notes.get(note, 1);
  }

  boolean hasNotesOf(Reference other) {
    return Arrays.equals(notes.values(), other.notes.values());
  }
}
