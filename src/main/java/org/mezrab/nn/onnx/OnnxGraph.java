package org.mezrab.nn.onnx;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import onnx.Onnx;
import org.mezrab.io.Resources;
import org.nd4j.shade.protobuf.ByteString;

/** Builds an ONNX model of operator set 13. Values are known by their names. */
public final class OnnxGraph {
  /** As the end of a slice, the end of its axis. */
  public static final long END = Integer.MAX_VALUE;

  private static final int OPSET = 13;
  private static final int IR_VERSION = 7;

  private final Onnx.GraphProto.Builder graph = Onnx.GraphProto.newBuilder().setName("mezrab");
  private int names;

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
    graph.addInput(describe(name, dimensions));
    return name;
  }

  /** Gives a value out under a name. */
  public void output(String value, String name, String... dimensions) {
    graph.addNode(
        Onnx.NodeProto.newBuilder()
            .setName(name)
            .setOpType("Identity")
            .addInput(value)
            .addOutput(name));
    graph.addOutput(describe(name, dimensions));
  }

  private static Onnx.ValueInfoProto describe(String name, String... dimensions) {
    Onnx.TensorShapeProto.Builder shape = Onnx.TensorShapeProto.newBuilder();
    for (String dimension : dimensions) {
      Onnx.TensorShapeProto.Dimension.Builder size = Onnx.TensorShapeProto.Dimension.newBuilder();
      shape.addDim(
          Character.isDigit(dimension.charAt(0))
              ? size.setDimValue(Long.parseLong(dimension))
              : size.setDimParam(dimension));
    }
    Onnx.TypeProto.Tensor.Builder tensor =
        Onnx.TypeProto.Tensor.newBuilder()
            .setElemType(Onnx.TensorProto.DataType.FLOAT_VALUE)
            .setShape(shape);
    return Onnx.ValueInfoProto.newBuilder()
        .setName(name)
        .setType(Onnx.TypeProto.newBuilder().setTensorType(tensor))
        .build();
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
    float[] array = new float[(int) Arrays.stream(shape).reduce(1, (a, b) -> a * b)];
    IntStream.range(0, array.length).forEach(i -> array[i] = (float) values.applyAsDouble(i));
    return floats(array, shape);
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
    graph.addInitializer(tensor.setName("c" + names++));
    return tensor.getName();
  }

  /** A node without attributes. */
  public String op(String type, String... inputs) {
    return op(type, List.of(), inputs);
  }

  /** A node with one output. */
  public String op(String type, List<Attribute> attributes, String... inputs) {
    String output = type + names++;
    Onnx.NodeProto.Builder node =
        Onnx.NodeProto.newBuilder()
            .setName(output)
            .setOpType(type)
            .addAllInput(List.of(inputs))
            .addOutput(output);
    for (Attribute attribute : attributes) {
      Onnx.AttributeProto.Builder proto = Onnx.AttributeProto.newBuilder().setName(attribute.name);
      node.addAttribute(
          attribute.list
              ? proto.setType(Onnx.AttributeProto.AttributeType.INTS).addAllInts(attribute.values)
              : proto.setType(Onnx.AttributeProto.AttributeType.INT).setI(attribute.values.get(0)));
    }
    graph.addNode(node);
    return output;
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
  public byte[] toBytes(Map<String, String> metadata) {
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
