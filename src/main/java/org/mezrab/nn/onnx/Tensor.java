package org.mezrab.nn.onnx;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mezrab.nn.onnx.OnnxGraph.Attribute;

/**
 * A value in an ONNX graph. Each method adds the nodes of one operation, and broadcasts as NumPy
 * does. Negative axes and places count from the end.
 */
public record Tensor(OnnxGraph graph, String name, ElementType type) {
  /** A float value that is known by its name. */
  public static Tensor floats(OnnxGraph graph, String name) {
    return new Tensor(graph, name, ElementType.FLOAT);
  }

  /** Values joined along an axis. */
  public static Tensor concat(int axis, List<Tensor> parts) {
    Tensor first = parts.get(0);
    return first.like(
        first.graph.concat(axis, parts.stream().map(Tensor::name).toArray(String[]::new)));
  }

  /** Values of one shape, along a new first axis. */
  public static Tensor stack(Tensor... rows) {
    return concat(0, Arrays.stream(rows).map(row -> row.withAxis(0)).toList());
  }

  private Tensor like(String other) {
    return new Tensor(graph, other, type);
  }

  private Tensor as(ElementType other) {
    return new Tensor(graph, name, other);
  }

  /**
   * This value, for use within the body of the {@link Loops#repeat} that another belongs to. A scan
   * takes such a value as state.
   */
  public Tensor beside(Tensor inner) {
    return new Tensor(inner.graph, name, type);
  }

  /** One number of this type. */
  public Tensor number(double value) {
    return graph.constant(type, i -> value);
  }

  /** Any operator whose result has this type, such as Sqrt. */
  public Tensor apply(String operator, Tensor... others) {
    return apply(operator, List.of(), others);
  }

  /** The same, with attributes. */
  public Tensor apply(String operator, List<Attribute> attributes, Tensor... others) {
    String[] inputs =
        Stream.concat(Stream.of(this), Arrays.stream(others))
            .map(Tensor::name)
            .toArray(String[]::new);
    return like(graph.op(operator, attributes, inputs));
  }

  public Tensor plus(Tensor other) {
    return apply("Add", other);
  }

  public Tensor plus(double value) {
    return plus(number(value));
  }

  public Tensor minus(Tensor other) {
    return apply("Sub", other);
  }

  public Tensor minus(double value) {
    return minus(number(value));
  }

  public Tensor times(Tensor other) {
    return apply("Mul", other);
  }

  public Tensor times(double value) {
    return times(number(value));
  }

  public Tensor over(Tensor other) {
    return apply("Div", other);
  }

  public Tensor over(double value) {
    return over(number(value));
  }

  public Tensor max(Tensor other) {
    return apply("Max", other);
  }

  public Tensor max(double value) {
    return max(number(value));
  }

  public Tensor min(Tensor other) {
    return apply("Min", other);
  }

  public Tensor min(double value) {
    return min(number(value));
  }

  public Tensor isAbove(Tensor other) {
    return apply("Greater", other).as(ElementType.BOOLEAN);
  }

  public Tensor isAbove(double value) {
    return isAbove(number(value));
  }

  public Tensor isBelow(Tensor other) {
    return apply("Less", other).as(ElementType.BOOLEAN);
  }

  public Tensor isBelow(double value) {
    return isBelow(number(value));
  }

  public Tensor isEqualTo(Tensor other) {
    return apply("Equal", other).as(ElementType.BOOLEAN);
  }

  public Tensor isEqualTo(double value) {
    return isEqualTo(number(value));
  }

  public Tensor and(Tensor other) {
    return apply("And", other);
  }

  public Tensor or(Tensor other) {
    return apply("Or", other);
  }

  public Tensor not() {
    return apply("Not");
  }

  public Tensor abs() {
    return apply("Abs");
  }

  public Tensor squared() {
    return times(this);
  }

  /** The square root. */
  public Tensor root() {
    return apply("Sqrt");
  }

  /** A number less this value. */
  public Tensor from(double value) {
    return number(value).minus(this);
  }

  /** Rounds down. Not every runtime has Floor for doubles. */
  public Tensor floor() {
    Tensor nearest = apply("Round");
    return nearest.minus(nearest.isAbove(this).cast(type));
  }

  /** Where the parabola through these values and their neighbours has its top, from -0.5 to 0.5. */
  public Tensor parabolicOffset(Tensor before, Tensor after) {
    Tensor curvature = times(2).minus(before).minus(after);
    return after
        .minus(before)
        .times(0.5)
        .over(curvature.max(1e-30))
        .max(-0.5)
        .min(0.5)
        .where(curvature.isAbove(0));
  }

  /** The matrix product. */
  public Tensor dot(Tensor other) {
    return apply("MatMul", other);
  }

