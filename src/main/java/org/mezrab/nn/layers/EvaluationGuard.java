package org.mezrab.nn.layers;

import java.util.Set;
import org.deeplearning4j.nn.conf.RNNFormat;
import org.deeplearning4j.nn.graph.ComputationGraph;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.mezrab.nn.spec.CrossEntropySpec;
import org.mezrab.nn.spec.LayerSpec;

/**
 * Stops DL4J's evaluation where it would give numbers without meaning. It takes axis 1 of the
 * labels and outputs for the classes, whatever the network's layout, and tells no layer that it is
 * at work: only the call stack shows that.
 */
final class EvaluationGuard {
  private static final Set<String> NETWORKS =
      Set.of(MultiLayerNetwork.class.getName(), ComputationGraph.class.getName());
  private static final Set<String> ANY_EVALUATION = Set.of("doEvaluationHelper", "f1Score");
  private static final Set<String> ONE_CLASS_A_FRAME = Set.of("evaluate", "f1Score");

  private EvaluationGuard() {}

  /** Throws UnsupportedOperationException if this loss is being evaluated wrongly. */
  static void check(SpecLayer loss) {
    if (loss.getRnnDataFormat() == RNNFormat.NWC && isCalledFrom(ANY_EVALUATION)) {
      throw new UnsupportedOperationException(
          "DL4J's evaluation would take the frames of [batch, frames, classes] for classes; use "
              + FrameEvaluation.class.getName()
              + ".evaluate, or the NCW format");
    }
    if (!isOneDistribution(loss.spec()) && isCalledFrom(ONE_CLASS_A_FRAME)) {
      throw new UnsupportedOperationException(
          "the outputs of a frame are not the probabilities of one set of classes: "
              + loss.spec()
              + "; choose some of them with "
              + FrameEvaluation.class.getName()
              + ".evaluate");
    }
  }

  private static boolean isOneDistribution(LayerSpec spec) {
    return spec instanceof CrossEntropySpec entropy
        && entropy.groups().size() + entropy.sigmoids() == 1;
  }

  private static boolean isCalledFrom(Set<String> methods) {
    return StackWalker.getInstance()
        .walk(
            frames ->
                frames.anyMatch(
                    frame ->
                        NETWORKS.contains(frame.getClassName())
                            && methods.contains(frame.getMethodName())));
  }
}
