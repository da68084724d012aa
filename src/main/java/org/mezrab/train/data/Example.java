package org.mezrab.train.data;

import java.nio.file.Path;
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
  /** A column's value, or the empty string. */
  public String column(String column) {
    return columns.getOrDefault(column, "");
  }

  /** The label file, which must be there. */
  public Path labelFile() {
    return Objects.requireNonNull(labels, "labels");
  }
}
