package org.mezrab.synth;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.mezrab.annotation.Chord;
import org.mezrab.annotation.Note;
import org.mezrab.dsp.SeededRandom;

/** A player of chords: strummed, picked, held, or as a riff. */
final class Comping {
  /** How the chords are played. */
  enum Style {
    STRUM,
    ARPEGGIO,
    HELD,
    STABS,
    POWER,
    BOOGIE
  }

  private static final int[] OPEN_STRINGS = {40, 45, 50, 55, 59, 64};

  /** Strokes on the eighth notes of a bar, from the left. */
  private static final List<String> RHYTHMS =
      List.of(
          "x.x.x.x.",
          "x.xx.xxx",
          "xxxxxxxx",
          "x..x..x.",
          "x.xxx.xx",
          "x...x...",
          "x..xx.x.",
          "..x...x.",
          ".x.x.x.x",
          "x.x..xx.");

  private final SeededRandom random;
  private final Style style;
  private final boolean guitar;
  private final boolean solo;
  private final int channel;
  private final int register;
  private final String rhythm;
  private final double length;
  private final double ornaments;

  /** A solo player also supplies the bass note. */
  Comping(SeededRandom random, Style style, boolean guitar, boolean solo, int channel) {
    this.random = random;
    this.style = style;
    this.guitar = guitar;
    this.solo = solo;
    this.channel = channel;
    register = guitar ? random.pick(0, 0, 0, 2, 3, 5, 7) : random.between(48, 64);
    rhythm =
        switch (style) {
          case HELD -> random.chance(0.5) ? "........" : "x.......";
          case ARPEGGIO, BOOGIE -> "xxxxxxxx";
          default -> random.pick(RHYTHMS);
        };
    length = style == Style.STABS ? random.uniform(0.25, 0.6) : 1;
    ornaments = random.chance(0.45) ? random.uniform(0.03, 0.25) : 0;
  }

  List<Note> play(Progression progression) {
    List<Note> notes = new ArrayList<>();
    int scale = progression.scale();
    int[] figure = IntStream.range(0, 8).map(i -> i == 0 ? 0 : random.between(1, 11)).toArray();
    for (Progression.Beat beat : progression.beats()) {
      for (int half = 0; half < 2 && beat.chord().hasRoot(); half++) {
        int slot = 2 * beat.index() + half;
        boolean first = beat.changes() && half == 0;
        boolean due =
            rhythm.charAt(slot) == 'x'
                ? first || !random.chance(0.05)
                : first && (style != Style.STABS || beat.chordEnd() - beat.start() < 1);
        if (due) {
          List<Integer> keys = voicing(beat, Progression.scaleOver(scale, beat.chord()), first);
          List<Integer> struck =
              style == Style.ARPEGGIO
                  ? List.of(
                          keys.get(figure[slot] % keys.size()),
                          keys.get(keys.size() - 1 - slot / 2 % keys.size()))
                      .subList(0, first || slot % 4 == 0 ? 2 : 1)
                  : keys;
          strike(notes, struck, beat, progression.time(beat, half), slot);
        }
      }
    }
    return notes;
  }

  private void strike(
      List<Note> notes, List<Integer> keys, Progression.Beat beat, double time, int slot) {
    int gap = (rhythm + rhythm).indexOf('x', slot + 1) - slot;
    double ring =
        style == Style.ARPEGGIO
            ? 2 * beat.length()
            : gap < 0 ? 60 : gap * beat.length() / 2 * length;
    double start = time + random.normal(0.01);
    double end = Math.min(time + ring, beat.chordEnd()) - 0.015;
    double spread = guitar ? random.uniform(0.003, 0.016) : 0.002;
    boolean up = guitar && style == Style.STRUM && slot % 2 == 1;
    for (int i = 0; i < (up ? Math.min(4, keys.size()) : keys.size()); i++) {
      int key = keys.get(up ? keys.size() - 1 - i : i);
      notes.add(
          Note.of(
              start + i * spread,
              Math.max(end, start + 0.1),
              channel,
              key,
              (slot % 2 == 0 ? 88 : 74) + random.normal(10)));
    }
  }

  private List<Integer> voicing(Progression.Beat beat, int scale, boolean first) {
    Chord chord = beat.chord();
    int root = Progression.above(40, chord.semitone());
    boolean plain = chord.has(7) && chord.bass() == 0;
    if (style == Style.POWER && plain) {
      return List.of(root, root + 7, root + 12);
    }
    if (style == Style.BOOGIE && plain) {
      return List.of(
          root,
          root
              + (beat.index() % 2 == 0 || !chord.has(4)
                  ? 7
                  : chord.has(10) && beat.index() == 3 ? 10 : 9));
    }
    List<Integer> keys = guitar ? frets(chord) : hand(chord);
    if (!first && random.chance(ornaments)) {
      int moved = keys.size() - random.between(1, Math.min(3, keys.size()));
      int step = random.pick(1, 1, -1);
      keys.set(moved, Progression.nearest(scale, keys.get(moved) + step, step));
    }
    return keys;
  }

  /**
   * Each string takes its lowest fret that is in the chord; doubled notes give way to missing ones.
   */
  private List<Integer> frets(Chord chord) {
    int wanted = Progression.pitchClasses(chord);
    int bass = Progression.above(40 + (solo ? 0 : register), chord.semitone() + chord.bass());
    List<Integer> keys = new ArrayList<>(List.of(bass));
    for (int open : OPEN_STRINGS) {
      int key = Progression.nearest(wanted, open + register, 1);
      if (key > keys.get(keys.size() - 1) && key > bass + 2) {
        keys.add(key);
      }
    }
    for (int pitchClass = 0; pitchClass < 12; pitchClass++) {
      int missing = pitchClass;
      if (Progression.contains(wanted, missing)
          && keys.stream().noneMatch(key -> key % 12 == missing)) {
        IntStream.range(1, keys.size())
            .filter(i -> keys.subList(0, i).stream().anyMatch(key -> key % 12 == keys.get(i) % 12))
            .findFirst()
            .ifPresent(i -> keys.remove(i));
        keys.add(Progression.above(53 + register, missing));
      }
    }
    Collections.sort(keys);
    return keys;
  }

  private List<Integer> hand(Chord chord) {
    List<Integer> keys = new ArrayList<>();
    if (solo || register % 2 == 0) {
      keys.add(Progression.above(register - 19, chord.semitone() + chord.bass()));
    }
    int upper = Progression.pitchClasses(chord.over(0));
    IntStream.range(register, register + 12 + register % 3 * 3)
        .filter(key -> Progression.contains(upper, key))
        .forEach(keys::add);
    return keys;
  }
}
