package org.mezrab.nn.layers;

import java.util.Map;
import org.deeplearning4j.nn.api.layers.RecurrentLayer;
import org.deeplearning4j.nn.gradient.Gradient;
import org.deeplearning4j.nn.workspace.LayerWorkspaceMgr;
import org.nd4j.common.primitives.Pair;
import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * A layer that carries nothing from one piece of a sequence to the next. DL4J would feed it pieces
 * all the same, in {@code rnnTimeStep} and truncated backpropagation; this refuses them where they
 * would give other results than the whole sequence.
 */
interface StatelessSequenceLayer extends RecurrentLayer {
  /** Whether a frame's output depends on other frames, or on its place among them. */
  boolean looksAcrossFrames();

  private void requireFrameByFrame() {
    if (looksAcrossFrames()) {
      throw new UnsupportedOperationException(
          "layer "
              + getIndex()
              + " looks at the frames before and after each frame, so it cannot take a sequence in pieces (rnnTimeStep, truncated BPTT); give whole windows to output() and fit()");
    }
  }

  @Override
  default INDArray rnnTimeStep(INDArray input, LayerWorkspaceMgr memory) {
    return rnnActivateUsingStoredState(input, false, false, memory);
  }

  @Override
  default INDArray rnnActivateUsingStoredState(
      INDArray input, boolean training, boolean storeLast, LayerWorkspaceMgr memory) {
    requireFrameByFrame();
    return activate(input, training, memory);
  }

  @Override
  default Pair<Gradient, INDArray> tbpttBackpropGradient(
      INDArray epsilon, int length, LayerWorkspaceMgr memory) {
    requireFrameByFrame();
    return backpropGradient(epsilon, memory);
  }

  @Override
  default Map<String, INDArray> rnnGetPreviousState() {
    return Map.of();
  }

  @Override
  default Map<String, INDArray> rnnGetTBPTTState() {
    return Map.of();
  }

  @Override
  default void rnnSetPreviousState(Map<String, INDArray> state) {}

  @Override
  default void rnnSetTBPTTState(Map<String, INDArray> state) {}

  @Override
  default void rnnClearPreviousState() {}
}
