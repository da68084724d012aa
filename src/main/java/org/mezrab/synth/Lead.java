package org.mezrab.synth;

import java.util.ArrayList;
import java.util.List;
import org.mezrab.annotation.Note;
import org.mezrab.dsp.MidiPitch;
import org.mezrab.dsp.PitchTrack;
import org.mezrab.io.Csv;
import org.mezrab.io.Numbers;

/**
 * The exact truth about the lead melody of a rendering.
 *
 * @param notes in order of time; a tremolo is one
 * @param attacks the times of its strokes, and of the starts of its sung or bowed notes
 */
public record Lead(PitchTrack track, List<Note> notes, List<Double> attacks) {
  /** That of a rendering whose melody is not known. */
  public static final Lead UNKNOWN = new Lead(new PitchTrack(new float[0]), List.of(), List.of());

  /** The notes as a table of start, end and Hz. */
  String noteTable() {
    List<List<String>> rows = new ArrayList<>(List.of(List.of("start", "end", "hz")));
    for (Note note : notes) {
      rows.add(
          List.of(
              Numbers.fixed(note.start(), 3),
              Numbers.fixed(note.end(), 3),
              Numbers.fixed(MidiPitch.hz(note.pitch()), 2)));
    }
    return Csv.format(rows);
  }

  /** The track as a table of time and Hz, with 0 where the melody is silent. */
  String pitchTable() {
    List<List<String>> rows = new ArrayList<>(List.of(List.of("time", "frequency")));
    float[] keys = track.keys();
    for (int i = 0; i < keys.length; i++) {
      rows.add(
          List.of(
              Numbers.fixed(i * PitchTrack.STEP, 2),
              Numbers.fixed(keys[i] > 0 ? MidiPitch.hz(keys[i]) : 0, 2)));
    }
    return Csv.format(rows);
  }
}
