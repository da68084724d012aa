package org.mezrab.config;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.mezrab.io.InputException;
import org.mezrab.io.InputFiles;
import org.mezrab.io.Json;
import org.mezrab.io.Numbers;
import org.mezrab.io.Resources;
import org.mezrab.io.StoredSettings;
import org.mezrab.io.TextFiles;
import org.mezrab.io.Yaml;

/**
 * A config's keys while its layers are merged, before they become records. The defaults list every
 * key, so any other is a mistake. This is the one class that handles a config as a tree.
 */
final class ConfigTree {
  /** The one section whose keys are the user's own. */
  private static final String SPACE = "tune.space";

  /** The section that a run takes from the bundle it starts from, as far as it is not set. */
  private static final String INHERITED = "decoding";

  private final Path file;
  private final ObjectNode root;

  /** The dotted keys that were set, as against left at their defaults. */
  private final Set<String> chosen = new HashSet<>();

  private ConfigTree(Path file, ObjectNode root) {
    this.file = file;
    this.root = root;
  }

  /** The keys in a YAML text; the file is the name in messages. */
  static ConfigTree parse(Path file, String text, int newestVersion) {
    JsonNode given = Yaml.parse(file, text);
    if (!given.isObject() && !text.isBlank()) {
      throw new InputException(file, "should hold 'key: value' lines");
    }
    if (given.has("version")) {
      Json.requireFormat(file, given.path("version"), newestVersion);
    }
    return new ConfigTree(file, given instanceof ObjectNode keys ? keys : Json.object());
  }

  /** Packed files of defaults, each laid over those before it. */
  static ConfigTree defaults(Path file, List<String> names) {
    ObjectNode root = Json.object();
    for (String name : names) {
      overlay(root, Yaml.parse(Path.of(name), Resources.text("defaults/" + name + ".yaml")));
    }
    return new ConfigTree(file, root);
  }

  static boolean hasDefaults(String name) {
    return Resources.exists("defaults/" + name + ".yaml");
  }

  Path file() {
    return file;
  }

  ConfigTree copy() {
    ConfigTree copy = new ConfigTree(file, root.deepCopy());
    copy.chosen.addAll(chosen);
    return copy;
  }

  /** A top-level value as text. */
  String text(String key, String fallback) {
    return root.path(key).asText(fallback);
  }

  /** Takes every key that another tree gives. */
  void setAll(ConfigTree given) {
    given.root.properties().forEach(entry -> set(root, "", entry.getKey(), entry.getValue()));
  }

  void set(Assignment assignment) {
    set(root, "", assignment.key(), Json.parse(file, assignment.json()));
  }

  /** Takes a value as it was typed after {@code --set}. YAML would misread some paths and names. */
  void setTyped(String key, String typed) {
    JsonNode present = root.at("/" + key.replace('.', '/'));
    boolean literal = present.isTextual() || (present.isArray() && !typed.startsWith("["));
    set(
        root,
        "",
        key,
        literal ? TextNode.valueOf(typed) : Yaml.parse(Path.of("--set " + key), typed));
  }

  /**
   * Lets the path, or the list of paths, under a key count from the file's folder if it exists
   * there. Otherwise it counts from the working directory.
   */
  void resolvePaths(String key) {
    JsonNode value = root.path(key);
    root.set(
        key,
        value.isArray()
            ? Json.tree(value.valueStream().map(this::besideFile).toList())
            : besideFile(value));
  }

  private JsonNode besideFile(JsonNode path) {
    Path beside = file.resolveSibling(InputFiles.path(path.asText()));
    return path.isTextual() && !path.asText().isEmpty() && Files.exists(beside)
        ? TextNode.valueOf(beside.toString())
        : path;
  }

  /** The keys outside a task's own sections. */
  RunConfig bindRun(Schema schema) {
    List<String> own =
        Arrays.stream(schema.sections().getRecordComponents())
            .map(RecordComponent::getName)
            .toList();
    return Json.bind(file, root.deepCopy().remove(own), RunConfig.class);
  }

  /** All of a task's own sections. They are bound one by one, so that a fault names its section. */
  Record bindSections(Schema schema) {
    RecordComponent[] parts = schema.sections().getRecordComponents();
    Class<?>[] types = Arrays.stream(parts).map(RecordComponent::getType).toArray(Class<?>[]::new);
    Object[] sections =
        Arrays.stream(parts).map(part -> bind(part.getName(), part.getType())).toArray();
    try {
      return schema.sections().getConstructor(types).newInstance(sections);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(schema.sections() + " should be a public record", e);
    }
  }

  <T> T bind(String section, Class<T> type) {
    return Json.bind(file, root.path(section), type, section + ": ");
  }

