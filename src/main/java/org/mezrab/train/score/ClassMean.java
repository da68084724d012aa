package org.mezrab.train.score;

import java.util.Comparator;
import java.util.List;

/**
 * A metric that is a mean over the classes of a confusion matrix.
 *
 * @param among the classes that may count; empty for all that truly occur
 * @param commonest how many of those count, from the commonest down
 */
public record ClassMean(String key, Statistic statistic, List<String> among, int commonest) {
  /** What is taken of each class against the rest. */
  public enum Statistic {
    RECALL,
    ACCURACY
  }

  /** The mean over all classes that truly occur. */
  public static ClassMean overAll(String key, Statistic statistic) {
    return new ClassMean(key, statistic, List.of(), Integer.MAX_VALUE);
  }

  /**
   * The mean for a part of a set, over the classes that count in the whole. A class that the part
   * lacks keeps its value in the whole, so leaving out one recording never changes which classes
   * are averaged.
   */
  double of(Confusion part, Confusion whole) {
    List<Confusion.OneAgainstRest> own = part.perClass();
    return whole.perClass().stream()
        .filter(each -> among.isEmpty() || among.contains(each.label()))
        .sorted(Comparator.comparingDouble(each -> -each.support()))
        .limit(commonest)
        .map(
            each ->
                own.stream()
                    .filter(other -> other.label().equals(each.label()))
                    .findFirst()
                    .orElse(each))
        .mapToDouble(each -> statistic == Statistic.RECALL ? each.recall() : each.accuracy())
        .average()
        .orElse(0);
  }
}
