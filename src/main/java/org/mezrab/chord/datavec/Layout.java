package org.mezrab.chord.datavec;

import java.util.List;
import org.datavec.api.writable.batch.NDArrayRecordBatch;
import org.mezrab.io.Matrix;
import org.mezrab.nn.backend.Nd4jArrays;
import org.mezrab.train.data.Samples;
import org.mezrab.train.data.Stacks;
import org.nd4j.linalg.dataset.DataSet;

/** How samples are laid out as records of features, labels and a mask. */
enum Layout {
  /**
   * [batch, values, frames]. A stock loss would learn from a frame that has no class, so the mask
   * leaves those out.
   */
  DL4J,

  /**
   * [batch, frames, values]. Mezrab's loss passes over a missing class by itself, and still learns
   * that frame's bass.
   */
  MEZRAB;

  NDArrayRecordBatch records(List<Samples.Sample> batch) {
    if (this == MEZRAB) {
      DataSet stacked = Stacks.of(batch);
      return new NDArrayRecordBatch(
          stacked.getFeatures(), stacked.getLabels(), stacked.getLabelsMaskArray());
    }
    return new NDArrayRecordBatch(
        Stacks.stack(batch.stream().map(sample -> transposed(sample.features())).toList()),
        Stacks.stack(batch.stream().map(sample -> transposed(sample.labels())).toList()),
        Nd4jArrays.of(framesWithClass(batch), batch.size(), batch.get(0).labels().rows()));
  }

  /** The labels are one-hot or all zero, so each frame's sum is its mask. */
  private static float[] framesWithClass(List<Samples.Sample> batch) {
    int frames = batch.get(0).labels().rows();
    float[] mask = new float[batch.size() * frames];
    for (int at = 0; at < mask.length; at++) {
      Matrix labels = batch.get(at / frames).labels();
      for (int label = 0; label < labels.columns(); label++) {
        mask[at] += labels.get(at % frames, label);
      }
    }
    return mask;
  }

  private static Matrix transposed(Matrix matrix) {
    Matrix result = new Matrix(matrix.columns(), matrix.rows());
    for (int row = 0; row < matrix.rows(); row++) {
      for (int column = 0; column < matrix.columns(); column++) {
        result.values()[column * matrix.rows() + row] = matrix.get(row, column);
      }
    }
    return result;
  }
}
