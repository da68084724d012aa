package org.mezrab.train;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.mezrab.config.Config;
import org.mezrab.config.RunConfig;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.InputFiles;
import org.mezrab.io.Table;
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
    return examples(task, config.run(), config.run().data(), feedback);
  }

  private static List<Example> examples(
      Task<?> task, RunConfig run, List<String> sources, Feedback feedback) {
    return new DataSets(task, run.reading(), run.split().groupBy())
        .read(sources.stream().map(InputFiles::path).toList(), feedback);
  }

  /** The recordings under a config's {@code data}, but for those that are kept for a test. */
  public static List<Example> withoutTest(Task<?> task, Config config, Feedback feedback) {
    List<Example> all = examples(task, config, feedback);
    List<Example> test = Split.Part.TEST.among(all);
    if (test.size() == all.size()) {
      throw new InputException(all.get(0).source(), "every row is marked split=test");
    }
    if (!test.isEmpty()) {
      feedback.info("Leaving out the " + test.size() + " recordings marked split=test");
    }
    return Split.without(all, test);
  }

  /** The split that a config asks for, with held-out recordings wherever some can be spared. */
  public static Split split(Task<?> task, Config config, Feedback feedback) {
    return plan(task, config.with("finetune.few", 0), feedback).split();
  }

  /** The plan that a config asks for. */
  public static Plan plan(Task<?> task, Config config, Feedback feedback) {
    RunConfig run = config.run();
    List<Example> examples = withoutTest(task, config, feedback);
    List<Example> training =
        examples.stream().filter(e -> Split.Part.of(e) == Split.Part.TRAINING).toList();
    if (!run.validation().isEmpty()) {
      return Plan.of(new Split(training, examples(task, run, run.validation(), feedback)));
    }
    Split split = Split.of(examples, run.split(), run.seed());
    boolean named = !Split.Part.VALIDATION.among(examples).isEmpty();
    if (!split.validation().isEmpty()) {
      task.reader().checkGrouping(examples, run.split().groupBy(), feedback);
    }
    if (named || run.split().validation() == 0) {
      return Plan.of(split);
    }
    if (!run.init().isEmpty() && run.finetune().judge()) {
      return forFineTuning(training, run);
    }
    if (split.validation().isEmpty()) {
      feedback.warn(
          "all recordings are in one group, so none is held out and the last epoch is kept; split.group_by=file holds some out");
    }
    return Plan.of(split);
  }

  /** Holds out the largest kind of group of which there are several: as asked, songs, or files. */
  private static Plan forFineTuning(List<Example> examples, RunConfig run) {
    Optional<String> found =
        Stream.of(run.split().groupBy(), "song", "file")
            .filter(column -> Split.count(examples, column) > 1)
            .findFirst();
    Split whole = new Split(examples, List.of());
    if (found.isEmpty()) {
      return Plan.of(whole);
    }
    String groupBy = found.get();
    String scope = scope(examples, groupBy);
    if (examples.size() >= run.finetune().few()) {
      RunConfig.Splitting splitting = new RunConfig.Splitting(run.split().validation(), groupBy);
      return new Plan(Split.holdOut(examples, splitting, run.seed()), List.of(), scope);
    }
    int folds = Math.min(run.finetune().folds(), Split.count(examples, groupBy));
    return new Plan(whole, Split.folds(examples, groupBy, folds, run.seed()), scope);
  }

  private static String scope(List<Example> examples, String groupBy) {
    String column = Table.key(groupBy);
    if (column.equals("auto")) {
      column =
          examples.stream().anyMatch(e -> e.column("performer").isEmpty()) ? "song" : "performer";
    }
    return List.of("song", "file").contains(column)
        ? "Single pieces were held out. That measures new pieces from the same players and studios, not other ones."
        : "Recordings were held out by "
            + column
            + ", so each was judged by a model that had not heard its "
            + column
            + ".";
  }
}
