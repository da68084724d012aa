package org.mezrab.dastgah.features;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mezrab.dsp.MidiPitch;
import org.mezrab.dsp.Vectors;

/**
 * Profiles round the octave that tell in what order a melody takes its notes: where it stays early,
 * midway and late, how phrases open and close, the figures of three notes, and the path of its long
 * notes. Each note counts by its melodic weight.
 */
public final class OrderProfiles {
  /** The number of profiles in all groups. */
  static final int COUNT = 14;

  /** The stretches of a melody that are told apart. */
  public static final int PARTS = 3;

  /** The widest step, and the widest third, in semitones. */
  public static final double STEP = 2.75;

  public static final double THIRD = 4.4;

  /** The share of the notes that are too short to be part of the outline. */
  public static final double ORNAMENTS = 0.65;

  /** The ways to reach or leave a note. Wider leaps are mostly the tracker's, and are left out. */
  private enum Move {
    STEP_UP,
    STEP_DOWN,
    THIRD_UP,
    THIRD_DOWN;

    static Optional<Move> between(MelodicLine.Note from, MelodicLine.Note to) {
      double interval = MidiPitch.fold(to.key() - from.key());
      if (Math.abs(interval) < 0.6 || Math.abs(interval) > THIRD) {
        return Optional.empty();
      }
      if (Math.abs(interval) < STEP) {
        return Optional.of(interval > 0 ? STEP_UP : STEP_DOWN);
      }
      return Optional.of(interval > 0 ? THIRD_UP : THIRD_DOWN);
    }

    int direction() {
      return this == STEP_UP || this == THIRD_UP ? 0 : 1;
    }
  }

  private final List<MelodicLine.Note> notes;
  private final double origin;

  OrderProfiles(MelodicLine line, double origin) {
    notes = line.notes().stream().filter(note -> note.weight() > 0.3).toList();
    this.origin = origin;
  }

  /** The profiles in groups; those of one group share a scale. */
  List<List<PitchClassHistogram>> groups() {
    return List.of(parts(), phrases(), figures(), outline());
  }

  /** Time in the first, the middle and the last third of the notes. */
  private List<PitchClassHistogram> parts() {
    List<PitchClassHistogram> parts = empty(PARTS);
    for (int i = 0; i < notes.size(); i++) {
      add(parts.get(i * PARTS / notes.size()), i, Math.min(1.5, notes.get(i).seconds()));
    }
    return parts;
  }

  /** The first note of each phrase, its last but one, and its last. */
  private List<PitchClassHistogram> phrases() {
    List<PitchClassHistogram> places = empty(3);
    for (int i = 0; i < notes.size(); i++) {
      if (breathAfter(i - 1)) {
        add(places.get(0), i, 1);
      } else if (breathAfter(i)) {
        add(places.get(1), i - 1, 1);
        add(places.get(2), i, 1);
      }
    }
    return places;
  }

  /** Notes by the direction that they are reached in, and the direction that they are left in. */
  private List<PitchClassHistogram> figures() {
    List<PitchClassHistogram> figures = empty(4);
    for (int i = 1; i + 1 < notes.size(); i++) {
      Optional<Move> in = Move.between(notes.get(i - 1), notes.get(i));
      Optional<Move> out = Move.between(notes.get(i), notes.get(i + 1));
      if (in.isPresent() && out.isPresent()) {
        add(figures.get(2 * in.get().direction() + out.get().direction()), i, 1);
      }
    }
    return figures;
  }

  /** The long notes, by the move to the next long one. */
  private List<PitchClassHistogram> outline() {
    double shortest =
        Vectors.quantile(
            notes.stream().mapToDouble(MelodicLine.Note::seconds).toArray(), ORNAMENTS);
    int[] pillars =
        IntStream.range(0, notes.size()).filter(i -> notes.get(i).seconds() >= shortest).toArray();
    List<Move> moves = List.of(Move.values());
    List<PitchClassHistogram> outline = empty(moves.size());
    for (int p = 0; p + 1 < pillars.length; p++) {
      int i = pillars[p];
      Move.between(notes.get(i), notes.get(pillars[p + 1]))
          .ifPresent(move -> add(outline.get(moves.indexOf(move)), i, 1));
    }
    return outline;
  }

  private boolean breathAfter(int i) {
    return i < 0
        || i + 1 == notes.size()
        || notes.get(i + 1).start() - notes.get(i).end() > TonicCandidates.BREATH;
  }

  private void add(PitchClassHistogram histogram, int note, double amount) {
    histogram.add(notes.get(note).key(), amount * notes.get(note).weight());
  }

  private List<PitchClassHistogram> empty(int count) {
    return Stream.generate(() -> new PitchClassHistogram(origin)).limit(count).toList();
  }
}
