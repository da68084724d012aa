package org.mezrab.dastgah.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.mezrab.dastgah.features.TonicCandidates;
import org.mezrab.dsp.Vectors;
import org.mezrab.io.Matrix;

/** The probability of each pair of a candidate tonic and a class. They sum to 1. */
public final class ModeProbabilities {
  /** A passage may leave its mode, so no passage rules one out: each keeps this probability. */
  private static final double MODULATION = 0.02;

  /** The share of the passages that are in the performance's mode on another tonic. */
  private static final double OTHER_TONIC = 0.3;

  /** An avaz descends to its dastgah (the forud), so this much of that is heard as its own. */
  private static final double FORUD = 0.2;

  /** The weight of the first and of the last passage, beside 1 for the others. */
  private static final double OPENING = 2;

  private static final double RETURN = 1.5;

  /**
   * A known gusheh tells the mode better than a scale does, and adds this many times its weight.
   */
  private static final double KNOWN_GUSHEH = 3;

  /** Passages are far from independent: n of them count as n to this power. */
  private static final double INDEPENDENCE = 0.4;

  private final int classes;

  /** [24 candidates, classes]. */
  private final double[] values;

  private ModeProbabilities(int classes, double[] values) {
    this.classes = classes;
    this.values = values;
  }

  /** The softmax of the network's scores, [24, classes]. */
  public static ModeProbabilities of(Matrix scores, double temperature) {
    float[] values = scores.values();
    float best = values[Vectors.argmax(values, 0, values.length)];
    double[] logits =
        IntStream.range(0, values.length)
            .mapToDouble(i -> (values[i] - best) / temperature)
            .toArray();
    return new ModeProbabilities(scores.columns(), Vectors.softmax(logits));
  }

  /**
   * A whole performance, from its passages in order. It begins in its mode and comes back to it, so
   * the ends count more.
   *
   * @param recognised for each passage, the share that is a known gusheh
   * @param parents for each class, the class of its dastgah, or -1
   */
  static ModeProbabilities combine(
      List<ModeProbabilities> passages, double[] recognised, int[] parents) {
    if (passages.size() == 1) {
      return passages.get(0);
    }
    int classes = passages.get(0).classes;
    double[] weights = new double[passages.size()];
    Arrays.fill(weights, 1);
    weights[0] = OPENING;
    weights[weights.length - 1] = RETURN;
    Arrays.setAll(weights, p -> weights[p] * (1 + KNOWN_GUSHEH * recognised[p]));
    double scale = Math.pow(weights.length, INDEPENDENCE) / Arrays.stream(weights).sum();
    double[] logs = new double[TonicCandidates.COUNT * classes];
    for (int p = 0; p < weights.length; p++) {
      double[] byMode = passages.get(p).byMode();
      for (int i = 0; i < logs.length; i++) {
        int label = i % classes;
        double here = (1 - OTHER_TONIC) * passages.get(p).values[i];
        double elsewhere = (OTHER_TONIC * byMode[label] + MODULATION) / TonicCandidates.COUNT;
        boolean isAvaz = parents[label] >= 0 && parents[label] != label;
        double descent = isAvaz ? FORUD * passages.get(p).get(i / classes, parents[label]) : 0;
        logs[i] += scale * weights[p] * Math.log(here + elsewhere + descent);
      }
    }
    return new ModeProbabilities(classes, Vectors.softmax(logs));
  }

  double get(int candidate, int label) {
    return values[candidate * classes + label];
  }

  /** The probability of each class, summed over the tonics. */
  public double[] byMode() {
    double[] sums = new double[classes];
    IntStream.range(0, values.length).forEach(i -> sums[i % classes] += values[i]);
    return sums;
  }

  /** These after a cost in nats on each pair, given by candidate and class. */
  ModeProbabilities charged(ToDoubleBiFunction<Integer, Integer> cost) {
    double[] logs = new double[values.length];
    Arrays.setAll(
        logs,
        i ->
            Math.log(values[i] + Double.MIN_NORMAL) - cost.applyAsDouble(i / classes, i % classes));
    return new ModeProbabilities(classes, Vectors.softmax(logs));
  }

  /** As {@link #charged}, but the classes with one parent keep their total. */
  ModeProbabilities chargedWithin(int[] parents, ToDoubleBiFunction<Integer, Integer> cost) {
    ModeProbabilities charged = charged(cost);
    double[] before = byParent(parents);
    double[] after = charged.byParent(parents);
    double[] kept = new double[values.length];
    Arrays.setAll(
        kept,
        i -> charged.values[i] * before[i % classes] / (after[i % classes] + Double.MIN_NORMAL));
    return new ModeProbabilities(classes, kept);
  }

  /** For each class, the total of all that have its parent; its own if it has none. */
  private double[] byParent(int[] parents) {
    double[] byMode = byMode();
    double[] totals = new double[classes];
    for (int label = 0; label < classes; label++) {
      for (int other = 0; other < classes; other++) {
        boolean related =
            other == label || (parents[label] >= 0 && parents[other] == parents[label]);
        totals[label] += related ? byMode[other] : 0;
      }
    }
    return totals;
  }

  /**
   * These with a share given outright to each class. Within a class, the tonics keep their odds.
   */
  ModeProbabilities mixed(double[] shares) {
    double[] byMode = byMode();
    double rest = Math.max(0, 1 - Arrays.stream(shares).sum());
    double[] mixed = new double[values.length];
    Arrays.setAll(
        mixed,
        i ->
            values[i] * rest
                + shares[i % classes] * values[i] / (byMode[i % classes] + Double.MIN_NORMAL));
    return new ModeProbabilities(classes, mixed);
  }
}
