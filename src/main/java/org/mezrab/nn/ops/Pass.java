package org.mezrab.nn.ops;

import java.util.Objects;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.mezrab.nn.spec.BtcSpec;
import org.mezrab.nn.spec.ConvSpec;
import org.mezrab.nn.spec.FrameSpec;
import org.mezrab.nn.spec.LayerSpec;
import org.mezrab.nn.spec.NormSpec;
import org.nd4j.linalg.api.memory.MemoryWorkspace;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/**
 * A layer's forward and backward pass in ND4J operations, for one {@link Geometry}. It owns its
 * arrays, and copies to and from those of the caller, which must be in C order with no gaps. An
 * instance is not thread-safe.
 */
public final class Pass implements AutoCloseable {
  private final Geometry geometry;
  private final int streams;
  private final Program program;
  private final Layout layout;
  private final INDArray weights;
  private final INDArray output;
  private final LongConsumer forward;
  private final @Nullable Backward backward;

  /** The backward operations, which read the output's gradient from the output's array. */
  private record Backward(LongConsumer operations, INDArray inputGradient) {}

  /** The pass for a layer that has weights. Its arrays belong to no workspace. */
  public static Pass of(LayerSpec spec, Geometry geometry, DropoutMasks masks) {
    MemoryWorkspace outside = Nd4j.getMemoryManager().scopeOutOfWorkspaces();
    try {
      return new Pass(spec, geometry, masks);
    } finally {
      outside.close();
    }
  }

  private Pass(LayerSpec spec, Geometry geometry, DropoutMasks masks) {
    this.geometry = geometry;
    streams = streams(spec);
    program = new Program(geometry.type());
    long sequences = (long) geometry.batch() * streams;
    layout =
        new Layout(
            program,
            spec,
            geometry,
            masks,
            program.array(spec.size() + 1),
            program.array(spec.size()),
            program.array(geometry.frames(), sequences, 1, spec.inputs() / streams),
            geometry.masked() ? program.array(geometry.frames() * sequences, 1) : null);
    weights = Views.part(layout.weights(), 0, 0, spec.size());

    layout.clearPadding(layout.input());
    Written layer =
        switch (spec.kind()) {
          case FRAME -> FrameOps.write((FrameSpec) spec, layout);
          case CONV -> ConvOps.write((ConvSpec) spec, layout);
          case BTC -> BtcOps.write((BtcSpec) spec, layout);
          case NORM -> NormOps.write(layout);
          case CROSS_ENTROPY, HINGE -> throw new IllegalArgumentException("a loss has no pass");
        };
    output = layer.output();
    layout.clearPadding(output);
    forward = program.finish();

    if (geometry.training()) {
      layout.clearPadding(output);
      INDArray inputGradient = layer.backward().apply(output);
      layout.clearPadding(inputGradient);
      backward = new Backward(program.finish(), inputGradient);
    } else {
      backward = null;
    }
  }

  private static int streams(LayerSpec spec) {
    return switch (spec.kind()) {
      case BTC -> ((BtcSpec) spec).streams();
      case NORM -> ((NormSpec) spec).streams();
      case FRAME, CONV, CROSS_ENTROPY, HINGE -> 1;
    };
  }

  /** What this pass is laid out for. */
  public Geometry geometry() {
    return geometry;
  }

  /**
   * Fills the result, [batch, frames, outputs].
   *
   * @param layerWeights all the layer's weights
   * @param input [batch, frames, inputs]
   * @param mask for a masked geometry, [batch, frames] with zeros where frames are padding
   * @param seed decides the dropout
   */
  public void forward(
      INDArray layerWeights, INDArray input, @Nullable INDArray mask, INDArray result, long seed) {
    weights.assign(layerWeights.reshape(weights.shape()));
    INDArray real = layout.real();
    if (real != null) {
      INDArray byFrame = Objects.requireNonNull(mask).castTo(geometry.type()).transpose().dup('c');
      Views.shaped(real, byFrame.length(), streams)
          .assign(1)
          .muli(byFrame.reshape('c', byFrame.length(), 1));
    }
    byExample(layout.input()).assign(byStream(input));
    forward.accept(seed);
    byStream(result).assign(byExample(output));
  }

  /** Once after each training pass, fills the gradients of the input and of the weights. */
  public void backward(INDArray outputGradient, INDArray inputGradient, INDArray weightGradient) {
    if (backward == null) {
      throw new IllegalStateException("a backward pass needs a forward pass in training mode");
    }
    byExample(output).assign(byStream(outputGradient));
    backward.operations.accept(0);
    byStream(inputGradient).assign(byExample(backward.inputGradient));
    weightGradient.assign(Views.shaped(layout.gradients(), weightGradient.shape()));
  }

  /** An array of the caller's as [batch, frames, streams, width]. */
  private INDArray byStream(INDArray x) {
    return Views.shaped(x, geometry.batch(), geometry.frames(), streams, x.size(2) / streams);
  }

  /** Activations in that same shape. */
  private INDArray byExample(INDArray x) {
    return Views.shaped(x, geometry.frames(), geometry.batch(), streams, x.size(3))
        .permute(1, 0, 2, 3);
  }

  /** Frees the arrays at once. */
  @Override
  public void close() {
    program.close();
  }
}
