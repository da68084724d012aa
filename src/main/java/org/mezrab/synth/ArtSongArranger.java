package org.mezrab.synth;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.mezrab.annotation.Note;
import org.mezrab.annotation.Score;
import org.mezrab.annotation.Segment;
import org.mezrab.dsp.SeededRandom;

/**
 * Arranges chords as an art song: a piano whose texture changes from phrase to phrase, often with a
 * singer.
 */
final class ArtSongArranger {
  private enum Texture {
    BLOCK,
    REPEATED,
    BROKEN,
    AFTERBEAT,
    UNISON
  }

  private final SeededRandom random;
  private final List<Note> piano = new ArrayList<>();

  private ArtSongArranger(SeededRandom random) {
    this.random = random;
  }

  static Arrangement arrange(List<Segment> chords, SeededRandom random) {
    Progression progression = Progression.of(chords, random);
    ArtSongArranger recital = new ArtSongArranger(random);
    List<Note> tune = new ArrayList<>();
    boolean sung = random.chance(0.7);
    Melody melody =
        new Melody(random, sung ? random.between(53, 70) : random.between(68, 78), false);
    int from = 0;
    while (from < progression.beats().size()) {
      int to = Math.min(progression.beats().size(), from + random.between(6, 20));
      Progression phrase =
          new Progression(progression.beats().subList(from, to), progression.beatsPerBar(), 0.5);
      Texture texture = Texture.values()[random.weighted(3, 2, 3, 2, 2)];
      List<Note> line = melody.play(phrase, 0, texture == Texture.UNISON ? 0.95 : 0.7);
      recital.accompany(phrase, texture, line, !sung || random.chance(0.3));
      tune.addAll(line);
      from = to;
    }
    int program = random.pick(0, 0, 0, 0, 1, 1, 6, 24, 48);
    return new Arrangement(
        new Score(recital.piano, List.of(Score.Control.program(0, program))),
        sung ? List.of(tune) : List.of(),
        List.of(),
        chords);
  }

  private void accompany(Progression phrase, Texture texture, List<Note> line, boolean doubled) {
    double force = random.uniform(50, 105);
    double legato = random.chance(0.35) ? random.uniform(0.25, 0.6) : 1;
    int register = random.between(50, 64);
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
        Note.of(
            start + random.normal(0.008), start + length - 0.01, 0, key, force + random.normal(7)));
  }
}
