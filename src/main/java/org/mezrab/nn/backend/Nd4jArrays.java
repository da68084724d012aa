package org.mezrab.nn.backend;

import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.api.shape.Shape;
import org.nd4j.linalg.factory.Nd4j;

/** Bulk copies between Java arrays and ND4J. */
public final class Nd4jArrays {
  private Nd4jArrays() {}

  /** An ND4J array in C order with a copy of the values. */
  public static INDArray of(float[] values, long... shape) {
    Backend.prepareNd4j();
    INDArray array = Nd4j.createUninitialized(DataType.FLOAT, shape, 'c');
    new org.bytedeco.javacpp.FloatPointer(array.data().addressPointer()).put(values);
    Nd4j.getAffinityManager()
        .tagLocation(array, org.nd4j.linalg.api.concurrency.AffinityManager.Location.HOST);
    return array;
  }

  /** A copy of an array's values in C order. */
  public static float[] floats(INDArray array) {
    try (INDArray copy = array.castTo(DataType.FLOAT).dup('c')) {
      Nd4j.getAffinityManager()
          .ensureLocation(copy, org.nd4j.linalg.api.concurrency.AffinityManager.Location.HOST);
      float[] values = new float[(int) copy.length()];
      new org.bytedeco.javacpp.FloatPointer(copy.data().addressPointer()).get(values);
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
