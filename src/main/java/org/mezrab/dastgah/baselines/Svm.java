package org.mezrab.dastgah.baselines;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import libsvm.svm;
import libsvm.svm_model;
import libsvm.svm_node;
import libsvm.svm_parameter;
import libsvm.svm_problem;
import org.mezrab.dastgah.model.Level;
import org.mezrab.dastgah.model.ModeNames;
import org.mezrab.dsp.SummaryStatistics;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.Parallel;

/**
 * A multi-class SVM over the families: LIBSVM's one-against-one vote, with an RBF kernel on
 * standardised features.
 */
final class Svm {
  static {
    svm.svm_set_print_string_function(message -> {});
  }

  private Svm() {}

  static Function<Clip, String> fit(
      List<Baselines.Known> training,
      Function<Clip, double[]> features,
      double cost,
      Feedback feedback) {
    record Point(List<Double> values, String family) {}
    Function<Clip, List<Double>> describe =
        features.andThen(values -> Arrays.stream(values).boxed().toList());
    List<Point> points =
        Parallel.map(
            "Features",
            training,
            known -> new Point(describe.apply(known.clip()), Level.FAMILY.of(known.mode())),
            feedback);
    if (points.isEmpty()) {
      throw new InputException("none of the training recordings can be used");
    }
    List<String> families = points.stream().map(Point::family).distinct().sorted().toList();
    List<SummaryStatistics> spreads =
        IntStream.range(0, points.get(0).values.size())
            .mapToObj(
                i ->
                    SummaryStatistics.of(
                        points.stream().mapToDouble(point -> point.values.get(i)).toArray()))
            .toList();
    svm_problem problem = new svm_problem();
    problem.l = points.size();
    problem.x =
        points.stream().map(point -> nodes(point.values, spreads)).toArray(svm_node[][]::new);
    problem.y = points.stream().mapToDouble(point -> families.indexOf(point.family)).toArray();
    svm_parameter parameter = new svm_parameter();
    parameter.svm_type = svm_parameter.C_SVC;
    parameter.kernel_type = svm_parameter.RBF;
    parameter.gamma = 1.0 / spreads.size();
    parameter.C = cost;
    parameter.eps = 1e-3;
    parameter.cache_size = 50;
    svm_model model = svm.svm_train(problem, parameter);
    return clip ->
        ModeNames.canonical(
            families.get((int) svm.svm_predict(model, nodes(describe.apply(clip), spreads))));
  }

  private static svm_node[] nodes(List<Double> values, List<SummaryStatistics> spreads) {
    svm_node[] nodes = new svm_node[values.size()];
    for (int i = 0; i < values.size(); i++) {
      nodes[i] = new svm_node();
      nodes[i].index = i + 1;
      nodes[i].value =
          (values.get(i) - spreads.get(i).mean()) / (spreads.get(i).deviation() + 1e-9);
    }
    return nodes;
  }
}
