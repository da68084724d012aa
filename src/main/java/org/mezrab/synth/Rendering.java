package org.mezrab.synth;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.mezrab.annotation.Note;
import org.mezrab.annotation.Segment;
import org.mezrab.audio.Audio;

/**
 * Rendered sound with its exact truth.
 *
 * @param chords empty if the score came without labels
 * @param strokes the time of every attack, in seconds
 * @param notes the times of the notes, where a tremolo counts once
 * @param transposition how many semitones above the labels, or the score, it sounds
 */
public record Rendering(
    Audio audio,
    List<Segment> chords,
    List<Double> strokes,
    List<Double> notes,
    double transposition,
    Lead lead) {
  /** Attacks closer than this many seconds are heard as one. */
  private static final double FUSED = 0.03;

  /** A rendering whose melody is not known. */
  Rendering(
      Audio audio,
      List<Segment> chords,
      List<Double> strokes,
      List<Double> notes,
      double transposition) {
    this(audio, chords, strokes, notes, transposition, Lead.UNKNOWN);
  }

  /** The distinct attacks of some notes, before a time. */
  static List<Double> attacks(Stream<Note> notes, double end) {
    List<Double> times = new ArrayList<>();
    for (double start :
        notes
            .mapToDouble(note -> Math.max(0, note.start()))
            .filter(t -> t < end)
            .sorted()
            .toArray()) {
      if (times.isEmpty() || start - times.get(times.size() - 1) > FUSED) {
        times.add(start);
      }
    }
    return times;
  }
}