  /** This value where a condition holds, and another elsewhere. */
  public Tensor where(Tensor condition, Tensor otherwise) {
    return like(condition.graph.op("Where", condition.name, name, otherwise.name));
  }

  /** This value where a condition holds, and 0 elsewhere. */
  public Tensor where(Tensor condition) {
    return where(condition, number(0));
  }

  /** Another type. Fractions are cut off, and true is 1. */
  public Tensor cast(ElementType other) {
    return apply("Cast", List.of(Attribute.of("to", other.code()))).as(other);
  }

  /** The sum over some axes, which stay with size 1. */
  public Tensor sum(long... axes) {
    return apply("ReduceSum", graph.sizes(axes));
  }

  /** Likewise the mean. */
  public Tensor mean(long... axes) {
    return like(graph.mean(name, axes));
  }

  /** Likewise the largest element. */
  public Tensor largest(long... axes) {
    return apply("ReduceMax", List.of(Attribute.list("axes", axes)));
  }

  /** Likewise the smallest. */
  public Tensor smallest(long... axes) {
    return apply("ReduceMin", List.of(Attribute.list("axes", axes)));
  }

  /** Likewise the place of the first largest element. */
  public Tensor argmax(int axis) {
    return apply("ArgMax", List.of(Attribute.of("axis", axis))).as(ElementType.LONG);
  }

  /** The size of one axis, from 0, as a list of one number. */
  public Tensor size(int axis) {
    return new Tensor(graph, graph.size(name, axis), ElementType.LONG);
  }

  /** The numbers 0, 1, 2 … along one axis. */
  public Tensor indices(int axis) {
    Tensor count = size(axis).reshape();
    return count.number(0).apply("Range", count, count.number(1));
  }

  /** A new shape, in which 0 keeps a size and -1 takes what is left. */
  public Tensor reshape(long... shape) {
    return like(graph.reshape(name, shape));
  }

  /** A new shape, from lists of sizes. */
  public Tensor reshape(List<Tensor> shape) {
    return apply("Reshape", concat(0, shape));
  }

  /** With a new axis of size 1. */
  public Tensor withAxis(int axis) {
    return apply("Unsqueeze", graph.sizes(axis));
  }

  /** Without an axis of size 1. */
  public Tensor withoutAxis(int axis) {
    return apply("Squeeze", graph.sizes(axis));
  }

  public Tensor transpose(long... order) {
    return like(graph.transpose(name, order));
  }

  /** A part of one axis. */
  public Tensor slice(int axis, long from, long to) {
    return like(graph.slice(name, axis, from, to));
  }

  /** The same, between places that are computed. */
  public Tensor slice(int axis, Tensor from, Tensor to) {
    return apply("Slice", from, to, graph.sizes(axis));
  }

  /** The start of one axis. */
  public Tensor first(int axis, Tensor count) {
    return slice(axis, graph.sizes(0), count);
  }

  /** One place of an axis, which goes. */
  public Tensor at(int axis, int place) {
    return gather(axis, graph.constant(ElementType.LONG, i -> place));
  }

  /** The places of an axis that some indices name; their shape stands in for the axis. */
  public Tensor gather(int axis, Tensor places) {
    return apply("Gather", List.of(Attribute.of("axis", axis)), places);
  }

  /** In each row of the last axis, the element that the same row of the indices names. */
  public Tensor pick(Tensor places) {
    return apply("GatherElements", List.of(Attribute.of("axis", -1)), places);
  }

  /** The places of the first axis at which a condition holds. */
  public Tensor select(Tensor condition) {
    return apply("Compress", List.of(Attribute.of("axis", 0)), condition);
  }

  /** Zeros before and after one axis of a value with the given rank. */
  public Tensor pad(int rank, int axis, long before, long after) {
    if (type == ElementType.FLOAT) {
      return like(graph.pad(name, rank, axis, before, after));
    }
    // OpenVINO has no Pad for doubles.
    List<Tensor> parts = new ArrayList<>(List.of(this));
    if (before > 0) {
      parts.add(0, zeros(rank, axis, before));
    }
    if (after > 0) {
      parts.add(zeros(rank, axis, after));
    }
    return concat(axis, parts);
  }

  /** Zeros in this value's shape, except for the size of one axis. */
  private Tensor zeros(int rank, int axis, long count) {
    List<Tensor> shape =
        IntStream.range(0, rank).mapToObj(i -> i == axis ? graph.sizes(count) : size(i)).toList();
    return number(0).apply("Expand", concat(0, shape));
  }

  /**
   * At each place of an axis, the element so many places on, or before if negative; 0 beyond the
   * ends.
   */
  public Tensor shifted(int rank, int axis, int places) {
    return places >= 0
        ? pad(rank, axis, 0, places).slice(axis, places, OnnxGraph.END)
        : pad(rank, axis, -places, 0).slice(axis, 0, places);
  }
}
