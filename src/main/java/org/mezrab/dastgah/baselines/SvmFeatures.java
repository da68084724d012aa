package org.mezrab.dastgah.baselines;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.mezrab.dastgah.model.Method;
import org.mezrab.dsp.SummaryStatistics;

/**
 * From a clip's measures to an SVM's input, as fitted to some training recordings: the
 * similarities, then the statistics. Each is standardised and weighted, and the variances sum to 1,
 * so that one range of gamma serves every method.
 */
final class SvmFeatures {
  private static final double LCPL_WEIGHT = 0.25;

  /** A feature that varies less than this in training is left out. */
  private static final double LEAST_DEVIATION = 1e-9;

  private final List<Function<Fsst2, double[]>> prototypes = new ArrayList<>();
  private final boolean relative;
  private final double[] means;
  private final double[] scales;

  SvmFeatures(List<Recording> training, Method method, Set<Refinement> refinements) {
    relative = refinements.contains(Refinement.RELATIVE);
    if (Measures.usesFsst2(method) && refinements.contains(Refinement.SCALES)) {
      prototypes.add(Fsst2::toScales);
    }
    if (Measures.usesFsst2(method) && refinements.contains(Refinement.REFERENCES)) {
      prototypes.add(References.choose(training)::similarities);
    }
    List<Measures> excerpts =
        training.stream().flatMap(recording -> recording.excerpts().stream()).toList();
    List<double[]> rows = excerpts.stream().map(this::unscaled).toList();
    int size = rows.get(0).length;
    int similarities = size - excerpts.get(0).statistics().length;
    boolean light = method == Method.FSST2_LCPL && refinements.contains(Refinement.LIGHT_LCPL);
    double[] weights = new double[size];
    Arrays.setAll(weights, i -> light && i >= similarities ? LCPL_WEIGHT : 1);
    double norm = Math.sqrt(Arrays.stream(weights).map(weight -> weight * weight).sum());
    means = new double[size];
    scales = new double[size];
    for (int i = 0; i < size; i++) {
      SummaryStatistics spread = column(rows, i);
      means[i] = spread.mean();
      scales[i] = spread.deviation() > LEAST_DEVIATION ? weights[i] / norm / spread.deviation() : 0;
    }
  }

  private static SummaryStatistics column(List<double[]> rows, int index) {
    return SummaryStatistics.of(rows.stream().mapToDouble(row -> row[index]).toArray());
  }

  private double[] unscaled(Measures measures) {
    List<double[]> parts = new ArrayList<>();
    for (Function<Fsst2, double[]> prototype : prototypes) {
      double[] similarities = prototype.apply(measures.melody());
      parts.add(relative ? References.relative(similarities) : similarities);
    }
    parts.add(measures.statistics());
    return parts.stream().flatMapToDouble(Arrays::stream).toArray();
  }

  /** The SVM's input for a clip. */
  double[] of(Measures measures) {
    double[] values = unscaled(measures);
    Arrays.setAll(values, i -> (values[i] - means[i]) * scales[i]);
    return values;
  }

  /** The inputs for every excerpt of some recordings, each with its family. */
  List<Svm.Point> points(List<Recording> recordings) {
    List<Svm.Point> points = new ArrayList<>();
    for (Recording recording : recordings) {
      recording
          .excerpts()
          .forEach(excerpt -> points.add(new Svm.Point(of(excerpt), recording.family())));
    }
    return points;
  }
}
