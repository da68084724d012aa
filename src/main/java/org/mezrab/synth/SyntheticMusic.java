package org.mezrab.synth;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mezrab.annotation.Note;
import org.mezrab.annotation.Score;
import org.mezrab.dsp.SeededRandom;

/** Synthetic music that needs no sound font and no score: every instrument is a modelled string. */
public final class SyntheticMusic {
  /** The steps of a melody, in semitones, with the neutral seconds of Persian music. */
  private static final List<Double> STEPS = List.of(0.0, 1.0, 1.5, 1.5, 2.0, 2.0, 3.5, 5.0);

  private static final int MIDDLE_KEY = 62;

  private SyntheticMusic() {}

  /** An art song, a blues or single chords, with its chords and attacks. */
  public static Rendering band(double seconds, int rate, SeededRandom random) {
    Synthesizer strings = (score, ownRate, length) -> onStrings(score, ownRate, length, random);
    return new BandRenderer(List.of(strings), rate).syntheticPiece(seconds, random);
  }

  /** A wandering melody on a modelled tar, with its strokes. */
  public static Rendering tar(double seconds, int rate, SeededRandom random) {
    List<Note> notes = new ArrayList<>();
    double key = MIDDLE_KEY;
    double time = 0;
    while (time < seconds) {
      double length = 0.25 * random.pick(1, 1, 1, 2, 2, 4);
      notes.add(Note.of(time, time + length, 0, key, 90));
      time += length;
      boolean rises = random.chance(0.5 + (MIDDLE_KEY - key) / 20);
      key += (rises ? 1 : -1) * random.pick(STEPS);
    }
    return TarRenderer.render(
        new Piece(new Score(notes, List.of()), List.of()), seconds, rate, random);
  }

  /** Each channel is another instrument. The drums are silent. */
  private static float[] onStrings(Score score, int rate, int length, SeededRandom random) {
    float[] mix = new float[length];
    Map<Integer, PluckedString> instruments = new HashMap<>();
    for (Note note : score.notes()) {
      if (note.channel() != Note.DRUMS) {
        instruments
            .computeIfAbsent(
                note.channel(), channel -> new PluckedString(random, rate, random.uniform(2, 8)))
            .pluck(mix, note);
      }
    }
    return mix;
  }
}
