package org.mezrab.config;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mezrab.io.InputException;
import org.mezrab.io.InputFiles;
import org.mezrab.io.Numbers;
import org.mezrab.io.TextFiles;

/**
 * Makes configs in layers: the packed defaults, then a file, then overrides by dotted key.
 *
 * <p>A config's version decides its defaults, so an old config trains what it always did. One that
 * names no version has the newest, unless its run folder was begun under an older one.
 *
 * @param schemas of the known tasks; a config that names none is for the first
 */
public record ConfigReader(List<Schema> schemas) {
  /** The version of the config format. */
  public static final int VERSION = 3;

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
    Config newest = merge(given, schema, overrides, VERSION);
    int version =
        overrides.containsKey("version") || !given.text("version", "").isEmpty()
            ? newest.run().version()
            : versionOfRun(newest.out());
    return version >= VERSION ? newest : merge(given, schema, overrides, version);
  }

  /** The version of the run, the folds or the trials in a folder; the newest if it holds none. */
  private static int versionOfRun(Path folder) {
    for (String run : List.of("", "fold-1", "trial-1")) {
      Path file = folder.resolve(run).resolve("config.yaml");
      if (Files.isRegularFile(file) && Files.exists(file.resolveSibling("state.zip"))) {
        String version = ConfigTree.parse(file, TextFiles.read(file), VERSION).text("version", "");
        return (int) Numbers.parse(version).orElse(VERSION);
      }
    }
    return VERSION;
  }

  private static Config merge(
      ConfigTree given, Schema schema, Map<String, String> overrides, int version) {
    List<String> layers = new ArrayList<>(List.of("common", schema.task()));
    if (!overrides.getOrDefault("init", given.text("init", "")).isEmpty()) {
      layers.add(schema.task() + "-finetune");
    }
    ConfigTree tree =
        ConfigTree.defaults(
            given.file(), layers.stream().flatMap(name -> backTo(version, name).stream()).toList());
    tree.set(Assignment.of("out", "runs/" + InputFiles.stem(given.file())));
    tree.setAll(given);
    List.of("data", "validation", "init").forEach(tree::resolvePaths);
    overrides.forEach(tree::setTyped);
    tree.set(Assignment.of("task", schema.task()));
    return new Config(schema, tree);
  }

  /** A file of defaults, then what each older version had in its place, back to the given one. */
  private static List<String> backTo(int version, String name) {
    List<String> names = new ArrayList<>(List.of(name));
    for (int older = VERSION - 1; older >= Math.max(1, version); older--) {
      if (ConfigTree.hasDefaults(name + ".v" + older)) {
        names.add(name + ".v" + older);
      }
    }
    return names;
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
