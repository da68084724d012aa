package org.mezrab.train;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.mezrab.io.Digests;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.Parallel;
import org.mezrab.train.data.Audition;
import org.mezrab.train.data.Example;
import org.mezrab.train.data.Split;

/**
 * What a data set holds, found by reading all of it. Its faults go to the feedback.
 *
 * @param classes the amount of each class, in the task's own unit
 */
public record DatasetCheck(int recordings, double seconds, Map<String, Double> classes) {
  private record Read(Example example, DataReader.Inspection inspection, String digest) {}

  /**
   * Checks the recordings of one or more data sets; each, and each part that a {@code split} column
   * names, counts as a split.
   *
   * @param listens whether the shipped model is asked if the labels fit the sound
   */
  public static DatasetCheck of(
      Task<?> task, List<Example> examples, boolean listens, Feedback feedback) {
    boolean several = examples.stream().map(Example::source).distinct().count() > 1;
    task.reader().explainLabels(examples, feedback);
    List<Read> all =
        Parallel.map(
            "Checking",
            examples,
            e -> new Read(e, task.reader().inspect(e, feedback), Digests.of(e.file())),
            feedback);
    if (listens) {
      task.reader()
          .listener()
          .ifPresent(
              listener -> listen(listener, all.stream().map(Read::example).toList(), feedback));
    }
    Function<Example, String> part =
        e -> (several ? e.source() + " " : "") + Split.Part.of(e).name().toLowerCase(Locale.ROOT);
    Map<String, Example> byContent = new HashMap<>();
    Map<String, Example> byGroup = new HashMap<>();
    Map<String, Double> classes = new TreeMap<>();
    for (Read read : all) {
      Example example = read.example;
      Example twin = byContent.putIfAbsent(read.digest, example);
      Example relative = byGroup.putIfAbsent(Split.group(example, "auto"), example);
      if (twin != null) {
        feedback.failed(
            new InputException(
                example.file(),
                "a duplicate of "
                    + twin.file()
                    + (part.apply(twin).equals(part.apply(example)) ? "" : ", across splits")));
      } else if (relative != null && Split.Part.of(relative) != Split.Part.of(example)) {
        feedback.failed(
            new InputException(
                example.file(),
                "has the performer or song of " + relative.file() + ", across splits"));
      }
      read.inspection
          .classes()
          .forEach((label, amount) -> classes.merge(label, amount, Double::sum));
    }
    return new DatasetCheck(
        all.size(), all.stream().mapToDouble(read -> read.inspection.seconds()).sum(), classes);
  }

  private static void listen(
      Function<Example, Audition> listener, List<Example> examples, Feedback feedback) {
    Parallel.each(
        "Listening",
        examples,
        example ->
            listener
                .apply(example)
                .fault()
                .map(fault -> new InputException(example.labelFile(), fault)),
        fault -> fault.ifPresent(feedback::failed),
        feedback);
  }
}
