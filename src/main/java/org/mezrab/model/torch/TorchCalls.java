package org.mezrab.model.torch;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.mezrab.io.Checks;
import org.mezrab.io.Limits;
import org.mezrab.io.TextFiles;
import org.mezrab.model.torch.Unpickler.Dict;
import org.mezrab.model.torch.Unpickler.Items;

/** The few Python names that a checkpoint of weights may use, and the data that each stands for. */
final class TorchCalls {
  private static final int MOST_DIMENSIONS = 8;

  private TorchCalls() {}

  /** A name from the fixed list. */
  enum Name {
    ORDERED_DICT(0),
    TENSOR(0),
    PARAMETER(0),
    SCALAR(0),
    DTYPE(0),
    ENCODE(0),
    HALF(2),
    FLOAT(4),
    DOUBLE(8),
    LONG(8);

    /** For a storage type, the bytes of one value. */
    final int width;

    Name(int width) {
      this.width = width;
    }
  }

  /** A block of values, found elsewhere in the file under its key. */
  record Storage(String key, Name type) {}

  /** A strided view of a storage. */
  record View(Storage storage, long offset, List<Long> shape, List<Long> strides) {}

  /** A NumPy type such as f8, and its byte order. */
  record Dtype(String code, ByteOrder order) {}

  static Name name(String module, String member) {
    String name = module + "." + member;
    return switch (name) {
      case "collections.OrderedDict" -> Name.ORDERED_DICT;
      case "torch._utils._rebuild_tensor", "torch._utils._rebuild_tensor_v2" -> Name.TENSOR;
      case "torch._utils._rebuild_parameter" -> Name.PARAMETER;
      case "numpy.core.multiarray.scalar", "numpy._core.multiarray.scalar" -> Name.SCALAR;
      case "numpy.dtype" -> Name.DTYPE;
      case "_codecs.encode" -> Name.ENCODE;
      case "torch.HalfStorage" -> Name.HALF;
      case "torch.FloatStorage" -> Name.FLOAT;
      case "torch.DoubleStorage" -> Name.DOUBLE;
      case "torch.LongStorage" -> Name.LONG;
      default ->
          throw new IllegalArgumentException(
              "it names " + TextFiles.quote(name) + ", and only tensors and numbers are read");
    };
  }

  static Object call(Name name, Items arguments) {
    return switch (name) {
      case ORDERED_DICT -> new Dict();
      case TENSOR ->
          new View(
              arguments.get(0, Storage.class),
              arguments.get(1, Long.class),
              sizes(arguments.get(2, Items.class)),
              sizes(arguments.get(3, Items.class)));
      case PARAMETER -> arguments.get(0, View.class);
      case DTYPE -> new Dtype(arguments.get(0, String.class), ByteOrder.LITTLE_ENDIAN);
      case ENCODE -> arguments.get(0, String.class);
      case SCALAR -> scalar(arguments.get(0, Dtype.class), arguments.get(1, Object.class));
      default -> throw new IllegalArgumentException("it calls a storage type");
    };
  }

  /** Of all the state that objects are given, only a NumPy type's byte order matters. */
  static Object build(Object target, Object state) {
    boolean big =
        state instanceof Items items && items.values.size() > 1 && ">".equals(items.values.get(1));
    return big && target instanceof Dtype type
        ? new Dtype(type.code, ByteOrder.BIG_ENDIAN)
        : target;
  }

  static Storage storage(Items id) {
    Checks.that(
        id.get(0, String.class).equals("storage") && id.get(1, Name.class).width > 0,
        "it holds a whole module, not its weights");
    return new Storage(id.get(2, String.class), id.get(1, Name.class));
  }

  private static List<Long> sizes(Items items) {
    Checks.that(items.values.size() <= MOST_DIMENSIONS, "a tensor has too many dimensions");
    List<Long> sizes = items.values.stream().map(value -> Unpickler.as(value, Long.class)).toList();
    sizes.forEach(size -> Checks.range("a tensor's size", size, 0, Limits.TENSOR_VALUES));
    return sizes;
  }

  private static Object scalar(Dtype type, Object data) {
    Checks.that(!(data instanceof String text) || text.length() <= 16, "a number is too long");
    byte[] bytes =
        data instanceof String text
            ? text.getBytes(StandardCharsets.ISO_8859_1)
            : Unpickler.as(data, byte[].class);
    ByteBuffer buffer = ByteBuffer.wrap(bytes).order(type.order);
    return switch (type.code) {
      case "f8" -> buffer.getDouble();
      case "f4" -> (double) buffer.getFloat();
      case "i8" -> (double) buffer.getLong();
      case "i4" -> (double) buffer.getInt();
      default ->
          throw new IllegalArgumentException(
              "it holds a number of type " + TextFiles.quote(type.code));
    };
  }
}
