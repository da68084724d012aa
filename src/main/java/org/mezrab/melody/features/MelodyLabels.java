package org.mezrab.melody.features;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.mezrab.annotation.Note;
import org.mezrab.dsp.MidiPitch;
import org.mezrab.dsp.PitchTrack;
import org.mezrab.melody.Melody;

/**
 * What is written down of a melody, as a reference or as an estimate.
 *
 * @param track its pitch every 10 ms
 * @param written the frames at their own times, where they came from a file that lists every frame
 * @param notes where they are known
 * @param strokes the times of all attacks, those within a riz too, where they are known
 */
public record MelodyLabels(
    PitchTrack track,
    Optional<PitchSeries> written,
    Optional<List<Note>> notes,
    Optional<List<Double>> strokes) {
  /**
   * The melody of some notes in order of time: each holds until it ends or the next begins. Of a
   * chord, the top counts in the track.
   */
  public static MelodyLabels of(List<Note> score) {
    float[] keys =
        new float[1 + PitchFrames.frame(score.stream().mapToDouble(Note::end).max().orElse(0))];
    List<Note> notes = score.stream().filter(note -> note.channel() != Note.DRUMS).toList();
    notes.stream()
        .sorted(
            Comparator.comparingInt((Note note) -> PitchFrames.frame(note.start()))
                .thenComparingDouble(Note::pitch))
        .forEach(
            note ->
                Arrays.fill(
                    keys,
                    PitchFrames.frame(note.start()),
                    PitchFrames.frame(note.end()),
                    (float) Math.max(0, note.pitch())));
    return new MelodyLabels(
        new PitchTrack(keys), Optional.empty(), Optional.of(notes), Optional.empty());
  }

  /** What a model heard. */
  public static MelodyLabels of(Melody melody) {
    float[] keys = new float[melody.frames().size()];
    for (int i = 0; i < keys.length; i++) {
      double hz = melody.frames().get(i).hz();
      keys[i] = hz > 0 ? (float) MidiPitch.of(hz) : 0;
    }
    List<Note> notes =
        melody.notes().stream()
            .map(note -> PitchFrames.note(note.start(), note.end(), note.hz()))
            .toList();
    return new MelodyLabels(
        new PitchTrack(keys), Optional.empty(), Optional.of(notes), Optional.empty());
  }

  /** The frames to score: as they were written, or else those of the track. */
  public PitchSeries frames() {
    return written.orElseGet(() -> PitchSeries.of(track));
  }
}
