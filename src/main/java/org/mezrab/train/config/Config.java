package org.mezrab.train.config;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.jspecify.annotations.Nullable;
import org.mezrab.io.InputException;
import org.mezrab.io.InputFiles;
import org.mezrab.io.Json;
import org.mezrab.io.Numbers;
import org.mezrab.io.Resources;
import org.mezrab.io.TextFiles;

/**
 * A run's settings: the packed defaults, then a file, then overrides. The defaults list every key,
 * so any other is a mistake. An instance is immutable.
 */
public final class Config {
  /** The version of the config format. */
  public static final int VERSION = 1;

  /** The names of the tasks. */
  public static final List<String> TASKS = List.of("chords", "dastgah", "onsets");

  /** The one section whose keys are the user's own. */
  private static final String SPACE = "tune.space";

  private final Path file;
  private final ObjectNode tree;
  private final Common common;

  private Config(Path file, ObjectNode tree) {
    this.file = file;
    this.tree = tree;
    common =
        Json.bind(
            file,
            tree.deepCopy().remove(List.of("features", "model", "augment", "decoding", "detector")),
            Common.class);
  }

  /** Reads a file, with overrides by dotted key. */
  public static Config read(Path file, Map<String, String> overrides) {
    return parse(file, TextFiles.read(file), overrides);
  }

  /** As {@link #read}, for text in hand; the name is for messages and the default run folder. */
  public static Config parse(Path file, String text, Map<String, String> overrides) {
    JsonNode given = Yaml.parse(file, text);
    if (!given.isObject() && !text.isBlank()) {
      throw new InputException(file, "should hold 'key: value' lines");
    }
    if (given.has("version")) {
      Json.requireFormat(file, given.path("version"), VERSION);
    }
    String task =
        overrides
            .getOrDefault("task", given.path("task").asText(TASKS.get(0)))
            .strip()
            .toLowerCase(Locale.ROOT);
    if (!TASKS.contains(task)) {
      throw new InputException(
          file, "task: should be one of " + TASKS + ", not " + TextFiles.quote(task));
    }
    ObjectNode tree = (ObjectNode) defaults("common");
    overlay(tree, defaults(task));
    if (!overrides.getOrDefault("init", given.path("init").asText("")).isEmpty()) {
      overlay(tree, defaults(task + "-finetune"));
    }
    tree.put("out", "runs/" + InputFiles.stem(file));
    given
        .properties()
        .forEach(entry -> set(file, tree, tree, "", entry.getKey(), entry.getValue()));
    for (String key : List.of("data", "validation")) {
      tree.set(
          key,
          Json.tree(tree.path(key).valueStream().map(path -> besideFile(file, path)).toList()));
    }
    tree.set("init", besideFile(file, tree.path("init")));
    overrides.forEach(
        (key, value) ->
            set(
                file,
                tree,
                tree,
                "",
                key,
                isText(tree, key, value)
                    ? TextNode.valueOf(value)
                    : Yaml.parse(Path.of("--set " + key), value)));
    return new Config(file, tree.put("task", task));
  }

  /** A task's defaults, with overrides. */
  public static Config of(String task, Map<String, String> overrides) {
    return parse(Path.of(task), "task: " + task, overrides);
  }

  /** A config that must be for the given task; without a file, the task's defaults. */
  public static Config forTask(String task, @Nullable Path file, Map<String, String> overrides) {
    Config config = file == null ? of(task, overrides) : read(file, overrides);
    if (!config.common.task().equals(task)) {
      throw new InputException(
          config.file, "task: should be " + task + ", not " + config.common.task());
    }
    return config;
  }

  private static JsonNode defaults(String name) {
    return Yaml.parse(Path.of(name), Resources.text("defaults/" + name + ".yaml"));
  }

  /**
   * An input path that a file gives counts from the file's folder if it exists there, and else from
   * the working directory.
   */
  private static JsonNode besideFile(Path file, JsonNode path) {
    Path beside = file.resolveSibling(InputFiles.path(path.asText()));
    return path.isTextual() && !path.asText().isEmpty() && Files.exists(beside)
        ? TextNode.valueOf(beside.toString())
        : path;
  }

  /** Paths and names are taken as typed, since YAML would misread some. */
  private static boolean isText(JsonNode tree, String key, String value) {
    JsonNode present = tree.at("/" + key.replace('.', '/'));
    return present.isTextual() || (present.isArray() && !value.startsWith("["));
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

  private static void set(
      Path file, ObjectNode root, ObjectNode section, String prefix, String key, JsonNode value) {
    if (prefix.equals(SPACE + ".")) {
      section.set(key, value);
      return;
    }
    String[] parts = key.strip().toLowerCase(Locale.ROOT).split("\\.", 2);
    String path = prefix + parts[0];
    JsonNode present = section.get(parts[0]);
    if (present == null || (parts.length > 1 && !present.isObject())) {
      throw new InputException(
          file,
          "unknown key "
              + TextFiles.quote(prefix + key)
              + "; did you mean '"
              + nearest(root, prefix + key)
              + "'?");
    }
    if (!(present instanceof ObjectNode inner)) {
      section.set(parts[0], coerce(present, value));
    } else if (parts.length > 1) {
      set(file, root, inner, path + ".", parts[1], value);
    } else if (value.isObject() || value.isNull()) {
      value
          .properties()
          .forEach(entry -> set(file, root, inner, path + ".", entry.getKey(), entry.getValue()));
    } else {
      throw new InputException(
          file,
          path
              + ": should be a section of keys, such as '"
              + path
              + "."
              + (inner.isEmpty() ? "seed" : inner.fieldNames().next())
              + "'");
    }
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

  /** This config with one value changed. */
  public Config with(String key, Object value) {
    ObjectNode copy = tree.deepCopy();
    set(file, copy, copy, "", key, Json.tree(value));
    return new Config(file, copy);
  }

  /** The keys that all tasks have. */
  public Common common() {
    return common;
  }

  /** One of the task's own sections as a record. */
  public <T extends Record> T section(String name, Class<T> type) {
    return Json.bind(file, tree.path(name), type, name + ": ");
  }

  /** The name in messages. */
  public Path file() {
    return file;
  }

  /** The run folder. */
  public Path out() {
    return InputFiles.path(common.out());
  }

  /** The feature cache's folder. */
  public Path cache() {
    return common.cache().isEmpty() ? out().resolve("cache") : InputFiles.path(common.cache());
  }

  /** A copy of every setting. */
  public ObjectNode tree() {
    return tree.deepCopy();
  }

  /** Every setting as YAML. */
  public String toYaml() {
    return Yaml.format(tree);
  }
}
