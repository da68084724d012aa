package org.mezrab.synth;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mezrab.annotation.Chord;
import org.mezrab.annotation.Harte;
import org.mezrab.annotation.Quality;
import org.mezrab.annotation.Segment;
import org.mezrab.dsp.SeededRandom;

/** Puts passing chords into a sequence, where songs have them: on the way to the next chord. */
final class PassingChords {
  /** A chord must last so many seconds to give up its second half. */
  private static final double SHORTEST = 1.4;

  private static final double SHARE = 0.3;

  private static final int WHOLE_TONE = 2;
  private static final int FOURTH = 5;
  private static final int FIFTH = 7;
  private static final int MAJOR_SIXTH = 9;

  private record Change(Chord from, Chord to) {}

  private PassingChords() {}

  /** The sequence with some of its changes prepared, in the same way wherever they occur. */
  static List<Segment> add(List<Segment> labels, SeededRandom random) {
    List<Segment> merged = Segment.merge(labels, label -> label);
    Map<Change, Chord> chosen = new HashMap<>();
    List<Segment> result = new ArrayList<>();
    for (int i = 0; i < merged.size(); i++) {
      Segment segment = merged.get(i);
      Chord chord = Harte.chord(segment.label());
      Chord next = i + 1 < merged.size() ? Harte.chord(merged.get(i + 1).label()) : Chord.NONE;
      Chord passing = chosen.computeIfAbsent(new Change(chord, next), c -> choose(c, random));
      if (segment.duration() < SHORTEST || passing.equals(chord)) {
        result.add(segment);
      } else {
        double middle = segment.start() + segment.duration() / 2;
        result.add(new Segment(segment.start(), middle, segment.label()));
        result.add(new Segment(middle, segment.end(), passing.toString()));
      }
    }
    return result;
  }

  /** The chord that leads through a change; its first chord, if there is to be none. */
  private static Chord choose(Change change, SeededRandom random) {
    if (!change.from.hasRoot() || !change.to.hasRoot() || !random.chance(SHARE)) {
      return change.from;
    }
    int root = change.from.semitone();
    int step = Math.floorMod(change.to.semitone() - root, 12);
    if (step == WHOLE_TONE) {
      return Chord.of(root + 1, random.pick(List.of(Quality.DIM, Quality.DIM, Quality.DIM7)));
    }
    if (change.from.has(3)) {
      return Chord.of(
          root, random.pick(List.of(Quality.MIN6, Quality.MIN6, Quality.MIN7, Quality.MINMAJ7)));
    }
    List<Quality> qualities =
        switch (step) {
          case FOURTH -> List.of(Quality.AUG, Quality.AUG, Quality.DOM7);
          case FIFTH -> List.of(Quality.MIN6, Quality.MIN6, Quality.MIN);
          case MAJOR_SIXTH -> List.of(Quality.AUG, Quality.MAJ7);
          default -> List.of(Quality.AUG, Quality.MAJ6, Quality.DIM);
        };
    return Chord.of(root, random.pick(qualities));
  }
}
