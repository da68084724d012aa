package org.mezrab.io;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;

/**
 * Settings as a file stores them, perhaps written by another version. They can be kept, compared
 * and printed as they are; to use their values, bind them to a record. An instance is immutable.
 */
public final class StoredSettings {
  /** No settings. */
  public static final StoredSettings NONE = new StoredSettings(Json.object());

  private final JsonNode tree;

  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  private StoredSettings(JsonNode tree) {
    this.tree = tree;
  }

  /** Anything that can be written as JSON, such as a record, in the form that it is stored in. */
  public static StoredSettings of(Object settings) {
    return new StoredSettings(Json.tree(settings));
  }

  @JsonValue
  JsonNode json() {
    return tree;
  }

  /** The settings as a record. A fault names the file, and then the prefix. */
  public <T extends Record> T bind(Path file, Class<T> type, String prefix) {
    return Json.bind(file, tree, type, prefix);
  }

  /** The settings in a JSON file that is packed into the jar. */
  public static StoredSettings packed(String name) {
    return new StoredSettings(Json.parse(Path.of(name), Resources.text(name)));
  }

  /** These settings, with the others' value for each key that they lack. */
  public StoredSettings withDefaults(StoredSettings defaults) {
    JsonNode copy = tree.deepCopy();
    fill(copy, defaults.tree);
    return new StoredSettings(copy);
  }

  private static void fill(JsonNode target, JsonNode defaults) {
    if (target instanceof ObjectNode section) {
      for (Map.Entry<String, JsonNode> entry : defaults.properties()) {
        section.putIfAbsent(entry.getKey(), entry.getValue().deepCopy());
        fill(section.get(entry.getKey()), entry.getValue());
      }
    }
  }

  /** These settings with another value for a dotted key. */
  public StoredSettings with(String key, Object value) {
    JsonNode copy = tree.deepCopy();
    copy.withObject(sectionOf(key)).set(leafOf(key), Json.tree(value));
    return new StoredSettings(copy);
  }

  private static String sectionOf(String key) {
    int dot = key.lastIndexOf('.');
    return dot < 0 ? "" : "/" + key.substring(0, dot).replace('.', '/');
  }

  private static String leafOf(String key) {
    return key.substring(key.lastIndexOf('.') + 1);
  }

  /** These settings without some dotted keys. */
  public StoredSettings without(String... keys) {
    JsonNode copy = tree.deepCopy();
    for (String key : keys) {
      if (copy.at(sectionOf(key)) instanceof ObjectNode parent) {
        parent.remove(leafOf(key));
      }
    }
    return new StoredSettings(copy);
  }

  /** The first dotted key of these settings to which the others give another value. */
  public Optional<String> firstDifference(StoredSettings others) {
    return firstDifference(tree, others.tree, "");
  }

  private static Optional<String> firstDifference(JsonNode ours, JsonNode theirs, String key) {
    if (!ours.isObject()) {
      boolean same =
          ours.isNumber()
              ? ours.asDouble() == theirs.asDouble()
              : ours.toString().equalsIgnoreCase(theirs.toString());
      return same ? Optional.empty() : Optional.of(key);
    }
    String prefix = key.isEmpty() ? "" : key + ".";
    for (Map.Entry<String, JsonNode> entry : ours.properties()) {
      Optional<String> difference =
          firstDifference(entry.getValue(), theirs.path(entry.getKey()), prefix + entry.getKey());
      if (difference.isPresent()) {
        return difference;
      }
    }
    return Optional.empty();
  }

  /** Hands over each top-level key, with its value as one line of JSON. */
  public void forEach(BiConsumer<String, String> action) {
    tree.properties().forEach(entry -> action.accept(entry.getKey(), entry.getValue().toString()));
  }
}
