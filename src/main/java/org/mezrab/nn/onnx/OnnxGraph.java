package org.mezrab.nn.onnx;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import onnx.Onnx;
import org.jspecify.annotations.Nullable;
import org.mezrab.io.Resources;
import org.nd4j.shade.protobuf.ByteString;

/** Builds an ONNX model of operator set 13. Values are known by their names. */
public final class OnnxGraph {
  /** As the end of a slice, the end of its axis. */
  public static final long END = Integer.MAX_VALUE;

  private static final int OPSET = 13;
  private static final int IR_VERSION = 7;

  private final Onnx.GraphProto.Builder graph = Onnx.GraphProto.newBuilder().setName("mezrab");
  private final Map<String, String> metadata = new LinkedHashMap<>();

  /** The outermost graph, which holds the constants and gives out the names. */
  private final OnnxGraph root;

  private int names;

  /** An empty graph. */
  public OnnxGraph() {
    root = this;
  }

  /** The body of a loop in another graph, whose values it may use. */
  OnnxGraph(OnnxGraph outer) {
    root = outer.root;
    graph.setName(name("body"));
  }

  /** A whole-number attribute of a node, or a list of them. */
  public record Attribute(String name, boolean list, List<Long> values) {
    /** One number. */
    public static Attribute of(String name, long value) {
      return new Attribute(name, false, List.of(value));
    }

    /** A list. */
    public static Attribute list(String name, long... values) {
      return new Attribute(name, true, Arrays.stream(values).boxed().toList());
    }
  }

  /** Declares a float input. Each dimension is a number, or the name of a size that may vary. */
  public String input(String name, String... dimensions) {
    graph.addInput(describe(name, ElementType.FLOAT, shape(dimensions)));
    return name;
  }

  /** Gives floats out under a name. */
  public void output(String value, String name, String... dimensions) {
    output(new Tensor(this, value, ElementType.FLOAT), name, dimensions);
  }

  /** Gives a value out under a name. */
  public void output(Tensor value, String name, String... dimensions) {
    graph.addNode(
        Onnx.NodeProto.newBuilder()
            .setName(name)
            .setOpType("Identity")
            .addInput(value.name())
            .addOutput(name));
    graph.addOutput(describe(name, value.type(), shape(dimensions)));
  }

  /**
   * Declares an input of a loop's body; one that is no single number takes its shape from the loop.
   */
  Tensor parameter(ElementType type, boolean single) {
    String name = name("in");
    graph.addInput(describe(name, type, single ? shape() : null));
    return new Tensor(this, name, type);
  }

  /**
   * Declares an output of a loop's body. Runtimes need its number of axes, though not their sizes.
   */
  void result(Tensor value, int rank) {
    Onnx.TensorShapeProto.Builder shape = Onnx.TensorShapeProto.newBuilder();
    IntStream.range(0, rank).forEach(axis -> shape.addDimBuilder());
    graph.addOutput(describe(op("Identity", value.name()), value.type(), shape.build()));
  }

  private static Onnx.TensorShapeProto shape(String... dimensions) {
    Onnx.TensorShapeProto.Builder shape = Onnx.TensorShapeProto.newBuilder();
    for (String dimension : dimensions) {
      Onnx.TensorShapeProto.Dimension.Builder size = Onnx.TensorShapeProto.Dimension.newBuilder();
      shape.addDim(
          Character.isDigit(dimension.charAt(0))
              ? size.setDimValue(Long.parseLong(dimension))
              : size.setDimParam(dimension));
    }
    return shape.build();
  }

  private static Onnx.ValueInfoProto describe(
      String name, ElementType type, Onnx.@Nullable TensorShapeProto shape) {
    Onnx.TypeProto.Tensor.Builder tensor =
        Onnx.TypeProto.Tensor.newBuilder().setElemType(type.code());
    if (shape != null) {
      tensor.setShape(shape);
    }
    return Onnx.ValueInfoProto.newBuilder()
        .setName(name)
        .setType(Onnx.TypeProto.newBuilder().setTensorType(tensor))
        .build();
  }

  /** Adds an entry to the model's metadata. */
  public void annotate(String key, String value) {
    metadata.put(key, value);
  }

  /**
   * A constant of numbers of any type, from a function of the index. Without a shape it is one
   * number.
   */
  public Tensor constant(ElementType type, IntToDoubleFunction values, long... shape) {
    if (type == ElementType.FLOAT) {
      return new Tensor(this, floats(values, shape), type);
    }
    Onnx.TensorProto.Builder tensor = Onnx.TensorProto.newBuilder().setDataType(type.code());
    int count = count(shape);
    for (int i = 0; i < count; i++) {
      if (type == ElementType.LONG) {
        tensor.addInt64Data((long) values.applyAsDouble(i));
      } else {
        tensor.addDoubleData(values.applyAsDouble(i));
      }
    }
    return new Tensor(this, constant(tensor, shape), type);
  }

  /** A constant matrix, from a function of the row and the column. */
  public Tensor matrix(
      ElementType type, int rows, int columns, ToDoubleBiFunction<Integer, Integer> values) {
    return constant(type, i -> values.applyAsDouble(i / columns, i % columns), rows, columns);
  }

