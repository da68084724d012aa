package org.mezrab.config;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mezrab.io.InputException;
import org.mezrab.io.InputFiles;
import org.mezrab.io.TextFiles;

/**
 * Makes configs in layers: the packed defaults, then a file, then overrides by dotted key.
 *
 * @param schemas of the known tasks; a config that names none is for the first
 */
public record ConfigReader(List<Schema> schemas) {
  /** The version of the config format. */
  public static final int VERSION = 1;

  /** Reads a file. */
  public Config read(Path file, Map<String, String> overrides) {
    return parse(file, TextFiles.read(file), overrides);
  }

  /** As {@link #read}, for text in hand; the name is for messages and the default run folder. */
  public Config parse(Path name, String text, Map<String, String> overrides) {
    return merge(ConfigTree.parse(name, text, VERSION), schemas.get(0).task(), overrides);
  }

  /** A task's defaults, with overrides. */
  public Config defaults(String task, Map<String, String> overrides) {
    return defaults(Path.of(task), task, overrides);
  }

  /** The same, under another name in messages. */
  public Config defaults(Path name, String task, Map<String, String> overrides) {
    return merge(ConfigTree.defaults(name, List.of()), task, overrides);
  }

  /** A config that must be for the given task; without a file, the task's defaults. */
  public Config forTask(String task, @Nullable Path file, Map<String, String> overrides) {
    Config config = file == null ? defaults(task, overrides) : read(file, overrides);
    if (!config.run().task().equals(task)) {
      throw new InputException(
          config.file(), "task: should be " + task + ", not " + config.run().task());
    }
    return config;
  }

  /** One section of a task's packed defaults, for code that has no use for a whole config. */
  public static <T extends Record> T defaultSection(String task, String section, Class<T> type) {
    return ConfigTree.defaults(Path.of(task), List.of(task)).bind(section, type);
  }

  private Config merge(ConfigTree given, String defaultTask, Map<String, String> overrides) {
    Schema schema =
        schema(given.file(), overrides.getOrDefault("task", given.text("task", defaultTask)));
    List<String> layers = new ArrayList<>(List.of("common", schema.task()));
    if (!overrides.getOrDefault("init", given.text("init", "")).isEmpty()) {
      layers.add(schema.task() + "-finetune");
    }
    ConfigTree tree = ConfigTree.defaults(given.file(), layers);
    tree.set(Assignment.of("out", "runs/" + InputFiles.stem(given.file())));
    tree.setAll(given);
    List.of("data", "validation", "init").forEach(tree::resolvePaths);
    overrides.forEach(tree::setTyped);
    tree.set(Assignment.of("task", schema.task()));
    return new Config(schema, tree);
  }

  private Schema schema(Path file, String written) {
    String task = written.strip().toLowerCase(Locale.ROOT);
    List<String> names = schemas.stream().map(Schema::task).toList();
    if (!names.contains(task)) {
      throw new InputException(
          file, "task: should be one of " + names + ", not " + TextFiles.quote(task));
    }
    return schemas.get(names.indexOf(task));
  }
}
