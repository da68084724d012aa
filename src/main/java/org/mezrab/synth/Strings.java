package org.mezrab.synth;

import java.util.List;
import java.util.stream.IntStream;
import org.mezrab.annotation.Note;
import org.mezrab.annotation.Score;
import org.mezrab.dsp.SeededRandom;

/** Strings that are plucked or struck. */
@FunctionalInterface
interface Strings {
  /**
   * One stroke. The string is damped when the note ends.
   *
   * @param vibrato how far the left hand pulls the string sharp, in semitones
   */
  record Stroke(Note note, double vibrato) {
    private static final double VIBRATO_HZ = 5.7;

    /** The key that sounds so many seconds after the stroke. */
    double keyAt(double seconds) {
      double swing = 0.5 - 0.5 * Math.cos(2 * Math.PI * VIBRATO_HZ * seconds);
      return note.pitch() + vibrato * Math.min(1, 4 * seconds) * swing;
    }
  }

  /** So many samples of some strokes. */
  float[] sound(List<Stroke> strokes, int length);

  /** A delay-loop string with a body, in courses of so many slightly detuned strings. */
  static Strings modelled(SeededRandom random, int rate, double sustain, int course) {
    PluckedString string = new PluckedString(random, rate, sustain);
    double detuning = random.uniform(0.01, 0.08);
    return (strokes, length) -> {
      float[] samples = new float[length];
      for (Stroke stroke : strokes) {
        Note note = stroke.note;
        for (int i = 0; i < course; i++) {
          double start = note.start() + i * random.uniform(0.0003, 0.003);
          double key = note.pitch() + detuning * (i - (course - 1) / 2.0);
          string.pluck(samples, Note.of(start, note.end(), 0, key, note.velocity()));
        }
      }
      return samples;
    };
  }

  /** A General MIDI program. The strokes take turns on the channels, so each has its own bend. */
  static Strings of(Synthesizer synthesizer, int program, int rate) {
    return (strokes, length) -> {
      List<Note> notes =
          IntStream.range(0, strokes.size())
              .mapToObj(i -> strokes.get(i).note.on((Note.DRUMS + 1 + i % 15) % 16))
              .toList();
      return synthesizer.play(Score.bent(notes, program), rate, length);
    };
  }
}
