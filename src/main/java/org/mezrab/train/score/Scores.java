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
 * @param overall over the whole set, which is not the mean over files
 */
public record Scores(
    Scoring scoring, Map<String, Double> overall, List<FileScores> files, Confusion confusion) {
  /** The scores of several disjoint sets, exactly as if they had been one. */
  public static Scores pool(List<Scores> parts) {
    return parts.get(0).scoring.total(parts.stream().flatMap(part -> part.files.stream()).toList());
  }

  /** The task's name. */
  public String task() {
    return scoring.task();
  }

  /** The metric that ranks models and files. */
  public String headline() {
    return scoring.headline();
  }

  /** The overall value of the headline metric. */
  public double score() {
    return overall.getOrDefault(headline(), 0.0);
  }

  /** One metric's value for each file that has it. */
  public double[] column(String key) {
    return files.stream()
        .filter(file -> file.values().containsKey(key))
        .mapToDouble(file -> file.values().getOrDefault(key, 0.0))
        .toArray();
  }

  /** A statistic of each metric over the files. */
  public Map<String, Double> each(ToDoubleFunction<SummaryStatistics> statistic) {
    Map<String, Double> result = new LinkedHashMap<>();
    FileScores.keys(files)
        .forEach(
            key -> result.put(key, statistic.applyAsDouble(SummaryStatistics.of(column(key)))));
    return result;
  }
}
