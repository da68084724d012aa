package org.mezrab.synth;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.mezrab.annotation.Note;
import org.mezrab.annotation.Score;
import org.mezrab.annotation.Segment;
import org.mezrab.dsp.Dice;

/**
 * Arranges chords as an art song: a piano whose texture changes from phrase to phrase, often with a
 * singer.
 */
final class Recital {
  private enum Texture {
    BLOCK,
    REPEATED,
    BROKEN,
    AFTERBEAT,
    UNISON
  }

  private final Dice dice;
  private final List<Note> piano = new ArrayList<>();

  private Recital(Dice dice) {
    this.dice = dice;
  }

  static Arrangement arrange(List<Segment> chords, Dice dice) {
    Progression progression = Progression.of(chords, dice);
    Recital recital = new Recital(dice);
    List<Note> tune = new ArrayList<>();
    boolean sung = dice.chance(0.7);
    Melody melody = new Melody(dice, sung ? dice.between(53, 70) : dice.between(68, 78), false);
    int from = 0;
    while (from < progression.beats().size()) {
      int to = Math.min(progression.beats().size(), from + dice.between(6, 20));
      Progression phrase =
          new Progression(progression.beats().subList(from, to), progression.beatsPerBar(), 0.5);
      Texture texture = Texture.values()[dice.weighted(3, 2, 3, 2, 2)];
      List<Note> line = melody.play(phrase, 0, texture == Texture.UNISON ? 0.95 : 0.7);
      recital.accompany(phrase, texture, line, !sung || dice.chance(0.3));
      tune.addAll(line);
      from = to;
    }
    int program = dice.pick(0, 0, 0, 0, 1, 1, 6, 24, 48);
    return new Arrangement(
        new Score(recital.piano, List.of(Score.Control.program(0, program))),
        sung ? List.of(tune) : List.of(),
        List.of(),
        chords);
  }

  private void accompany(Progression phrase, Texture texture, List<Note> line, boolean doubled) {
    double force = dice.uniform(50, 105);
    double legato = dice.chance(0.35) ? dice.uniform(0.25, 0.6) : 1;
    int register = dice.between(50, 64);
    for (Note note : line) {
      for (int octave = texture == Texture.UNISON ? -2 : doubled ? 0 : 1; octave <= 0; octave++) {
        play(
            note.start(),
            note.duration() * Math.max(0.6, legato),
            note.key() + 12 * octave,
            force + 8);
      }
    }
    for (Progression.Beat beat : phrase.beats()) {
      int bass = Progression.above(register - 20, beat.chord().semitone() + beat.chord().bass());
      int[] upper =
          IntStream.range(register, register + 13)
              .filter(key -> Progression.contains(Progression.pitchClasses(beat.chord()), key))
              .toArray();
      if (texture != Texture.UNISON && (beat.changes() || beat.index() % 2 == 0)) {
        double length = Math.min(2 * beat.length(), beat.chordEnd() - beat.start()) * legato;
        IntStream.of(bass, bass + 12)
            .limit(1 + register % 2)
            .forEach(key -> play(beat.start(), length, key, force));
      }
      int parts =
          texture == Texture.UNISON
              ? 0
              : texture == Texture.BLOCK ? 1 : texture == Texture.BROKEN ? 3 + register % 2 : 2;
      for (int part = texture == Texture.AFTERBEAT ? 1 : 0; part < parts; part++) {
        double start = beat.start() + part * beat.length() / parts;
        for (int key :
            texture == Texture.BROKEN
                ? new int[] {upper[(part + beat.index()) % upper.length]}
                : upper) {
          play(start, legato * beat.length() / parts, key, force - 10);
        }
      }
    }
  }

  private void play(double start, double length, int key, double force) {
    piano.add(
        Note.of(start + dice.normal(0.008), start + length - 0.01, 0, key, force + dice.normal(7)));
  }
}
