package org.mezrab.nn.layers;

import java.util.Map;
import java.util.Objects;
import org.deeplearning4j.nn.workspace.ArrayType;
import org.deeplearning4j.nn.workspace.LayerWorkspaceMgr;
import org.jspecify.annotations.Nullable;
import org.mezrab.nn.ops.Pass;
import org.mezrab.nn.ops.Tape;
import org.mezrab.nn.spec.LayerSpec;
import org.mezrab.nn.spec.Step;
import org.nd4j.linalg.api.ndarray.INDArray;

/** Runs a layer's pass in ND4J operations, in DL4J's workspaces. */
final class OperationsRunner {
  private final LayerSpec spec;
  private @Nullable Pass pass;
  private @Nullable Tape tape;
  private @Nullable INDArray keptMask;
  private Map<String, INDArray> gradientViews = Map.of();

  OperationsRunner(LayerSpec spec) {
    this.spec = spec;
  }

  /** Fills the output. The mask, [batch, frames], has zeros where frames are padding. */
  void forward(
      INDArray weights,
      INDArray input,
      @Nullable INDArray mask,
      INDArray output,
      Step step,
      LayerWorkspaceMgr memory) {
    pass = pass == null ? Pass.of(spec) : pass;
    Map<String, INDArray> views =
        new SpecParams(spec).views(memory.leverageTo(ArrayType.ACTIVATIONS, weights));
    keptMask =
        mask == null
            ? null
            : memory
                .dup(ArrayType.ACTIVATIONS, mask.castTo(input.dataType()), 'c')
                .reshape('c', input.size(0), input.size(1), 1);
    tape =
        new Tape(
            name -> Objects.requireNonNull(views.get(name)),
            name -> Objects.requireNonNull(gradientViews.get(name)),
            step,
            value -> memory.leverageTo(ArrayType.ACTIVATIONS, value),
            Tape.Masks.RANDOM);
    tape.padding(keptMask);
    output.assign(tape.unpadded(pass.forward(tape.unpadded(input), tape)));
  }

  /** After a training pass, fills the gradients of the input and of the weights. */
  void backward(INDArray outputGradient, INDArray inputGradient, INDArray weightGradient) {
    gradientViews = new SpecParams(spec).views(weightGradient);
    Tape used = Objects.requireNonNull(tape);
    inputGradient.assign(
        used.unpadded(Objects.requireNonNull(pass).backward(used.unpadded(outputGradient), used)));
  }
}
