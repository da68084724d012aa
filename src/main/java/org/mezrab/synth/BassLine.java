package org.mezrab.synth;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.mezrab.annotation.Chord;
import org.mezrab.annotation.Note;
import org.mezrab.dsp.SeededRandom;

/** A bass player, who starts each chord on its bass note and then wanders. */
final class BassLine {
  private enum Style {
    HELD,
    PULSE,
    ROOT_AND_FIFTH,
    WALKING,
    RIFF
  }

  private final SeededRandom random;
  private final int channel;
  private final Style style;
  private final int lowest;
  private final double approach;
  private final String rhythm;
  private final int[] riff;

  BassLine(SeededRandom random, int channel) {
    this.random = random;
    this.channel = channel;
    style = Style.values()[random.weighted(1, 2.5, 3, 2, 2)];
    lowest = random.between(28, 38);
    approach = random.uniform(0, 0.6);
    rhythm =
        random.pick(
            switch (style) {
              case HELD -> List.of("x.......", "x.....x.");
              case ROOT_AND_FIFTH -> List.of("x...x...", "x..xx...", "x..xx..x", "x.x.x.x.");
              case WALKING -> List.of("x.x.x.x.", "x.x.x.xx", "x..xx.x.");
              default -> List.of("xxxxxxxx", "x.x.x.x.", "x..xx.x.", "x.xxxxx.", "x..x..x.");
            });
    riff =
        IntStream.range(0, 8)
            .map(i -> i < 2 ? 0 : random.pick(0, 0, 0, 12, 7, 7, -5, 4, 9, 10, -2, 5))
            .toArray();
  }

  List<Note> play(Progression progression) {
    List<Note> notes = new ArrayList<>();
    int scale = progression.scale();
    double legato = random.uniform(0.6, 1);
    for (Progression.Beat beat : progression.beats()) {
      for (int half = 0; half < 2 && beat.chord().hasRoot(); half++) {
        int slot = 2 * beat.index() + half;
        if (rhythm.charAt(slot) == 'x') {
          double start = progression.time(beat, half) + random.normal(0.008);
          double ring =
              ((rhythm + rhythm).indexOf('x', slot + 1) - slot) * beat.length() / 2 * legato;
          int key = key(beat, slot, Progression.scaleOver(scale, beat.chord()));
          notes.add(
              Note.of(
                  start,
                  Math.min(start + ring, beat.chordEnd()) - 0.01,
                  channel,
                  key,
                  98 + random.normal(8)));
        }
      }
    }
    return notes;
  }

  private int key(Progression.Beat beat, int slot, int scale) {
    Chord chord = beat.chord();
    int bass = Progression.above(lowest, chord.semitone() + chord.bass());
    if (beat.changes() && slot == 0) {
      return bass;
    }
    if (!beat.changes()
        && beat.chordEnd() - beat.start() < 1.01 * beat.length()
        && beat.next().hasRoot()
        && random.chance(approach)) {
      int goal = Progression.above(lowest, beat.next().semitone() + beat.next().bass());
      int side = goal > bass ? -1 : 1;
      return random.chance(0.25) ? goal + side : Progression.nearest(scale, goal + side, side);
    }
    if (chord.bass() != 0) {
      return bass;
    }
    int tones = Progression.pitchClasses(chord);
    return switch (style) {
      case HELD, PULSE -> random.chance(0.06) ? bass + 12 : bass;
      case ROOT_AND_FIFTH ->
          slot < 4 ? bass : Progression.nearest(tones, bass + 6, 1) - (bass > lowest + 4 ? 12 : 0);
      case WALKING ->
          slot == 0 && random.chance(0.6)
              ? bass
              : Progression.nearest(
                  random.chance(0.65) ? tones : scale,
                  bass + Math.min(9, slot * 3 / 2) + random.between(-1, 1),
                  1);
      case RIFF -> Progression.nearest(scale, bass + riff[slot], -1);
    };
  }
}