  /** A constant list of whole numbers, such as a part of a shape. */
  public Tensor sizes(long... values) {
    return new Tensor(this, longs(values), ElementType.LONG);
  }

  /** A constant array of floats. */
  public String floats(float[] values, long... shape) {
    ByteBuffer bytes = ByteBuffer.allocate(4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asFloatBuffer().put(values);
    return constant(
        Onnx.TensorProto.newBuilder()
            .setDataType(Onnx.TensorProto.DataType.FLOAT_VALUE)
            .setRawData(ByteString.copyFrom(bytes)),
        shape);
  }

  /** The same, from a function of the index. */
  public String floats(IntToDoubleFunction values, long... shape) {
    float[] array = new float[count(shape)];
    IntStream.range(0, array.length).forEach(i -> array[i] = (float) values.applyAsDouble(i));
    return floats(array, shape);
  }

  private static int count(long... shape) {
    return (int) Arrays.stream(shape).reduce(1, (a, b) -> a * b);
  }

  /** A constant float. */
  public String scalar(double value) {
    return floats(new float[] {(float) value});
  }

  /** A constant list of whole numbers. */
  public String longs(long... values) {
    return constant(
        Onnx.TensorProto.newBuilder()
            .setDataType(Onnx.TensorProto.DataType.INT64_VALUE)
            .addAllInt64Data(Arrays.stream(values).boxed().toList()),
        values.length);
  }

  private String constant(Onnx.TensorProto.Builder tensor, long... shape) {
    Arrays.stream(shape).forEach(tensor::addDims);
    root.graph.addInitializer(tensor.setName(name("c")));
    return tensor.getName();
  }

  private String name(String prefix) {
    return prefix + root.names++;
  }

  /** A node without attributes. */
  public String op(String type, String... inputs) {
    return op(type, List.of(), inputs);
  }

  /** A node with one output. */
  public String op(String type, List<Attribute> attributes, String... inputs) {
    return node(type, attributes, null, List.of(inputs), 1).get(0);
  }

  /** A node with any number of outputs, and with a body if it is a loop. */
  List<String> node(
      String type,
      List<Attribute> attributes,
      @Nullable OnnxGraph body,
      List<String> inputs,
      int outputs) {
    List<String> results = Stream.generate(() -> name(type)).limit(outputs).toList();
    Onnx.NodeProto.Builder node =
        Onnx.NodeProto.newBuilder()
            .setName(results.get(0))
            .setOpType(type)
            .addAllInput(inputs)
            .addAllOutput(results);
    if (body != null) {
      node.addAttribute(
          Onnx.AttributeProto.newBuilder()
              .setName("body")
              .setType(Onnx.AttributeProto.AttributeType.GRAPH)
              .setG(body.graph));
    }
    for (Attribute attribute : attributes) {
      Onnx.AttributeProto.Builder proto = Onnx.AttributeProto.newBuilder().setName(attribute.name);
      node.addAttribute(
          attribute.list
              ? proto.setType(Onnx.AttributeProto.AttributeType.INTS).addAllInts(attribute.values)
              : proto.setType(Onnx.AttributeProto.AttributeType.INT).setI(attribute.values.get(0)));
    }
    graph.addNode(node);
    return results;
  }

  /** An operation between a value and a number. */
  public String op(String type, String x, double number) {
    return op(type, x, scalar(number));
  }

  /** A new shape, in which 0 keeps a size and -1 takes what is left. */
  public String reshape(String x, long... shape) {
    return op("Reshape", x, longs(shape));
  }

  public String transpose(String x, long... order) {
    return op("Transpose", List.of(Attribute.list("perm", order)), x);
  }

  /** A part of one axis; negative places count from its end. */
  public String slice(String x, long axis, long from, long to) {
    return op("Slice", x, longs(from), longs(to), longs(axis));
  }

  public String concat(long axis, String... parts) {
    return op("Concat", List.of(Attribute.of("axis", axis)), parts);
  }

  /** Zeros before and after one axis of a value with the given rank. */
  public String pad(String x, int rank, int axis, long before, long after) {
    return op(
        "Pad",
        x,
        longs(
            LongStream.range(0, 2L * rank)
                .map(i -> i == axis ? before : i == rank + axis ? after : 0)
                .toArray()));
  }

  /** The mean over some axes, which stay with size 1. */
  public String mean(String x, long... axes) {
    return op("ReduceMean", List.of(Attribute.list("axes", axes)), x);
  }

  /** The size of one axis, as a list of one number. */
  public String size(String x, long axis) {
    return slice(op("Shape", x), 0, axis, axis + 1);
  }

  /** The finished model. */
  public byte[] toBytes() {
    Onnx.ModelProto.Builder model =
        Onnx.ModelProto.newBuilder()
            .setIrVersion(IR_VERSION)
            .setProducerName("Mezrab")
            .setProducerVersion(Resources.version())
            .setGraph(graph)
            .addOpsetImport(Onnx.OperatorSetIdProto.newBuilder().setVersion(OPSET));
    metadata.forEach(
        (key, value) ->
            model.addMetadataProps(
                Onnx.StringStringEntryProto.newBuilder().setKey(key).setValue(value)));
    return model.build().toByteArray();
  }
}
