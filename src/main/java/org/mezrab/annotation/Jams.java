package org.mezrab.annotation;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mezrab.io.InputException;
import org.mezrab.io.Json;
import org.mezrab.io.Numbers;
import org.mezrab.io.Resources;

/** The JSON Annotated Music Specification (Humphrey et al., ISMIR 2014). */
public final class Jams {
  private static final String TOOL = "Mezrab ";
  private static final String OPEN = "segment_open";

  private Jams() {}

  /** One timed value; the confidence is null where there is none. */
  public record Observation(
      double time, double duration, String value, @Nullable Double confidence) {}

  /** The observations of one namespace. */
  public record Annotation(String namespace, List<Observation> data) {}

  /**
   * The annotations of chords, sections and onsets. Before version 0.2, and in what Sonic Annotator
   * writes, each kind has a key of its own in place of a namespace.
   */
  static List<Tier> tiers(Path file, String text) {
    JsonNode root = Json.parseWithNan(file, text);
    List<Tier> tiers = new ArrayList<>();
    for (JsonNode annotation : root.path("annotations")) {
      tier(file, annotation.path("namespace").asText(), annotation).ifPresent(tiers::add);
    }
    for (Map.Entry<String, JsonNode> kind : root.properties()) {
      JsonNode value = kind.getValue();
      for (JsonNode annotation : value.isArray() ? value : List.of(value)) {
        if (annotation.has("data")) {
          tier(file, kind.getKey(), annotation).ifPresent(tiers::add);
        }
      }
    }
    return tiers;
  }

  private static Optional<Tier> tier(Path file, String namespace, JsonNode annotation) {
    // Mezrab puts chords that the standard grammar lacks, such as quarter tones, in segment_open.
    boolean own =
        annotation.path("annotation_metadata").path("annotation_tools").asText().startsWith(TOOL);
    Tier.Content content;
    if (namespace.matches("chords?|chord_harte") || (own && namespace.equals(OPEN))) {
      content = Tier.Content.CHORDS;
    } else if (namespace.matches("segments?|segment_.*")) {
      content = Tier.Content.SECTIONS;
    } else if (namespace.matches("onsets?")) {
      content = Tier.Content.ONSETS;
    } else {
      return Optional.empty();
    }
    JsonNode data = annotation.path("data");
    return Optional.of(new Tier(namespace, content, () -> entries(file, data)));
  }

  /** Observations are stored by rows or by columns. */
  private static List<Tier.Entry> entries(Path file, JsonNode data) {
    List<Tier.Entry> entries = new ArrayList<>();
    int count = data.isArray() ? data.size() : data.path("time").size();
    for (int i = 0; i < count; i++) {
      String place = file + ": observation " + (i + 1);
      int index = i;
      entries.add(Tier.Entry.read(place, () -> entry(data, index, place)));
    }
    return entries;
  }

  private static Tier.Entry entry(JsonNode data, int index, String place) {
    String key = field(data, index, "start").isEmpty() ? "time" : "start";
    double start = number(field(data, index, key), key, place);
    if (Double.isNaN(start)) {
      throw new InputException(place + ": '" + key + "' should be a number");
    }
    double end =
        field(data, index, "end").isEmpty()
            ? start + number(field(data, index, "duration"), "duration", place)
            : number(field(data, index, "end"), "end", place);
    String label = field(data, index, field(data, index, "label").isEmpty() ? "value" : "label");
    return new Tier.Entry(start, end, label.equals("NaN") ? "" : label, place);
  }

  /** A field as text, or empty. The old layout wraps each in an object with a "value". */
  private static String field(JsonNode data, int index, String key) {
    JsonNode node = data.isArray() ? data.path(index).path(key) : data.path(key).path(index);
    return (node.isObject() ? node.path("value") : node).asText("").strip();
  }

  private static double number(String text, String key, String place) {
    return Numbers.isMissing(text)
        ? Double.NaN
        : Numbers.parse(text)
            .orElseThrow(() -> new InputException(place + ": '" + key + "' should be a number"));
  }

  /**
   * Labels in the chord namespace if its grammar allows them all, and otherwise in the open one.
   */
  public static Annotation labels(List<Observation> data) {
    boolean standard = data.stream().allMatch(observation -> Harte.isStandard(observation.value));
    return new Annotation(standard ? "chord" : OPEN, data);
  }

  /** A JAMS document for a recording, marked as made by a program. */
  public static String format(double seconds, List<Annotation> annotations) {
    ObjectNode root = Json.object();
    root.putObject("file_metadata").put("duration", seconds).put("jams_version", "0.3.4");
    ArrayNode list = root.putArray("annotations");
    for (Annotation annotation : annotations) {
      ObjectNode node =
          list.addObject()
              .put("namespace", annotation.namespace)
              .put("time", 0)
              .put("duration", seconds);
      node.putObject("annotation_metadata")
          .put("data_source", "program")
          .put("annotation_tools", TOOL + Resources.version());
      node.set("data", Json.tree(annotation.data));
      node.putObject("sandbox");
    }
    root.putObject("sandbox");
    return Json.pretty(root);
  }
}
