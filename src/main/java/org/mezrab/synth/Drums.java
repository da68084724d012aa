package org.mezrab.synth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mezrab.annotation.Note;
import org.mezrab.dsp.SeededRandom;

/** A drummer on the General MIDI kit. */
final class Drums {
  private static final List<String> KICKS =
      List.of("x...x...", "x..xx...", "x.x.x.x.", "x....x..", "x..x..x.");

  private Drums() {}

  static List<Note> play(Progression progression, SeededRandom random) {
    List<Note> notes = new ArrayList<>();
    String kick = random.pick(KICKS);
    int snare = random.pick(38, 38, 40, 37, 39, 54);
    int cymbal = random.pick(42, 42, 46, 51, 54, 70, 56, 44);
    boolean inGaps = random.chance(0.6);
    for (Progression.Beat beat : progression.beats()) {
      boolean fill = random.chance(0.07);
      for (int half = 0; half < 2 && (inGaps || beat.chord().hasRoot()); half++) {
        int slot = 2 * beat.index() + half;
        double time = progression.time(beat, half);
        int[] hits = {
          fill ? random.pick(41, 43, 45, 47, 48, 50) : cymbal,
          kick.charAt(slot) == 'x' ? 36 : 0,
          slot % 4 == 2 ? snare : 0,
          slot == 0 && random.chance(0.15) ? 49 : 0
        };
        Arrays.stream(hits)
            .filter(key -> key > 0)
            .forEach(
                key ->
                    notes.add(
                        Note.of(
                            time + random.normal(0.005),
                            time + 0.1,
                            Note.DRUMS,
                            key,
                            (key == cymbal ? 70 : 100) + random.normal(10))));
      }
    }
    return notes;
  }
}
