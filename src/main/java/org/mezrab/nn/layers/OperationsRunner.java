package org.mezrab.nn.layers;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.mezrab.nn.backend.Backend;
import org.mezrab.nn.ops.DropoutMasks;
import org.mezrab.nn.ops.Geometry;
import org.mezrab.nn.ops.Pass;
import org.mezrab.nn.spec.LayerSpec;
import org.mezrab.nn.spec.Step;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.nativeblas.NativeOps;
import org.nd4j.nativeblas.NativeOpsHolder;

/**
 * Runs a layer in ND4J operations. It keeps the passes of the last two geometries, so that training
 * and inference, or full and short batches, can take turns.
 */
final class OperationsRunner {
  private static final int KEPT_PASSES = 2;

  private final LayerSpec spec;

  /** The last one used comes first. */
  private final Deque<Pass> passes = new ArrayDeque<>();

  private @Nullable DropoutMasks masks;

  OperationsRunner(LayerSpec spec) {
    this.spec = spec;
  }

  /** Fills the output. The mask, [batch, frames], has zeros where frames are padding. */
  void forward(
      INDArray weights, INDArray input, @Nullable INDArray mask, INDArray output, Step step) {
    Geometry geometry =
        new Geometry(
            input.dataType(),
            (int) input.size(0),
            (int) input.size(1),
            step.training(),
            step.drops(),
            mask != null);
    Pass pass =
        passes.stream()
            .filter(kept -> kept.geometry().equals(geometry))
            .findFirst()
            .orElseGet(() -> newPass(geometry));
    passes.remove(pass);
    passes.addFirst(pass);
    withBlasThreadsOnly(() -> pass.forward(weights, input, mask, output, step.seed()));
  }

  private Pass newPass(Geometry geometry) {
    if (passes.size() == KEPT_PASSES) {
      passes.removeLast().close();
    }
    masks = masks == null ? DropoutMasks.random() : masks;
    return Pass.of(spec, geometry, masks);
  }

  /** After a training pass, fills the gradients of the input and of the weights. */
  void backward(INDArray outputGradient, INDArray inputGradient, INDArray weightGradient) {
    withBlasThreadsOnly(
        () -> passes.getFirst().backward(outputGradient, inputGradient, weightGradient));
  }

  /**
   * On a CPU, OpenMP and BLAS each have a thread for every core, and each pool spins while the
   * other works, which halves the rate. OpenMP's setting belongs to the calling thread, and is put
   * back.
   */
  private static void withBlasThreadsOnly(Runnable work) {
    if (!Backend.nd4jIsOnCpu()) {
      work.run();
      return;
    }
    NativeOps natives = NativeOpsHolder.getInstance().getDeviceNativeOps();
    int threads = natives.ompGetMaxThreads();
    natives.setOmpNumThreads(1);
    try {
      work.run();
    } finally {
      natives.setOmpNumThreads(threads);
    }
  }
}
