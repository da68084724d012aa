package org.mezrab.dastgah.format;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.mezrab.dastgah.DastgahResult;
import org.mezrab.dastgah.Passage;
import org.mezrab.dastgah.Pitch;
import org.mezrab.dastgah.model.Level;
import org.mezrab.dastgah.model.ModeNames;
import org.mezrab.io.Json;
import org.mezrab.io.Numbers;
import org.mezrab.io.TextTable;

/** A dastgah result as text and JSON. */
public final class DastgahWriter {
  private static final int RUNNERS_UP = 3;

  private DastgahWriter() {}

  /**
   * One line of JSON. Where the mode is unknown the pitches are null, and {@code reason} says why.
   */
  public static String json(String file, DastgahResult result, List<Passage> timeline) {
    ObjectNode json = describe(Json.object().put("file", file), result);
    for (Passage passage : timeline) {
      describe(
          json.withArrayProperty("timeline")
              .addObject()
              .put("start", passage.start())
              .put("end", Numbers.round(passage.end(), 2)),
          passage.result());
    }
    return json.toString();
  }

  private static ObjectNode describe(ObjectNode json, DastgahResult result) {
    Arrays.stream(Level.values())
        .forEach(level -> json.put(level.key(), level.of(ModeNames.of(result))));
    ObjectNode probabilities = json.putObject("probabilities");
    if (!(result instanceof DastgahResult.Recognised known)) {
      json.putNull("shahed_hz").putNull("tonic_hz").putNull("tuning_cents").putArray("scale");
      return json.put("reason", ((DastgahResult.Unknown) result).reason());
    }
    known
        .choices()
        .forEach(
            choice -> probabilities.put(choice.mode(), Numbers.round(choice.probability(), 5)));
    json.put("shahed_hz", Numbers.round(known.shahed().hz(), 2))
        .put("shahed", known.shahed().name());
    json.put("tonic_hz", Numbers.round(known.tonic().hz(), 2)).put("tonic", known.tonic().name());
    return json.put("tuning_cents", Numbers.round(known.tonic().cents(), 1))
        .set("scale", Json.tree(known.scale()));
  }

  /** Names and values, for a terminal or a page. */
  public static List<List<String>> rows(DastgahResult result) {
    if (!(result instanceof DastgahResult.Recognised known)) {
      return List.of(
          List.of("mode", ModeNames.UNKNOWN),
          List.of("reason", ((DastgahResult.Unknown) result).reason()));
    }
    List<List<String>> rows = new ArrayList<>();
    for (Level level : Level.values()) {
      String name = level.of(known.mode());
      double probability =
          known.choices().stream()
              .filter(choice -> level.of(choice.mode()).equals(name))
              .mapToDouble(DastgahResult.Choice::probability)
              .sum();
      rows.add(List.of(level.key(), withShare(name, probability)));
    }
    rows.add(
        List.of(
            "runners-up",
            known.choices().stream()
                .filter(choice -> !choice.mode().equals(known.mode()))
                .limit(RUNNERS_UP)
                .map(choice -> withShare(choice.mode(), choice.probability()))
                .collect(Collectors.joining(", "))));
    rows.add(List.of("shahed", describe(known.shahed())));
    rows.add(List.of("tonic", describe(known.tonic())));
    rows.add(
        List.of(
            "scale",
            known.scale().stream().map(String::valueOf).collect(Collectors.joining(" "))
                + " cents above the tonic"));
    return rows;
  }

  /** A readable table. */
  public static String text(Path file, DastgahResult result, List<Passage> timeline) {
    List<List<String>> rows = new ArrayList<>(rows(result));
    for (Passage p : timeline) {
      rows.add(
          List.of(
              Math.round(p.start()) + "-" + Math.round(p.end()) + " s",
              ModeNames.of(p.result())
                  + (p.result() instanceof DastgahResult.Recognised known
                      ? " on " + known.tonic().name()
                      : "")));
    }
    return file + "\n" + TextTable.format(rows).indent(2);
  }

  private static String withShare(String name, double probability) {
    return name + " (" + Math.round(100 * probability) + "%)";
  }

  private static String describe(Pitch pitch) {
    return String.format(
        Locale.ROOT,
        "%s, %+d cents (%.1f Hz)",
        pitch.name(),
        Math.round(pitch.cents()),
        pitch.hz());
  }
}
