package org.mezrab.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.mezrab.io.Feedback;
import org.mezrab.io.Parallel;

/** Analyses recordings that belong together: each by itself, and then all as a whole. */
final class Together {
  private Together() {}

  /** The result of each file that can be used, in order. The others go to the feedback. */
  static <R> Map<Path, R> analyse(
      List<Path> files,
      Function<Path, R> analyser,
      UnaryOperator<List<R>> joiner,
      Feedback feedback) {
    List<Map.Entry<Path, R>> alone =
        Parallel.map("Listening", files, file -> Map.entry(file, analyser.apply(file)), feedback);
    List<R> joined = joiner.apply(alone.stream().map(Map.Entry::getValue).toList());
    Map<Path, R> results = new LinkedHashMap<>();
    for (int i = 0; i < alone.size(); i++) {
      results.put(alone.get(i).getKey(), joined.get(i));
    }
    return results;
  }
}
