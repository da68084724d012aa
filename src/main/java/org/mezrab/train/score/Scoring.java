package org.mezrab.train.score;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.mezrab.io.InputException;

/**
 * How a task's scores of single files become those of a set.
 *
 * @param main the few metrics that matter most. The first, the headline, ranks models and files
 * @param errorRates the metrics for which lower is better
 * @param classOrder the order of the confusion matrix; other classes follow by name
 * @param classMeans the metrics that exist only for a set
 * @param oneClassPerFile whether the confusion matrix counts files, and is then the main result
 */
public record Scoring(
    String task,
    List<String> main,
    Set<String> errorRates,
    List<String> classOrder,
    List<ClassMean> classMeans,
    boolean oneClassPerFile) {
  /** The scoring of a task that has no classes. */
  public static Scoring ofMeans(String task, List<String> main, Set<String> errorRates) {
    return new Scoring(task, main, errorRates, List.of(), List.of(), /* oneClassPerFile= */ false);
  }

  /** The metric that ranks models and files. */
  public String headline() {
    return main.get(0);
  }

  /** The scores of a set of files. */
  public Scores total(List<FileScores> files) {
    if (files.isEmpty()) {
      throw new InputException("no file could be scored");
    }
    return new Scores(this, overall(files, files), files, confusion(files));
  }

  /** Each metric over a part of a set. A mean over classes takes the classes of the whole. */
  Map<String, Double> overall(List<FileScores> part, List<FileScores> whole) {
    Map<String, Double> overall = new LinkedHashMap<>();
    FileScores.keys(part).forEach(key -> overall.put(key, weightedMean(part, key)));
    if (!classMeans.isEmpty()) {
      Confusion own = confusion(part);
      Confusion all = confusion(whole);
      classMeans.forEach(mean -> overall.put(mean.key(), mean.of(own, all)));
    }
    return overall;
  }

  private Confusion confusion(List<FileScores> files) {
    return Confusion.of(classOrder, files.stream().flatMap(file -> file.cells().stream()).toList());
  }

  private static double weightedMean(List<FileScores> files, String key) {
    double sum = 0;
    double weights = 0;
    for (FileScores file : files) {
      Double value = file.values().get(key);
      if (value != null) {
        sum += file.weightIn(key) * value;
        weights += file.weightIn(key);
      }
    }
    return weights == 0 ? 0 : sum / weights;
  }
}
