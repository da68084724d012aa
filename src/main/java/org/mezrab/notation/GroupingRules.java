package org.mezrab.notation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.mezrab.dsp.MidiPitch;
import org.mezrab.io.Checks;
import org.mezrab.notation.StrokeGroup.Kind;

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

  /** Rules 1 and 2: strokes in order of time, each in exactly one group. */
  public List<StrokeGroup> group(List<Stroke> strokes) {
    return joinTaks(findRizes(strokes));
  }

  /** Rules 3 and 4: those of the groups that begin a note. */
  public List<StrokeGroup> notes(List<StrokeGroup> groups) {
    return keepStronger(dropResumedRizes(groups));
  }

  private List<StrokeGroup> findRizes(List<Stroke> strokes) {
    List<StrokeGroup> groups = new ArrayList<>();
    int from = 0;
    while (from < strokes.size()) {
      int to = from + 1;
      while (to < strokes.size() && follows(strokes.get(to - 1), strokes.get(to), rizGap)) {
        to++;
      }
      boolean riz = to - from >= rizStrokes;
      groups.add(
          new StrokeGroup(
              riz ? Kind.RIZ : Kind.SINGLE, strokes.subList(from, riz ? to : from + 1)));
      from = riz ? to : from + 1;
    }
    return groups;
  }

  private List<StrokeGroup> joinTaks(List<StrokeGroup> groups) {
    List<StrokeGroup> joined = new ArrayList<>();
    for (StrokeGroup group : groups) {
      int last = joined.size() - 1;
      if (group.kind() == Kind.RIZ
          && last >= 0
          && joined.get(last).kind() == Kind.SINGLE
          && follows(joined.get(last).first(), group.first(), takGap)) {
        joined.set(
            last,
            new StrokeGroup(
                Kind.TAK_RIZ,
                Stream.concat(joined.get(last).strokes().stream(), group.strokes().stream())
                    .toList()));
      } else {
        joined.add(group);
      }
    }
    return joined;
  }

  private List<StrokeGroup> dropResumedRizes(List<StrokeGroup> groups) {
    List<StrokeGroup> notes = new ArrayList<>();
    double rizEnd = Double.NEGATIVE_INFINITY;
    for (StrokeGroup group : groups) {
      if (group.kind() != Kind.RIZ || group.first().time() - rizEnd >= rizRest) {
        notes.add(group);
      }
      rizEnd = group.kind() == Kind.SINGLE ? rizEnd : group.last().time();
    }
    return notes;
  }

  private List<StrokeGroup> keepStronger(List<StrokeGroup> notes) {
    List<StrokeGroup> kept = new ArrayList<>();
    for (StrokeGroup note : notes) {
      int last = kept.size() - 1;
      if (last < 0 || note.first().time() - kept.get(last).first().time() >= nearest) {
        kept.add(note);
      } else if (note.first().strength() > kept.get(last).first().strength()) {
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
