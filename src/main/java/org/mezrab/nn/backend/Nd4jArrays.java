package org.mezrab.nn.backend;

import java.util.Arrays;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.concurrency.AffinityManager;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.api.shape.Shape;
import org.nd4j.linalg.factory.Nd4j;

/**
 * Bulk copies between Java arrays and ND4J, on any backend. On CUDA a new array lives on the device
 * alone; asking for its NIO buffer gives it a host side, and brings that up to date.
 */
public final class Nd4jArrays {
  private Nd4jArrays() {}

  /** An ND4J array in C order with a copy of the values. It belongs to no workspace. */
  public static INDArray of(float[] values, long... shape) {
    Backend.prepareNd4j();
    if (Shape.lengthOf(shape) != values.length) {
      throw new IllegalArgumentException(
          values.length + " values do not fill " + Arrays.toString(shape));
    }
    INDArray array = Nd4j.createUninitializedDetached(DataType.FLOAT, 'c', shape);
    array.data().asNioFloat().put(0, values);
    Nd4j.getAffinityManager().tagLocation(array, AffinityManager.Location.HOST);
    // Left for later, the upload would be skipped by an operation that writes a part of the array.
    Nd4j.getAffinityManager().ensureLocation(array, AffinityManager.Location.DEVICE);
    return array;
  }

  /** A copy of an array's values in C order. */
  public static float[] floats(INDArray array) {
    try (INDArray copy = Nd4j.createUninitializedDetached(DataType.FLOAT, 'c', array.shape())) {
      copy.assign(array);
      float[] values = new float[Math.toIntExact(copy.length())];
      copy.data().asNioFloat().get(0, values);
      return values;
    }
  }

  /** The array in C order with no gaps, copied only if it must be. */
  public static INDArray packed(INDArray x) {
    return x.ordering() == 'c' && !x.isView() && Shape.hasDefaultStridesForShape(x)
        ? x
        : x.dup('c');
  }
}
