package org.mezrab.train.data;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One recording of a data set.
 *
 * @param name its path within the data set, without extension
 * @param labels its label file, for the tasks that have them
 * @param columns its manifest row by column name, with {@code folder} for its first sub-folder
 * @param source the folder or manifest that listed it
 */
public record Example(
    String name, Path file, @Nullable Path labels, Map<String, String> columns, Path source) {
  /** The column that chooses among the annotations of a label file. */
  public static final String ANNOTATION = "use_annotation";

  /** The same recording with another value in a column. */
  public Example with(String column, String value) {
    Map<String, String> changed = new HashMap<>(columns);
    changed.put(column, value);
    return new Example(name, file, labels, Map.copyOf(changed), source);
  }

  /** The same recording with a label file. */
  Example withLabels(Path labelFile) {
    return new Example(name, file, labelFile, columns, source);
  }

  /** A column's value, or the empty string. */
  public String column(String column) {
    return columns.getOrDefault(column, "");
  }

  /** Which annotation of its label file counts, by number or name; empty for the first. */
  public String annotation() {
    return column(ANNOTATION);
  }

  /** The label file, which must be there. */
  public Path labelFile() {
    return Objects.requireNonNull(labels, "labels");
  }
}
