package org.mezrab.train;

import java.util.List;
import org.mezrab.config.Config;
import org.mezrab.config.RunConfig;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.InputFiles;
import org.mezrab.train.data.Example;
import org.mezrab.train.data.Split;

/** The recordings that a config names, and their split. */
public final class TrainingData {
  private TrainingData() {}

  /** The recordings under a config's {@code data}. */
  public static List<Example> examples(Task<?> task, Config config, Feedback feedback) {
    if (config.run().data().isEmpty()) {
      throw new InputException(
          config.file(), "data: name a folder or a manifest, here or with --set data=PATH");
    }
    return examples(task, config.run().data(), feedback);
  }

  private static List<Example> examples(Task<?> task, List<String> sources, Feedback feedback) {
    return sources.stream()
        .flatMap(source -> task.examples(InputFiles.path(source), feedback).stream())
        .toList();
  }

  /** The split that a config asks for. */
  public static Split split(Task<?> task, Config config, Feedback feedback) {
    RunConfig run = config.run();
    List<Example> examples = examples(task, config, feedback);
    if (!run.validation().isEmpty()) {
      return new Split(
          examples.stream().filter(e -> Split.Part.of(e) == Split.Part.TRAINING).toList(),
          examples(task, run.validation(), feedback));
    }
    Split split = Split.of(examples, run.split(), run.seed());
    if (!split.validation().isEmpty()) {
      task.checkGrouping(examples, run.split().groupBy(), feedback);
    } else if (run.split().validation() > 0) {
      feedback.warn(
          "all recordings are in one group, so none is held out and the last epoch is kept; split.group_by=file holds some out");
    }
    return split;
  }
}
