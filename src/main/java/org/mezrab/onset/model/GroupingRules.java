package org.mezrab.onset.model;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.mezrab.dsp.MidiPitch;
import org.mezrab.io.Checks;
import org.mezrab.onset.Onset;
import org.mezrab.onset.OnsetResult;

/**
 * The four rules that turn strokes into notes. Times are in seconds.
 *
 * @param rizGap rule 1: strokes of one pitch, each nearer than this to the next, are one riz
 * @param rizStrokes the fewest strokes in a riz
 * @param takGap rule 2: a stroke of the same pitch this near before a riz joins it as a tak-riz
 * @param rizRest rule 3: a riz that starts this soon after the last stroke of another is dropped
 * @param nearest rule 4: of two notes nearer than this, the stronger is kept
 * @param samePitchCents pitches within this, in any octave, are the same
 */
public record GroupingRules(
    double rizGap,
    int rizStrokes,
    double takGap,
    double rizRest,
    double nearest,
    double samePitchCents) {
  /** Checks the values. */
  public GroupingRules {
    DoubleStream.of(rizGap, takGap, rizRest, nearest)
        .forEach(gap -> Checks.range("a gap in seconds", gap, 0, 2));
    Checks.range("riz_strokes", rizStrokes, 2, 100);
    Checks.range("same_pitch_cents", samePitchCents, 0, 600);
  }

  private record Group(Onset.Kind kind, List<Stroke> strokes) {
    Stroke first() {
      return strokes.get(0);
    }

    Stroke last() {
      return strokes.get(strokes.size() - 1);
    }
  }

  /** The strokes of a recording of the given length, and the notes that they make. */
  public OnsetResult apply(List<Stroke> strokes, double seconds) {
    List<Group> groups = joinTaks(findRizes(strokes));
    List<Onset> all =
        groups.stream()
            .flatMap(group -> group.strokes.stream().map(stroke -> stroke.as(group.kind)))
            .toList();
    return new OnsetResult(seconds, keepStronger(dropResumedRizes(groups)), all);
  }

  private List<Group> findRizes(List<Stroke> strokes) {
    List<Group> groups = new ArrayList<>();
    int from = 0;
    while (from < strokes.size()) {
      int to = from + 1;
      while (to < strokes.size() && follows(strokes.get(to - 1), strokes.get(to), rizGap)) {
        to++;
      }
      boolean riz = to - from >= rizStrokes;
      groups.add(
          new Group(
              riz ? Onset.Kind.RIZ : Onset.Kind.SINGLE,
              strokes.subList(from, riz ? to : from + 1)));
      from = riz ? to : from + 1;
    }
    return groups;
  }

  private List<Group> joinTaks(List<Group> groups) {
    List<Group> joined = new ArrayList<>();
    for (Group group : groups) {
      int last = joined.size() - 1;
      if (group.kind == Onset.Kind.RIZ
          && last >= 0
          && joined.get(last).kind == Onset.Kind.SINGLE
          && follows(joined.get(last).first(), group.first(), takGap)) {
        joined.set(
            last,
            new Group(
                Onset.Kind.TAK_RIZ,
                Stream.concat(joined.get(last).strokes.stream(), group.strokes.stream()).toList()));
      } else {
        joined.add(group);
      }
    }
    return joined;
  }

  private List<Onset> dropResumedRizes(List<Group> groups) {
    List<Onset> notes = new ArrayList<>();
    double rizEnd = Double.NEGATIVE_INFINITY;
    for (Group group : groups) {
      if (group.kind != Onset.Kind.RIZ || group.first().time() - rizEnd >= rizRest) {
        notes.add(group.first().as(group.kind));
      }
      rizEnd = group.kind == Onset.Kind.SINGLE ? rizEnd : group.last().time();
    }
    return notes;
  }

  private List<Onset> keepStronger(List<Onset> notes) {
    List<Onset> kept = new ArrayList<>();
    for (Onset note : notes) {
      int last = kept.size() - 1;
      if (last < 0 || note.time() - kept.get(last).time() >= nearest) {
        kept.add(note);
      } else if (note.strength() > kept.get(last).strength()) {
        kept.set(last, note);
      }
    }
    return kept;
  }

  private boolean follows(Stroke first, Stroke second, double gap) {
    return second.time() - first.time() < gap
        && 100 * Math.abs(MidiPitch.fold(second.key() - first.key())) <= samePitchCents;
  }
}
