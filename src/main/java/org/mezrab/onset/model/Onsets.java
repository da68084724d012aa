package org.mezrab.onset.model;

import java.util.List;
import java.util.OptionalDouble;
import org.mezrab.dsp.MidiPitch;
import org.mezrab.notation.GroupingRules;
import org.mezrab.notation.Stroke;
import org.mezrab.notation.StrokeGroup;
import org.mezrab.notation.Tuning;
import org.mezrab.notation.WeightedPitch;
import org.mezrab.onset.Onset;
import org.mezrab.onset.OnsetResult;

/** From a detector's strokes to onsets, which are named in the recording's tuning. */
public final class Onsets {
  private static final String NO_PITCH = "-";

  private Onsets() {}

  /** The strokes of a recording of the given length, and the notes that they make. */
  public static OnsetResult of(List<Stroke> strokes, GroupingRules rules, double seconds) {
    List<StrokeGroup> groups = rules.group(strokes);
    List<Onset> notes =
        rules.notes(groups).stream().map(group -> onset(group.first(), group)).toList();
    List<Onset> all =
        groups.stream()
            .flatMap(group -> group.strokes().stream().map(stroke -> onset(stroke, group)))
            .toList();
    Tuning tuning = tuning(all, OptionalDouble.empty());
    return new OnsetResult(seconds, named(notes, tuning), named(all, tuning));
  }

  private static Onset onset(Stroke stroke, StrokeGroup group) {
    double hz = stroke.key() > 0 ? MidiPitch.hz(stroke.key()) : 0;
    Onset.Kind kind = Onset.Kind.valueOf(group.kind().name());
    return new Onset(stroke.time(), hz, NO_PITCH, stroke.strength(), kind);
  }

  /** The tuning of a recording, from all its strokes and the pitch of its A4 if that is known. */
  public static Tuning tuning(List<Onset> strokes, OptionalDouble referenceHz) {
    return Tuning.of(
        strokes.stream().map(stroke -> new WeightedPitch(MidiPitch.of(stroke.hz()), 1)).toList(),
        referenceHz);
  }

  /** Onsets with the names that a tuning gives them. */
  public static List<Onset> named(List<Onset> onsets, Tuning tuning) {
    return onsets.stream().map(onset -> named(onset, tuning)).toList();
  }

  private static Onset named(Onset onset, Tuning tuning) {
    String name = onset.hz() > 0 ? tuning.name(MidiPitch.of(onset.hz())).toString() : NO_PITCH;
    return new Onset(onset.time(), onset.hz(), name, onset.strength(), onset.kind());
  }
}
