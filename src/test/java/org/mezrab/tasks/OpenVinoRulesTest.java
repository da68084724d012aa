package org.mezrab.tasks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mezrab.model.Bundle;
import org.mezrab.nn.onnx.ElementType;
import org.mezrab.nn.onnx.Loops;
import org.mezrab.nn.onnx.OnnxGraph;
import org.mezrab.nn.onnx.Tensor;

/** No task's graphs hold anything that OpenVINO is known to refuse. */
class OpenVinoRulesTest {
  static List<String> tasks() {
    return Tasks.NAMES;
  }

  @ParameterizedTest
  @MethodSource("tasks")
  void bothGraphsKeepTheRules(String task) throws IOException {
    Bundle bundle = Bundle.shipped(task);
    assertThat(OpenVinoRules.faults(Exports.onnx(bundle, /* withFeatures= */ false))).isEmpty();
    assertThat(OpenVinoRules.faults(Exports.onnx(bundle, /* withFeatures= */ true))).isEmpty();
  }

  @Test
  void eachBrokenRuleIsFound() throws IOException {
    OnnxGraph graph = new OnnxGraph();
    Tensor list = Tensor.floats(graph, graph.input("list", "items"));
    Tensor doubles = list.cast(ElementType.DOUBLE);
    Loops.Step scan =
        Loops.scan(
            /* rank= */ 1,
            List.of(doubles),
            List.of(doubles.withAxis(1)),
            Loops.Direction.FORWARDS,
            (state, items) -> new Loops.Step(state, items.get(0).plus(doubles)));
    graph.pad(scan.state().get(0).times(2).name(), 1, 0, 1, 1);
    list.apply("TopK", list.size(0));

    assertThat(OpenVinoRules.faults(graph.toBytes()))
        .satisfiesExactly(
            fault -> assertThat(fault).contains("Scan", "from outside"),
            fault -> assertThat(fault).contains("pads doubles"),
            fault -> assertThat(fault).contains("computed k"));
  }
}
