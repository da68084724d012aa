package org.mezrab.config;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.mezrab.io.InputFiles;
import org.mezrab.io.StoredSettings;

/** A run's settings, all checked and typed. A {@link ConfigReader} makes one. It is immutable. */
public final class Config {
  private final Schema schema;
  private final ConfigTree tree;
  private final RunConfig run;
  private final Record sections;

  Config(Schema schema, ConfigTree tree) {
    this.schema = schema;
    this.tree = tree;
    run = tree.bindRun(schema);
    sections = tree.bindSections(schema);
  }

  /** The keys that all tasks have. */
  public RunConfig run() {
    return run;
  }

  /** The task's own sections, as the record that its {@link Schema} names. */
  public <T extends Record> T sections(Class<T> type) {
    return type.cast(sections);
  }

  /**
   * The {@code decoding} section of a run that starts from a bundle: the bundle's, but for the keys
   * that were set.
   */
  public <T extends Record> T decodingOver(Record bundles, Class<T> type) {
    return tree.bindOver(bundles, type);
  }

  /** Whether a dotted key under {@code decoding} was set, and not left at its default. */
  public boolean setsDecoding(String key) {
    return tree.setsInherited(key);
  }

  /** Whether a dotted key under {@code decoding} is left to be fitted to held-out labels. */
  public boolean fitsDecoding(String key) {
    return run.fitDecoding() && !setsDecoding(key);
  }

  /** This config with one value changed: a number, text, list, or a record for a whole section. */
  public Config with(String key, Object value) {
    return with(List.of(Assignment.of(key, value)));
  }

  /** The config of a run in a sub-folder of this one's, which shares its cache. */
  public Config inSubfolder(String name) {
    return with("cache", cache().toString()).with("out", out().resolve(name).toString());
  }

  /** This config with several values changed at once. */
  public Config with(List<Assignment> assignments) {
    return new Config(schema, changed(assignments));
  }

  /** This config with values by dotted key, as {@code --set} takes them. */
  public Config withOverrides(Map<String, String> overrides) {
    ConfigTree copy = tree.copy();
    overrides.forEach(copy::setTyped);
    return new Config(schema, copy);
  }

  /** Refuses unknown keys, and bad values outside the task's own sections. */
  public void checkKeys(List<Assignment> assignments) {
    changed(assignments).bindRun(schema);
  }

  private ConfigTree changed(List<Assignment> assignments) {
    ConfigTree copy = tree.copy();
    assignments.forEach(copy::set);
    return copy;
  }

  /** The name in messages. */
  public Path file() {
    return tree.file();
  }

  /** The run folder. */
  public Path out() {
    return InputFiles.path(run.out());
  }

  /** The feature cache's folder. */
  public Path cache() {
    return run.cache().isEmpty() ? out().resolve("cache") : InputFiles.path(run.cache());
  }

  /** Every setting but those left to the base model, as a provenance records them. */
  public StoredSettings stored() {
    return tree.stored();
  }

  /** Every setting, with the defaults in place of those left to the base model. */
  public StoredSettings storedWithDefaults() {
    return tree.storedWithDefaults();
  }

  /** Every setting but those left to the base model, as YAML. */
  public String toYaml() {
    return tree.toYaml();
  }
}
