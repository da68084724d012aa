package org.mezrab.synth;

import java.util.List;
import org.mezrab.annotation.Note;
import org.mezrab.annotation.Score;
import org.mezrab.audio.Audio;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.dsp.Vectors;

/**
 * Plays a melody on struck strings that ring on under the next notes, as on a santur or a piano.
 */
public final class SanturRenderer {
  private SanturRenderer() {}

  /** Renders up to {@code seconds} of a piece's notes, at a random tempo and pitch. */
  public static Rendering render(Piece piece, double seconds, int rate, SeededRandom random) {
    List<Note> written = piece.score().notes();
    double typical = Vectors.quantile(written.stream().mapToDouble(Note::duration).toArray(), 0.5);
    double stretch = random.uniform(0.12, 0.3) / Math.max(0.02, typical);
    Score score = piece.excerpt(seconds, stretch, random).score();
    double shift =
        random.uniform(60, 74)
            - Vectors.quantile(written.stream().mapToDouble(Note::pitch).toArray(), 0.5);
    double ring = random.logUniform(0.05, 1.2);
    double octaves = random.uniform(0, 0.4);
    float[] samples = new float[(int) ((Math.min(seconds, score.seconds()) + 1) * rate)];
    PluckedString string = new PluckedString(random, rate, random.uniform(2, 6));
    for (Note note : score.notes()) {
      double force = random.uniform(70, 110);
      double key = note.pitch() + shift;
      string.pluck(samples, Note.of(note.start(), note.end() + ring, 0, key, force));
      if (note.duration() > typical * stretch && random.chance(octaves)) {
        string.pluck(samples, Note.of(note.start(), note.end() + ring, 0, key - 12, force));
      }
    }
    string.resonate(samples);
    AudioEffects effects = new AudioEffects(random, rate);
    effects.reverberate(samples, random.logUniform(0.4, 2), random.decibels(-18, -4));
    effects.equalise(samples);
    AudioEffects.normalise(samples);
    Audio audio = new Audio(samples, rate);
    List<Double> attacks = Rendering.attacks(score.notes().stream(), audio.seconds());
    return new Rendering(audio, List.of(), attacks, attacks, shift);
  }
}
