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
   */
  static ModeProbabilities combine(
      List<ModeProbabilities> passages,
      double[] recognised,
      Classes named,
      DecodingRules.Combination settings) {
    if (passages.size() == 1) {
      return passages.get(0);
    }
    int classes = passages.get(0).classes;
    int[] parents = named.parents();
    int[] descents = settings.forudMovesTonic() ? named.descents() : new int[classes];
    double[] weights = new double[passages.size()];
    Arrays.fill(weights, 1);
    weights[0] = settings.opening();
    weights[weights.length - 1] = settings.ending();
    Arrays.setAll(weights, p -> weights[p] * (1 + settings.knownGusheh() * recognised[p]));
    double scale = Math.pow(weights.length, settings.independence()) / Arrays.stream(weights).sum();
    double[] logs = new double[TonicCandidates.COUNT * classes];
    for (int p = 0; p < weights.length; p++) {
      double[] byMode = passages.get(p).byMode();
      for (int i = 0; i < logs.length; i++) {
        int label = i % classes;
        double here = (1 - settings.otherTonic()) * passages.get(p).values[i];
        double elsewhere =
            (settings.otherTonic() * byMode[label] + settings.modulation()) / TonicCandidates.COUNT;
        boolean isAvaz = parents[label] >= 0 && parents[label] != label;
        int parentsTonic = Math.floorMod(i / classes + descents[label], TonicCandidates.COUNT);
        double descent =
            isAvaz ? settings.forud() * passages.get(p).get(parentsTonic, parents[label]) : 0;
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
  ModeProbabilities penalised(ToDoubleBiFunction<Integer, Integer> cost) {
    double[] logs = new double[values.length];
    Arrays.setAll(
        logs,
        i ->
            Math.log(values[i] + Double.MIN_NORMAL) - cost.applyAsDouble(i / classes, i % classes));
    return new ModeProbabilities(classes, Vectors.softmax(logs));
  }

  /** As {@link #penalised}, but the classes with one parent keep their total. */
  ModeProbabilities penalisedWithin(int[] parents, ToDoubleBiFunction<Integer, Integer> cost) {
    ModeProbabilities penalised = penalised(cost);
    double[] before = byParent(parents);
    double[] after = penalised.byParent(parents);
    double[] kept = new double[values.length];
    Arrays.setAll(
        kept,
        i -> penalised.values[i] * before[i % classes] / (after[i % classes] + Double.MIN_NORMAL));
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
