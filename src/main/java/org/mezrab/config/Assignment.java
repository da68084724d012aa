package org.mezrab.config;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.mezrab.io.Json;

/**
 * A value for one key of a config. It is serialisable because Arbiter copies its candidates that
 * way.
 *
 * @param key with dots between its sections
 * @param json the value as JSON
 */
public record Assignment(String key, String json) implements Serializable {
  /** A number, text, list or record for a key. */
  public static Assignment of(String key, Object value) {
    return new Assignment(key, Json.line(value));
  }

  /** Several assignments as one JSON object. */
  public static String describe(List<Assignment> assignments) {
    return assignments.stream()
        .map(each -> Json.line(each.key) + ":" + each.json)
        .collect(Collectors.joining(",", "{", "}"));
  }

  /** The value for a table: text has no quotes. */
  public String text() {
    JsonNode value = Json.parse(Path.of(key), json);
    return value.isValueNode() ? value.asText() : json;
  }
}
