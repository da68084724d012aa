package org.mezrab.nn.layers;

import java.util.Arrays;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.nd4j.evaluation.IEvaluation;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.dataset.DataSet;
import org.nd4j.linalg.dataset.api.iterator.DataSetIterator;
import org.nd4j.linalg.indexing.NDArrayIndex;

/** Feeds DL4J's evaluation classes one row for each frame of a network's output. */
public final class FrameEvaluation {
  private FrameEvaluation() {}

  /**
   * Evaluates a run of the outputs, such as one softmax group. Masked frames are left out.
   *
   * @param network gives [batch, frames, outputs], or ends in a Mezrab layer in the NCW format
   * @param batches their labels have the shape of the output; they are reset first if used up
   * @param evaluation such as a new {@code Evaluation}, {@code ROC} or {@code EvaluationBinary}
   * @param from the first output to evaluate
   * @param to one more than the last
   * @return the evaluation that was passed in
   * @throws IllegalArgumentException if the labels or the run do not fit the output
   */
  public static <T extends IEvaluation<?>> T evaluate(
      MultiLayerNetwork network, DataSetIterator batches, T evaluation, int from, int to) {
    if (!batches.hasNext() && batches.resetSupported()) {
      batches.reset();
    }
    while (batches.hasNext()) {
      DataSet batch = batches.next();
      INDArray labels = batch.getLabels();
      INDArray mask =
          batch.getLabelsMaskArray() == null
              ? batch.getFeaturesMaskArray()
              : batch.getLabelsMaskArray();
      try (INDArray output =
          network.output(batch.getFeatures(), false, batch.getFeaturesMaskArray(), null)) {
        if (output.rank() != 3 || !labels.equalShapes(output)) {
          throw new IllegalArgumentException(
              "expected sequences of labels like the output, "
                  + Arrays.toString(output.shape())
                  + ", not "
                  + Arrays.toString(labels.shape()));
        }
        evaluation.eval(
            rows(network, labels, from, to),
            rows(network, output, from, to),
            mask == null ? null : mask.reshape('c', mask.length(), 1));
      }
    }
    return evaluation;
  }

  private static INDArray rows(MultiLayerNetwork network, INDArray sequences, int from, int to) {
    INDArray frames =
        network.getOutputLayer().conf().getLayer() instanceof SpecLayer last
            ? last.swapIfChannelsFirst(sequences)
            : sequences;
    if (from < 0 || from >= to || to > frames.size(2)) {
      throw new IllegalArgumentException(
          "there are no outputs from " + from + " to " + to + " among " + frames.size(2));
    }
    return frames
        .get(NDArrayIndex.all(), NDArrayIndex.all(), NDArrayIndex.interval(from, to))
        .dup('c')
        .reshape('c', -1, to - from);
  }
}
