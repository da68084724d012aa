package org.mezrab.train;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.mezrab.config.RunConfig.Layout;
import org.mezrab.io.Feedback;
import org.mezrab.train.data.Audition;
import org.mezrab.train.data.Column;
import org.mezrab.train.data.Example;

/** How a task finds and checks the recordings and labels of a data set. */
public interface DataReader {
  /** The extensions of the files that it analyses. */
  Set<String> extensions();

  /** How strongly the files of a folder or manifest suggest that it is a data set for this task. */
  Evidence evidence(Path source);

  /** The labelled recordings of a folder or manifest, under a layout. */
  List<Example> examples(Path source, Layout layout, Feedback feedback);

  /** The same under the layout that is inferred. */
  default List<Example> examples(Path source, Feedback feedback) {
    return examples(source, Layout.INFERRED, feedback);
  }

  /** The columns of a manifest that it reads. */
  default List<Column> columns() {
    return List.of(
        Column.PATH,
        Column.LABELS,
        Column.USE_ANNOTATION,
        Column.SPLIT,
        Column.PERFORMER,
        Column.SONG,
        Column.ALBUM);
  }

  /** Reads one recording and its labels whole, for {@code dataset check}. */
  Inspection inspect(Example example, Feedback feedback);

  /**
   * The way to compare a recording's labels with what the shipped model hears, if they have times.
   */
  default Optional<Function<Example, Audition>> listener() {
    return Optional.empty();
  }

  /** What the amounts of an {@link Inspection} measure. */
  default String classUnit() {
    return "count";
  }

  /** Warns of whatever would make held-out scores on these examples misleading. */
  default void checkGrouping(List<Example> examples, String groupBy, Feedback feedback) {}

  /** Says how the labels of these examples are read, where that may surprise. */
  default void explainLabels(List<Example> examples, Feedback feedback) {}

  /** How sure it is that a data set is meant for a task, from least to most. */
  enum Evidence {
    NONE,
    POSSIBLE,
    LIKELY,
    CERTAIN,
    /** The columns of its manifest say so, which outweighs any file that lies around. */
    DECLARED
  }

  /** A recording's length in seconds, and how much of each class it holds. */
  record Inspection(double seconds, Map<String, Double> classes) {}
}
