package org.mezrab.train.score;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.mezrab.dsp.SummaryStatistics;

/**
 * A model's or an estimate's scores on a data set. Values are fractions from 0 to 1, by metric
 * name.
 *
 * @param headline the metric that ranks models and files
 * @param overall over the whole set, which is not the mean over files
 * @param oneClassPerFile whether the confusion matrix counts files, and is then the main result
 */
public record Scores(
    String task,
    String headline,
    Map<String, Double> overall,
    List<FileScores> files,
    Confusion confusion,
    boolean oneClassPerFile) {
  /** One file's scores, and its weight in the set: its seconds, its onsets, or 1. */
  public record FileScores(String file, double weight, Map<String, Double> values) {}

  /** Each metric's mean over the files that have it, by their weights. */
  public static Map<String, Double> weighted(List<FileScores> files) {
    Map<String, Double> means = new LinkedHashMap<>();
    for (String key : keys(files)) {
      List<FileScores> having =
          files.stream().filter(file -> file.values.containsKey(key)).toList();
      double total = having.stream().mapToDouble(FileScores::weight).sum();
      means.put(
          key,
          total == 0
              ? 0
              : having.stream()
                      .mapToDouble(file -> file.weight * file.values.getOrDefault(key, 0.0))
                      .sum()
                  / total);
    }
    return means;
  }

  /** The scores of several disjoint sets as one. */
  public static Scores pool(List<Scores> parts) {
    List<FileScores> files = parts.stream().flatMap(part -> part.files.stream()).toList();
    return new Scores(
        parts.get(0).task,
        parts.get(0).headline,
        weighted(files),
        files,
        Confusion.sum(parts.stream().map(Scores::confusion).toList()),
        parts.get(0).oneClassPerFile);
  }

  private static List<String> keys(List<FileScores> files) {
    return files.stream().flatMap(file -> file.values.keySet().stream()).distinct().toList();
  }

  /** The overall value of the headline metric. */
  public double score() {
    return overall.getOrDefault(headline, 0.0);
  }

  /** One metric's value for each file that has it. */
  public double[] column(String key) {
    return files.stream()
        .filter(file -> file.values.containsKey(key))
        .mapToDouble(file -> file.values.getOrDefault(key, 0.0))
        .toArray();
  }

  /** A statistic of each metric over the files. */
  public Map<String, Double> each(ToDoubleFunction<SummaryStatistics> statistic) {
    Map<String, Double> result = new LinkedHashMap<>();
    keys(files)
        .forEach(
            key -> result.put(key, statistic.applyAsDouble(SummaryStatistics.of(column(key)))));
    return result;
  }
}
