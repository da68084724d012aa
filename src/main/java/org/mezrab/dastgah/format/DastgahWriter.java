package org.mezrab.dastgah.format;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import org.mezrab.dastgah.DastgahAnalysis;
import org.mezrab.dastgah.DastgahResult;
import org.mezrab.dastgah.Gusheh;
import org.mezrab.dastgah.Passage;
import org.mezrab.dastgah.model.Level;
import org.mezrab.io.Json;
import org.mezrab.io.Numbers;

/** A dastgah result as JSON. */
public final class DastgahWriter {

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
}
