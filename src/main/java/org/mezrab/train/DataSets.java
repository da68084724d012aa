package org.mezrab.train;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.mezrab.config.RunConfig.Layout;
import org.mezrab.config.RunConfig.Reading;
import org.mezrab.io.Feedback;
import org.mezrab.train.data.Example;
import org.mezrab.train.data.LayoutSummary;
import org.mezrab.train.data.Spellings;

/**
 * The way in which every command reads labelled data.
 *
 * @param groupBy the column that a split will go by; empty if there is no split
 */
public record DataSets(Task<?> task, Reading reading, String groupBy) {
  /** For a command that splits nothing. */
  public DataSets(Task<?> task, Reading reading) {
    this(task, reading, "");
  }

  /** The recordings of some folders or manifests. A line for each says how it was understood. */
  public List<Example> read(List<Path> sources, Feedback feedback) {
    boolean literal = reading.layout() == Layout.LITERAL;
    List<Example> all = new ArrayList<>();
    for (Path source : sources) {
      List<Example> examples = task.reader().examples(source, reading.layout(), feedback);
      if (!literal) {
        feedback.info(LayoutSummary.of(source, examples, task.reader().columns(), groupBy));
      }
      examples.forEach(example -> all.add(example.readAs(reading)));
    }
    return literal ? all : Spellings.unify(all);
  }
}
