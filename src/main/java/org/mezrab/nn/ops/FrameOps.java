package org.mezrab.nn.ops;

import org.mezrab.nn.spec.FrameSpec;
import org.mezrab.nn.spec.WeightSharing;
import org.nd4j.linalg.api.ndarray.INDArray;

/** The dense layer in ND4J operations. */
final class FrameOps {
  private FrameOps() {}

  static Written write(FrameSpec spec, Layout layout) {
    Program program = layout.program();
    Gates gates = layout.gates(spec.dropout());
    INDArray x = layout.input();
    Gates.Gate dropout = gates.dropout(x, 0);

    SharedMap shared =
        spec.tying().kind() == WeightSharing.Kind.NONE ? null : new SharedMap(spec, layout);
    Weight map = shared == null ? layout.weight("map") : shared.map();
    Weight bias = null;
    if (spec.bias()) {
      bias = shared == null ? layout.weight("mapBias") : shared.bias();
    }
    Linear linear = new Linear(program, x, map, bias);
    INDArray y = layout.activations(1, spec.outputs());
    linear.forward(y);
    Gates.Gate relu = spec.relu() ? gates.relu(y) : Gates.Gate.OPEN;
    if (spec.timing() > 0) {
      program.add(y, y, timingSignal(spec, program, y));
    }

    return new Written(
        y,
        gradient -> {
          relu.backward(gradient);
          linear.backward(gradient, x);
          if (shared != null) {
            shared.sumGradients();
          }
          dropout.backward(x);
          return x;
        });
  }

  /** The signal repeated for every sequence, since ND4J broadcasts slowly along an inner axis. */
  private static INDArray timingSignal(FrameSpec spec, Program program, INDArray like) {
    long frames = like.size(0);
    INDArray signal =
        program.constant(spec.timingSignal((int) frames), frames, 1, 1, spec.outputs());
    return program.like(like).addi(signal);
  }
}
