package org.mezrab.annotation;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mezrab.io.InputException;
import org.mezrab.io.Json;
import org.mezrab.io.Numbers;
import org.mezrab.io.Resources;

/** The JSON Annotated Music Specification (Humphrey et al., ISMIR 2014). */
public final class Jams {
  private Jams() {}

  /** One timed value; the confidence is null where there is none. */
  public record Observation(
      double time, double duration, String value, @Nullable Double confidence) {}

  /** The observations of one namespace. */
  public record Annotation(String namespace, List<Observation> data) {}

  /** The first annotation in one of the namespaces, whether stored by rows or by columns. */
  public static List<Observation> read(Path file, Set<String> namespaces) {
    for (JsonNode annotation : Json.read(file).path("annotations")) {
      if (namespaces.contains(annotation.path("namespace").asText())) {
        JsonNode data = annotation.path("data");
        int count = data.isArray() ? data.size() : data.path("time").size();
        return IntStream.range(0, count)
            .mapToObj(
                i ->
                    observation(
                        file,
                        i,
                        key -> data.isArray() ? data.path(i).path(key) : data.path(key).path(i)))
            .toList();
      }
    }
    throw new InputException(
        file,
        "has no annotation in the namespace " + String.join(" or ", new TreeSet<>(namespaces)));
  }

  private static Observation observation(Path file, int index, Function<String, JsonNode> field) {
    ToDoubleFunction<String> number =
        key ->
            Numbers.parse(field.apply(key).asText())
                .orElseThrow(
                    () ->
                        new InputException(
                            file,
                            "observation " + (index + 1) + ": '" + key + "' should be a number"));
    return new Observation(
        number.applyAsDouble("time"),
        number.applyAsDouble("duration"),
        field.apply("value").asText(""),
        null);
  }

  static List<LabelFiles.Entry> readChords(Path file) {
    List<LabelFiles.Entry> entries = new ArrayList<>();
    for (Observation o : read(file, Set.of("chord", "chord_harte", "segment_open"))) {
      entries.add(
          new LabelFiles.Entry(
              new Segment(o.time, o.time + o.duration, o.value.strip()),
              file + ": observation " + (entries.size() + 1)));
    }
    return entries;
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
          .put("annotation_tools", "Mezrab " + Resources.version());
      node.set("data", Json.tree(annotation.data));
      node.putObject("sandbox");
    }
    root.putObject("sandbox");
    return Json.pretty(root);
  }
}
