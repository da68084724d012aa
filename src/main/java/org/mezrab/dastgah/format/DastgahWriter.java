package org.mezrab.dastgah.format;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.mezrab.dastgah.DastgahAnalysis;
import org.mezrab.dastgah.DastgahResult;
import org.mezrab.dastgah.Gusheh;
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

  /** One line of JSON. Where the mode is unknown the pitches are null, and a reason says why. */
  public static String json(String file, DastgahReport report) {
    DastgahAnalysis analysis = report.analysis();
    List<Passage> timeline = report.timeline();
    double tuning = report.tuning().cents();
    ObjectNode json = describe(Json.object().put("file", file), analysis.result(), tuning);
    ArrayNode gushehs = json.putArray("gushehs");
    analysis.gushehs().forEach(gusheh -> describe(gushehs.addObject(), gusheh));
    analysis.caution().ifPresent(caution -> json.put("caution", caution));
    report.performance().ifPresent(whole -> putMode(json.putObject("performance"), whole));
    if (!timeline.isEmpty()) {
      ArrayNode passages = json.putArray("timeline");
      timeline.forEach(
          passage ->
              describe(span(passages, passage.start(), passage.end()), passage.result(), tuning));
      ArrayNode spans = json.putArray("gusheh_timeline");
      analysis
          .gushehTimeline()
          .forEach(span -> describe(span(spans, span.start(), span.end()), span.gusheh()));
    }
    return json.toString();
  }

  private static ObjectNode span(ArrayNode list, double start, double end) {
    return list.addObject().put("start", Numbers.round(start, 2)).put("end", Numbers.round(end, 2));
  }

  private static void describe(ObjectNode json, Gusheh gusheh) {
    json.put("name", gusheh.name())
        .put("persian", gusheh.persian())
        .put("mode", gusheh.mode())
        .put("probability", Numbers.round(gusheh.probability(), 5));
  }

  private static void putMode(ObjectNode json, DastgahResult result) {
    Arrays.stream(Level.values()).forEach(level -> json.put(level.key(), level.in(result)));
    ObjectNode probabilities = json.putObject("probabilities");
    if (result instanceof DastgahResult.Recognised known) {
      for (DastgahResult.Choice choice : known.choices()) {
        probabilities.put(choice.mode(), Numbers.round(choice.probability(), 5));
      }
    }
  }

  private static ObjectNode describe(ObjectNode json, DastgahResult result, double tuningCents) {
    putMode(json, result);
    if (!(result instanceof DastgahResult.Recognised known)) {
      json.putNull("shahed_hz").putNull("tonic_hz").putNull("tuning_cents").putArray("scale");
      return json.put("reason", ((DastgahResult.Unknown) result).reason());
    }
    json.put("shahed_hz", Numbers.round(known.shahed().hz(), 2))
        .put("shahed", known.shahed().name());
    json.put("tonic_hz", Numbers.round(known.tonic().hz(), 2)).put("tonic", known.tonic().name());
    return json.put("tuning_cents", Numbers.round(tuningCents, 1))
        .set("scale", Json.tree(known.scale()));
  }

  /** Names and values, for a terminal or a page. */
  public static List<List<String>> rows(DastgahAnalysis analysis) {
    DastgahResult result = analysis.result();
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
      rows.add(List.of(level.key(), withShare(level.in(known), probability)));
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
    for (int i = 0; i < analysis.gushehs().size(); i++) {
      rows.add(List.of(i == 0 ? "gusheh" : "or", describe(analysis.gushehs().get(i))));
    }
    return rows;
  }

  /** A readable table. */
  public static String text(String file, DastgahReport report) {
    DastgahAnalysis analysis = report.analysis();
    List<Passage> timeline = report.timeline();
    List<List<String>> rows = new ArrayList<>();
    analysis.caution().ifPresent(caution -> rows.add(List.of("caution", caution)));
    report
        .performance()
        .ifPresent(
            whole ->
                rows.add(
                    List.of(
                        "performance",
                        "sounds like "
                            + ModeNames.of(analysis.result())
                            + "; in "
                            + ModeNames.of(whole))));
    rows.addAll(rows(analysis));
    for (Passage p : timeline) {
      rows.add(
          List.of(
              times(p.start(), p.end()),
              ModeNames.of(p.result())
                  + (p.result() instanceof DastgahResult.Recognised known
                      ? " on " + known.tonic().name()
                      : "")));
    }
    if (!timeline.isEmpty()) {
      analysis
          .gushehTimeline()
          .forEach(
              span ->
                  rows.add(
                      List.of(
                          times(span.start(), span.end()), "gusheh " + describe(span.gusheh()))));
    }
    return file + "\n" + TextTable.format(rows).indent(2);
  }

  private static String times(double start, double end) {
    return Math.round(start) + "-" + Math.round(end) + " s";
  }

  /** The Persian comes last, so that a terminal's right-to-left layout cannot move the number. */
  private static String describe(Gusheh gusheh) {
    String persian = gusheh.persian().equals(gusheh.name()) ? "" : gusheh.persian();
    return (withShare(gusheh.name() + ", in " + gusheh.mode(), gusheh.probability())
            + " "
            + persian)
        .strip();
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
