package org.mezrab.dastgah.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import org.mezrab.annotation.Note;
import org.mezrab.dastgah.features.Melodies;
import org.mezrab.dastgah.model.Mode;
import org.mezrab.dsp.PitchTrack;
import org.mezrab.dsp.SeededRandom;

/**
 * Improvises in a mode: phrases that move by steps around its shahed, and come to rest on the
 * shahed, the ist or the tonic. It makes up for the modes that have few scores.
 */
final class SyntheticMelody {
  /** The key of the tonic. */
  static final double TONIC = 60;

  /** The share of the melodies that roam widely, and show the shahed only by dwelling on it. */
  private static final double ROAMING = 0.3;

  private final ModeShape shape;
  private final SeededRandom random;
  private final List<Note> notes = new ArrayList<>();
  private final List<Integer> gamut;
  private final int shahed;
  private final int lowest;
  private final int highest;
  private final double beat;
  private final double pull;

  /** How often the varied note takes its other pitch. */
  private final double variantShare;

  private double time;
  private int degree;

  private SyntheticMelody(Mode mode, SeededRandom random) {
    this.random = random;
    shape = ModeShape.of(mode);
    boolean roams = random.chance(ROAMING);
    gamut = roams ? widened(shape.gamut(), mode) : shape.gamut();
    shahed = gamut.indexOf(shape.shahed());
    int ist = gamut.indexOf(shape.ist());
    lowest = random.between(0, Math.max(0, Math.min(ist, shahed - 2)));
    highest = random.between(Math.max(ist, shahed + 1), gamut.size() - 1);
    beat = random.logUniform(0.1, 0.4);
    pull = roams ? random.uniform(0, 0.03) : random.uniform(0.03, 0.2);
    variantShare =
        Math.abs(shape.variant() - shape.varied()) < 50
            ? random.between(0, 1)
            : random.uniform(0, 0.4);
    degree = random.between(lowest, shahed);
  }

  /** A melody of a few phrases, on {@link #TONIC}. */
  static PitchTrack in(Mode mode, SeededRandom random) {
    SyntheticMelody player = new SyntheticMelody(mode, random);
    int phrases = random.between(3, 12);
    for (int phrase = 1; phrase <= phrases; phrase++) {
      player.phrase(phrase == phrases);
    }
    return Melodies.of(player.notes);
  }

  private void phrase(boolean last) {
    int ist = gamut.indexOf(shape.ist());
    int tonic = gamut.indexOf(0);
    int rest =
        last
            ? random.pick(tonic, tonic, ist)
            : random.pick(shahed, shahed, shahed, ist, ist, tonic);
    int focus = random.chance(0.75) ? shahed : random.between(lowest, highest);
    for (int left = random.between(4, 22); left > 0; left--) {
      boolean held = degree == focus && random.chance(0.4);
      play(held ? random.uniform(2, 6) : random.pick(1, 1, 1, 2));
      int direction = random.chance(0.5 + pull * (focus - degree)) ? 1 : -1;
      int next = degree + direction * (random.chance(0.1) ? 2 : 1);
      degree =
          next < lowest || next > highest
              ? Math.max(lowest, Math.min(highest, degree - direction))
              : next;
    }
    while (degree != rest) {
      play(random.pick(1, 1, 2));
      degree += Integer.signum(rest - degree);
    }
    play(random.uniform(3, 8));
    time += random.chance(0.7) ? random.uniform(0.3, 1.2) : 0;
    degree = Math.max(lowest, Math.min(highest, random.pick(degree, shahed - 1, shahed)));
  }

  private void play(double beats) {
    int written = gamut.get(degree);
    int cents =
        written == shape.varied() && random.chance(variantShare) ? shape.variant() : written;
    notes.add(Note.of(time, time + beats * beat, 0, TONIC + cents / 100.0, 90));
    time += beats * beat;
  }

  /** A gamut with the scale's next note at each end. */
  private static List<Integer> widened(List<Integer> gamut, Mode mode) {
    TreeSet<Integer> scale = new TreeSet<>();
    Arrays.stream(mode.scale())
        .forEach(cents -> scale.addAll(List.of(cents - 1200, cents, cents + 1200)));
    List<Integer> wider = new ArrayList<>(gamut);
    wider.add(0, scale.headSet(gamut.get(0) - 50).last());
    wider.add(scale.tailSet(gamut.get(gamut.size() - 1) + 100).first());
    return wider;
  }
}
