package org.mezrab.train.data;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.mezrab.config.RunConfig.Reading;
import org.mezrab.io.InputException;
import org.mezrab.io.InputFiles;
import org.mezrab.io.Numbers;
import org.mezrab.io.TextFiles;

/**
 * One recording of a data set.
 *
 * @param name its path within the data set, without extension
 * @param labels its label file, for the tasks that have them
 * @param columns its manifest row by column name, with {@code folder} for its first sub-folder
 * @param source the folder or manifest that listed it
 * @param inferred the columns that follow from its folders, or from headers and values in other
 *     spellings. They take precedence over the written ones
 */
public record Example(
    String name,
    Path file,
    @Nullable Path labels,
    Map<String, String> columns,
    Path source,
    Map<String, String> inferred) {
  /** The column that chooses among the annotations of a label file. */
  public static final String ANNOTATION = Column.USE_ANNOTATION.key();

  /** The column that every recording has, which holds its first sub-folder. */
  public static final String FOLDER = "folder";

  /** A recording of which nothing is inferred. */
  public Example(
      String name, Path file, @Nullable Path labels, Map<String, String> columns, Path source) {
    this(name, file, labels, columns, source, Map.of());
  }

  /** A recording that stands alone. */
  public static Example of(Path file) {
    return new Example(InputFiles.stem(file), file, null, Map.of(), file);
  }

  /** The same recording with another value in a column. */
  public Example with(String column, String value) {
    Map<String, String> rest = new HashMap<>(inferred);
    rest.remove(column);
    return new Example(name, file, labels, put(columns, column, value), source, Map.copyOf(rest));
  }

  /** The same recording with a value that its data set does not state in these words. */
  public Example inferring(String column, String value) {
    return new Example(name, file, labels, columns, source, put(inferred, column, value));
  }

  private static Map<String, String> put(Map<String, String> map, String column, String value) {
    Map<String, String> changed = new HashMap<>(map);
    changed.put(column, value);
    return Map.copyOf(changed);
  }

  /** The same recording under a command's options. A pitch step of its own comes first. */
  public Example readAs(Reading reading) {
    Example annotated =
        reading.annotation().isEmpty() ? this : with(ANNOTATION, reading.annotation());
    return reading.pitchStep() > 0 && column(Column.PITCH_STEP).isEmpty()
        ? annotated.with(Column.PITCH_STEP.key(), Double.toString(reading.pitchStep()))
        : annotated;
  }

  /** The same recording with a label file. */
  Example withLabels(Path labelFile) {
    return new Example(name, file, labelFile, columns, source, inferred);
  }

  /** Whether it has a column, even an empty one. */
  public boolean has(String column) {
    return inferred.containsKey(column) || columns.containsKey(column);
  }

  /** A column's value, or the empty string. */
  public String column(String column) {
    return inferred.getOrDefault(column, columns.getOrDefault(column, ""));
  }

  /** A known column's value, or the empty string. */
  public String column(Column column) {
    return column(column.key());
  }

  /** Which annotation of its label file counts, by number or name; empty for the first. */
  public String annotation() {
    return column(ANNOTATION);
  }

  /** A column that must hold a number above 0, unless it is empty. */
  public OptionalDouble number(Column column) {
    String cell = column(column);
    OptionalDouble number = Numbers.parse(cell);
    if (!cell.matches("(?i)|-|nan|n/?a") && number.orElse(0) <= 0) {
      throw new InputException(
          source,
          "the "
              + column.key()
              + " of "
              + name
              + " should be a number above 0, not "
              + TextFiles.quote(cell));
    }
    return number;
  }

  /** The seconds between the rows of its pitch track, in case that has no times. */
  public OptionalDouble pitchStep() {
    OptionalDouble step = number(Column.PITCH_STEP);
    if (step.orElse(0) > 1) {
      throw new InputException(
          source, "the pitch_step of " + name + " is in seconds, and at most 1");
    }
    return step;
  }

  /** The label file, which must be there. */
  public Path labelFile() {
    return Objects.requireNonNull(labels, "labels");
  }
}
