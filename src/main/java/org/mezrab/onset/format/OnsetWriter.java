package org.mezrab.onset.format;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.mezrab.annotation.Jams;
import org.mezrab.annotation.MidiFiles;
import org.mezrab.annotation.Note;
import org.mezrab.annotation.Score;
import org.mezrab.io.Json;
import org.mezrab.io.Numbers;
import org.mezrab.notation.NoteName;
import org.mezrab.onset.Onset;

/** Onsets in the file formats. */
public final class OnsetWriter {
  /** General MIDI's steel guitar. */
  private static final int PROGRAM = 25;

  private static final double LONGEST_NOTE = 3;

  private OnsetWriter() {}

  /** The kind as it is printed: single, riz or tak-riz. */
  public static String kind(Onset onset) {
    return onset.kind().name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Seconds, Hz, name, strength and kind, with tabs between. */
  public static String text(List<Onset> onsets) {
    return lines(
        onsets,
        o ->
            List.of(
                Numbers.fixed(o.time(), 3),
                Numbers.fixed(o.hz(), 1),
                o.name(),
                Numbers.fixed(o.strength(), 2),
                kind(o)));
  }

  /** The times alone, one on each line, as mir_eval reads them. */
  public static String times(List<Onset> onsets) {
    return lines(onsets, o -> List.of(Numbers.fixed(o.time(), 3)));
  }

  /** Point labels that Audacity imports. */
  public static String audacity(List<Onset> onsets) {
    return lines(
        onsets, o -> List.of(Numbers.fixed(o.time(), 3), Numbers.fixed(o.time(), 3), label(o)));
  }

  /** The name, and the kind if it is a tremolo. */
  private static String label(Onset onset) {
    return onset.name() + (onset.kind() == Onset.Kind.SINGLE ? "" : " " + kind(onset));
  }

  private static String lines(List<Onset> onsets, Function<Onset, List<String>> cells) {
    return onsets.stream()
        .map(onset -> String.join("\t", cells.apply(onset)) + "\n")
        .collect(Collectors.joining());
  }

  /** JAMS, in the onset namespace. */
  public static String jams(List<Onset> onsets, double seconds) {
    return Jams.format(
        seconds,
        List.of(
            new Jams.Annotation(
                "onset",
                onsets.stream()
                    .map(
                        o ->
                            new Jams.Observation(
                                Numbers.round(o.time(), 3),
                                0,
                                label(o),
                                Numbers.round(o.strength(), 2)))
                    .toList())));
  }

  /** One line of JSON. */
  public static String json(String file, OnsetReport report) {
    ObjectNode json =
        Json.object()
            .put("file", file)
            .put("seconds", Numbers.round(report.seconds(), 3))
            .put("tuning_cents", Numbers.round(report.tuningCents(), 1));
    ArrayNode list = json.putArray("onsets");
    report
        .onsets()
        .forEach(
            o ->
                list.addObject()
                    .put("time", Numbers.round(o.time(), 3))
                    .put("hz", Numbers.round(o.hz(), 1))
                    .put("name", o.name())
                    .put("strength", Numbers.round(o.strength(), 2))
                    .put("kind", kind(o)));
    return json.toString();
  }

  /** MIDI, with each note at the pitch of its name and held until the next. */
  public static byte[] midi(List<Onset> onsets, double seconds) {
    List<Note> notes = new ArrayList<>();
    for (int i = 0; i < onsets.size(); i++) {
      Onset onset = onsets.get(i);
      double end =
          Math.min(
              onset.time() + LONGEST_NOTE,
              i + 1 < onsets.size() ? onsets.get(i + 1).time() : seconds);
      if (onset.hz() > 0) {
        notes.add(NoteName.of(onset.name()).played(onset.time(), end, 40 + 80 * onset.strength()));
      }
    }
    return MidiFiles.format(Score.bent(notes, PROGRAM));
  }
}
