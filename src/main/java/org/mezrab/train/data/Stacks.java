package org.mezrab.train.data;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import org.mezrab.io.Matrix;
import org.mezrab.nn.backend.Nd4jArrays;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.dataset.DataSet;

/** Stacks samples into the arrays of a batch. */
public final class Stacks {
  private Stacks() {}

  /**
   * Features and labels as [batch, frames, values], and a label mask, [batch, frames], that is 0 on
   * the padding.
   */
  public static DataSet of(List<Samples.Sample> batch) {
    int frames = batch.get(0).labels().rows();
    float[] mask = new float[batch.size() * frames];
    for (int i = 0; i < batch.size(); i++) {
      Arrays.fill(mask, i * frames, i * frames + batch.get(i).length(), 1);
    }
    return new DataSet(
        stack(batch.stream().map(Samples.Sample::features).toList()),
        stack(batch.stream().map(Samples.Sample::labels).toList()),
        null,
        Nd4jArrays.of(mask, batch.size(), frames));
  }

  /** Matrices of one shape as [matrices, rows, columns]. */
  public static INDArray stack(List<Matrix> matrices) {
    Matrix first = matrices.get(0);
    FloatBuffer values = FloatBuffer.allocate(matrices.size() * first.values().length);
    matrices.forEach(matrix -> values.put(matrix.values()));
    return Nd4jArrays.of(values.array(), matrices.size(), first.rows(), first.columns());
  }
}
