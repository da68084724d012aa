package org.mezrab.synth;

import java.util.ArrayList;
import java.util.List;
import org.mezrab.annotation.Chord;
import org.mezrab.annotation.Harte;
import org.mezrab.annotation.Note;
import org.mezrab.annotation.Score;
import org.mezrab.annotation.Segment;
import org.mezrab.dsp.SeededRandom;

/** Arranges a bare chord sequence for a random band. */
final class BandArranger {
  /** General MIDI programs, counted from 0. */
  static final List<Integer> GUITARS = List.of(24, 25, 25, 25, 26, 27, 27, 28, 29, 30, 105);

  static final List<Integer> KEYS = List.of(0, 0, 0, 0, 1, 2, 3, 4, 5, 6, 7, 11, 46);
  static final List<Integer> PADS =
      List.of(16, 17, 18, 19, 20, 21, 48, 48, 49, 50, 52, 53, 60, 61, 62, 73, 89, 90);
  static final List<Integer> BASSES = List.of(32, 33, 33, 33, 34, 34, 35, 36, 38, 39, 43, 58);
  static final List<Integer> LEADS =
      List.of(26, 27, 27, 29, 30, 22, 22, 40, 42, 56, 60, 65, 66, 71, 73, 0, 80, 104);

  private final SeededRandom random;
  private final boolean blues;
  private final Progression progression;
  private final List<Note> notes = new ArrayList<>();
  private final List<Note> guitar = new ArrayList<>();
  private final List<Score.Control> controls = new ArrayList<>();

  private BandArranger(SeededRandom random, List<Segment> chords, boolean blues) {
    this.blues = blues;
    this.random = random;
    progression = Progression.of(chords, random);
  }

  /**
   * A full band, or now and then one player, usually with singers. A blues has more riffs and blue
   * notes.
   */
  static Arrangement arrange(List<Segment> chords, boolean blues, SeededRandom random) {
    BandArranger band = new BandArranger(random, chords, blues);
    boolean solo = random.chance(0.18);
    int players = solo ? 1 : random.pick(1, 1, 2, 2, 2, 3);
    for (int channel = 0; channel < players; channel++) {
      band.addChords(channel, solo, channel > 0 || blues || (!solo && random.chance(0.3)));
    }
    if (!solo) {
      band.add(3, BASSES, random.between(80, 127), new BassLine(random, 3).play(band.progression));
      band.addColour();
    }
    return band.finish(chords, random.chance(0.85) ? band.voices() : List.of());
  }

  /** One player who holds or strums each chord plainly, as someone trying out a chord would. */
  static Arrangement drill(List<Segment> chords, SeededRandom random) {
    BandArranger band = new BandArranger(random, chords, false);
    boolean strings = random.chance(0.55);
    Comping.Style style = strings && random.chance(0.5) ? Comping.Style.STRUM : Comping.Style.HELD;
    band.addPlayer(
        0, strings, style, new Comping(random, style, strings, true, 0).play(band.progression));
    return band.finish(chords, List.of());
  }

  /** One player who stacks each chord from its root, often with the top note softest. */
  static Arrangement stacked(List<Segment> chords, SeededRandom random) {
    BandArranger band = new BandArranger(random, chords, false);
    List<Note> part = new ArrayList<>();
    for (Segment segment : chords) {
      Chord chord = Harte.chord(segment.label());
      int root = Progression.above(random.between(46, 62), chord.semitone());
      double fade = random.uniform(0, 2.2);
      if (chord.hasRoot() && (chord.bass() != 0 || random.chance(0.7))) {
        int bass = Progression.above(root - random.pick(12, 12, 24), root + chord.bass());
        part.add(Note.of(segment.start(), segment.end(), 0, bass, 90));
      }
      for (int interval = 0; chord.hasRoot() && interval < 12; interval++) {
        if (chord.has(interval)) {
          part.add(
              Note.of(
                  segment.start(),
                  segment.end(),
                  0,
                  (double) root + interval,
                  92 - fade * interval));
        }
      }
    }
    band.add(0, random.pick(List.of(KEYS, KEYS, GUITARS, PADS)), 100, part);
    return band.finish(chords, List.of());
  }

  private Arrangement finish(List<Segment> chords, List<List<Note>> voices) {
    return new Arrangement(new Score(notes, controls), voices, guitar, chords);
  }

  private void addChords(int channel, boolean solo, boolean mayRiff) {
    boolean strings = random.chance(0.6);
    double riff = mayRiff && strings ? (blues ? 6 : 1.5) : 0;
    Comping.Style style =
        List.of(Comping.Style.values())
            .get(random.weighted(5, 2, strings ? 0.7 : 3, 1.5, riff, riff));
    List<Note> part = new Comping(random, style, strings, solo, channel).play(progression);
    addPlayer(channel, strings, style, channel == 0 ? part : withBreak(part));
  }

  private void addPlayer(int channel, boolean strings, Comping.Style style, List<Note> part) {
    if (strings && guitar.isEmpty() && random.chance(0.3)) {
      guitar.addAll(part);
    } else {
      add(
          channel,
          strings ? GUITARS : style == Comping.Style.HELD && random.chance(0.65) ? PADS : KEYS,
          random.between(55, 105),
          part);
    }
  }

  private void addColour() {
    if (random.chance(0.85)) {
      controls.add(Score.Control.program(Note.DRUMS, random.pick(0, 0, 8, 16, 24, 32, 40)));
      controls.add(Score.Control.volume(Note.DRUMS, random.between(75, 127)));
      notes.addAll(withBreak(Drums.play(progression, random)));
    }
    if (random.chance(0.55)) {
      add(
          4,
          LEADS,
          random.between(70, 120),
          new Melody(random, random.between(55, 76), blues)
              .play(progression, 4, random.uniform(0.2, 0.7)));
    }
  }

  private List<List<Note>> voices() {
    List<Note> tune =
        new Melody(random, random.between(55, 69), blues)
            .play(progression, 0, random.uniform(0.55, 0.85));
    List<List<Note>> voices = new ArrayList<>(List.of(tune));
    if (random.chance(0.3)) {
      voices.add(tune);
    }
    for (int direction : new int[] {1, -1}) {
      if (random.chance(0.3)) {
        voices.add(withBreak(Melody.harmonise(tune, progression, direction)));
      }
    }
    return voices;
  }

  private void add(int channel, List<Integer> programs, int volume, List<Note> part) {
    controls.add(Score.Control.program(channel, random.pick(programs)));
    controls.add(Score.Control.volume(channel, volume));
    controls.add(Score.Control.bend(0, channel, random.normal(0.07)));
    notes.addAll(part);
  }

  /** Half of all parts sit out for a while. */
  private List<Note> withBreak(List<Note> part) {
    if (part.isEmpty() || random.chance(0.5)) {
      return part;
    }
    double from = random.pick(part).start();
    double to = from + random.uniform(3, 15);
    return part.stream().filter(note -> note.start() < from || note.start() > to).toList();
  }
}