  /** The inherited section: the defaults, under a bundle's values, under those that were set. */
  <T> T bindOver(Record bundles, Class<T> type) {
    ObjectNode section = root.path(INHERITED).deepCopy();
    overlay(section, Json.tree(bundles));
    overlay(section, chosenOf(root.path(INHERITED), INHERITED));
    return Json.bind(file, section, type, INHERITED + ": ");
  }

  /** Whether a key of the inherited section was set. */
  boolean setsInherited(String key) {
    return chosen.contains(INHERITED + "." + key);
  }

  private ObjectNode chosenOf(JsonNode section, String path) {
    ObjectNode kept = Json.object();
    for (Map.Entry<String, JsonNode> entry : section.properties()) {
      String key = path + "." + entry.getKey();
      if (entry.getValue().isObject()) {
        kept.set(entry.getKey(), chosenOf(entry.getValue(), key));
      } else if (chosen.contains(key)) {
        kept.set(entry.getKey(), entry.getValue());
      }
    }
    return kept;
  }

  /**
   * Every key but those that come from a bundle or are fitted, which would count as set if they
   * were read back.
   */
  private ObjectNode inForce() {
    boolean open = !text("init", "").isEmpty() || root.path("fit_decoding").asBoolean();
    return open && root.has(INHERITED)
        ? root.deepCopy().set(INHERITED, chosenOf(root.path(INHERITED), INHERITED))
        : root;
  }

  StoredSettings stored() {
    return StoredSettings.of(inForce());
  }

  StoredSettings storedWithDefaults() {
    return StoredSettings.of(root);
  }

  String toYaml() {
    return Yaml.format(inForce());
  }

  private void set(ObjectNode section, String prefix, String key, JsonNode value) {
    if (prefix.equals(SPACE + ".")) {
      section.set(key, value);
      return;
    }
    String[] parts = key.strip().toLowerCase(Locale.ROOT).split("\\.", 2);
    String path = prefix + parts[0];
    JsonNode present = section.get(parts[0]);
    if (present == null || (parts.length > 1 && !present.isObject())) {
      String suggestion = nearest(root, prefix + key);
      throw new InputException(
          file,
          "unknown key " + TextFiles.quote(prefix + key) + "; did you mean '" + suggestion + "'?");
    }
    if (!(present instanceof ObjectNode inner)) {
      section.set(parts[0], coerce(present, value));
      if (!value.isNull() && !value.isMissingNode()) {
        chosen.add(path);
      }
    } else if (parts.length > 1) {
      set(inner, path + ".", parts[1], value);
    } else if (value.isObject() || value.isNull()) {
      value.properties().forEach(entry -> set(inner, path + ".", entry.getKey(), entry.getValue()));
    } else {
      String example = path + "." + (inner.isEmpty() ? "seed" : inner.fieldNames().next());
      throw new InputException(
          file, path + ": should be a section of keys, such as '" + example + "'");
    }
  }

  private static void overlay(ObjectNode target, JsonNode source) {
    source
        .properties()
        .forEach(
            entry -> {
              if (target.get(entry.getKey()) instanceof ObjectNode section) {
                overlay(section, entry.getValue());
              } else {
                target.set(entry.getKey(), entry.getValue());
              }
            });
  }

  /** Takes one item for a list, numbers as people type them, and an empty value for the default. */
  private static JsonNode coerce(JsonNode present, JsonNode value) {
    if (value.isNull() || value.isMissingNode()) {
      return present;
    }
    if (present.isArray() && !value.isArray()) {
      return JsonNodeFactory.instance.arrayNode().add(value);
    }
    OptionalDouble number =
        present.isNumber() && value.isTextual()
            ? Numbers.parse(value.asText())
            : OptionalDouble.empty();
    if (number.isEmpty()) {
      return value;
    }
    double parsed = number.getAsDouble();
    return parsed == (long) parsed ? LongNode.valueOf((long) parsed) : DoubleNode.valueOf(parsed);
  }

  private static String nearest(JsonNode root, String key) {
    LevenshteinDistance distance = LevenshteinDistance.getDefaultInstance();
    String wanted = key.substring(0, Math.min(key.length(), 100));
    UnaryOperator<String> leaf = path -> path.substring(path.lastIndexOf('.') + 1);
    return keys(root, "")
        .min(
            Comparator.comparingInt(
                known ->
                    4 * distance.apply(leaf.apply(known), leaf.apply(wanted))
                        + distance.apply(known, wanted)))
        .orElseThrow();
  }

  private static Stream<String> keys(JsonNode section, String prefix) {
    return section.properties().stream()
        .flatMap(
            entry ->
                Stream.concat(
                    Stream.of(prefix + entry.getKey()),
                    keys(entry.getValue(), prefix + entry.getKey() + ".")));
  }
}
