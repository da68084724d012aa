package org.mezrab.dastgah.baselines;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import libsvm.svm;
import libsvm.svm_model;
import libsvm.svm_node;
import libsvm.svm_parameter;
import libsvm.svm_problem;

/** A multi-class SVM: LIBSVM's one-against-one vote, with an RBF kernel. It is thread-safe. */
final class Svm {
  static {
    svm.svm_set_print_string_function(message -> {});
  }

  private final List<String> labels;
  private final svm_model model;

  /** The cost C of a margin violation, and the kernel's gamma. */
  record Parameters(double cost, double gamma) {}

  /** An input and its class. */
  static final class Point {
    final double[] values;
    final String label;

    Point(double[] values, String label) {
      this.values = values;
      this.label = label;
    }
  }

  /** Learns from at least one point. Each class's weight multiplies its cost. */
  Svm(List<Point> points, Parameters parameters, ToDoubleFunction<String> weight) {
    labels = points.stream().map(point -> point.label).distinct().sorted().toList();
    svm_problem problem = new svm_problem();
    problem.l = points.size();
    problem.x = points.stream().map(point -> nodes(point.values)).toArray(svm_node[][]::new);
    problem.y = points.stream().map(point -> point.label).mapToDouble(labels::indexOf).toArray();
    svm_parameter parameter = new svm_parameter();
    parameter.svm_type = svm_parameter.C_SVC;
    parameter.kernel_type = svm_parameter.RBF;
    parameter.gamma = parameters.gamma;
    parameter.C = parameters.cost;
    parameter.nr_weight = labels.size();
    parameter.weight_label = IntStream.range(0, labels.size()).toArray();
    parameter.weight = labels.stream().mapToDouble(weight).toArray();
    parameter.eps = 1e-3;
    parameter.cache_size = 50;
    model = svm.svm_train(problem, parameter);
  }

  /** The class of an input. */
  String classify(double[] values) {
    return labels.get((int) svm.svm_predict(model, nodes(values)));
  }

  private static svm_node[] nodes(double[] values) {
    svm_node[] nodes = new svm_node[values.length];
    for (int i = 0; i < values.length; i++) {
      nodes[i] = new svm_node();
      nodes[i].index = i + 1;
      nodes[i].value = values[i];
    }
    return nodes;
  }
}
