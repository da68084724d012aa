package org.mezrab.train.score;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mezrab.io.InputException;

/**
 * How a task's scores of single files become those of a set.
 *
 * @param headline the metric that ranks models and files
 * @param classOrder the order of the confusion matrix; other classes follow by name
 * @param classMeans the metrics that exist only for a set
 * @param oneClassPerFile whether the confusion matrix counts files, and is then the main result
 */
public record Scoring(
    String task,
    String headline,
    List<String> classOrder,
    List<ClassMean> classMeans,
    boolean oneClassPerFile) {
  /** The scores of a set of files. */
  public Scores total(List<FileScores> files) {
    if (files.isEmpty()) {
      throw new InputException("no file could be scored");
    }
    return new Scores(this, overall(files), files, confusion(files));
  }

  /** Each metric over some files. */
  Map<String, Double> overall(List<FileScores> files) {
    Map<String, Double> overall = new LinkedHashMap<>();
    FileScores.keys(files).forEach(key -> overall.put(key, weightedMean(files, key)));
    if (!classMeans.isEmpty()) {
      Confusion confusion = confusion(files);
      classMeans.forEach(mean -> overall.put(mean.key(), mean.of(confusion)));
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
