package org.mezrab.nn.onnx;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mezrab.nn.onnx.OnnxGraph.Attribute;

/**
 * ONNX's two loops, for work in which each step needs the one before. Each takes the rank, or
 * number of axes, that all of a step's results have.
 */
public final class Loops {
  private Loops() {}

  /** The way in which a scan goes through its sequences. Its output keeps their order. */
  public enum Direction {
    FORWARDS,
    BACKWARDS
  }

  /**
   * What a step gives. For a whole loop: the last state, and the outputs along a new first axis.
   *
   * @param state is handed to the next step
   */
  public record Step(List<Tensor> state, Tensor output) {}

  /** A step, and whether another is to follow. */
  public record Pass(Step step, Tensor goesOn) {}

  /**
   * Takes a step for each place on the first axis of some sequences. The body gets the state, and
   * the sequences' items. It may read constants, but any other value from outside must be handed on
   * as state, or OpenVINO refuses the graph.
   */
  public static Step scan(
      int rank,
      List<Tensor> state,
      List<Tensor> sequences,
      Direction direction,
      BiFunction<List<Tensor>, List<Tensor>, Step> body) {
    OnnxGraph inner = new OnnxGraph(state.get(0).graph());
    Step step = body.apply(parameters(inner, state), parameters(inner, sequences));
    declare(step, rank, inner);
    long flag = direction == Direction.BACKWARDS ? 1 : 0;
    List<Attribute> attributes =
        List.of(
            Attribute.of("num_scan_inputs", sequences.size()),
            Attribute.list(
                "scan_input_directions", sequences.stream().mapToLong(each -> flag).toArray()),
            Attribute.list("scan_output_directions", flag));
    List<String> inputs =
        Stream.concat(state.stream(), sequences.stream()).map(Tensor::name).toList();
    return finish(state.get(0).graph(), "Scan", attributes, inputs, inner, step);
  }

  /** Takes steps, at least one, for as long as the body says. */
  public static Step repeat(int rank, List<Tensor> state, Function<List<Tensor>, Pass> body) {
    OnnxGraph outer = state.get(0).graph();
    OnnxGraph inner = new OnnxGraph(outer);
    // The number of the step and the condition, which every such body is given.
    inner.parameter(ElementType.LONG, /* single= */ true);
    inner.parameter(ElementType.BOOLEAN, /* single= */ true);
    Pass pass = body.apply(parameters(inner, state));
    inner.result(pass.goesOn.reshape(), 0);
    declare(pass.step, rank, inner);
    String noLimit = "";
    String start = outer.constant(ElementType.LONG, i -> 1).cast(ElementType.BOOLEAN).name();
    List<String> inputs =
        Stream.concat(Stream.of(noLimit, start), state.stream().map(Tensor::name)).toList();
    return finish(outer, "Loop", List.of(), inputs, inner, pass.step);
  }

  private static List<Tensor> parameters(OnnxGraph inner, List<Tensor> values) {
    return values.stream()
        .map(value -> inner.parameter(value.type(), /* single= */ false))
        .toList();
  }

  private static void declare(Step step, int rank, OnnxGraph inner) {
    step.state.forEach(value -> inner.result(value, rank));
    inner.result(step.output, rank);
  }

  private static Step finish(
      OnnxGraph outer,
      String operator,
      List<Attribute> attributes,
      List<String> inputs,
      OnnxGraph inner,
      Step step) {
    int states = step.state.size();
    List<String> names = outer.node(operator, attributes, inner, inputs, states + 1);
    List<Tensor> last =
        IntStream.range(0, states)
            .mapToObj(i -> new Tensor(outer, names.get(i), step.state.get(i).type()))
            .toList();
    return new Step(last, new Tensor(outer, names.get(states), step.output.type()));
  }
}
