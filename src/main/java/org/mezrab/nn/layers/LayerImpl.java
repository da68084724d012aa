package org.mezrab.nn.layers;

import java.lang.ref.Reference;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.Objects;
import org.bytedeco.javacpp.FloatPointer;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.gradient.DefaultGradient;
import org.deeplearning4j.nn.gradient.Gradient;
import org.deeplearning4j.nn.layers.BaseLayer;
import org.deeplearning4j.nn.workspace.ArrayType;
import org.deeplearning4j.nn.workspace.LayerWorkspaceMgr;
import org.jspecify.annotations.Nullable;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.nn.backend.Backend;
import org.mezrab.nn.backend.Nd4jArrays;
import org.mezrab.nn.cpu.Helper;
import org.mezrab.nn.ops.Pass;
import org.mezrab.nn.ops.Tape;
import org.mezrab.nn.spec.LayerSpec;
import org.mezrab.nn.spec.Step;
import org.nd4j.common.primitives.Pair;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * A layer with weights at work in a DL4J network: on its CPU helper where that can run, and on ND4J
 * operations otherwise.
 */
final class LayerImpl extends BaseLayer<SpecLayer> {
  private static final long serialVersionUID = 1L;

  private transient @Nullable Helper helper;
  private transient @Nullable Pass pass;
  private transient @Nullable Tape tape;

  LayerImpl(NeuralNetConfiguration conf, DataType type) {
    super(conf, type);
    LayerSpec spec = ((SpecLayer) conf.getLayer()).spec();
    if (type == DataType.FLOAT && Backend.usesHelpers()) {
      helper = Helper.of(spec);
    } else {
      pass = Pass.of(spec);
    }
  }

  @Override
  public INDArray activate(boolean training, LayerWorkspaceMgr memory) {
    assertInputSet(false);
    LayerSpec spec = layerConf().spec();
    if (input.rank() != 3 || input.size(2) != spec.inputs()) {
      throw new IllegalArgumentException(
          "expected [batch, frames, "
              + spec.inputs()
              + "], not "
              + Arrays.toString(input.shape())
              + " "
              + layerId());
    }
    Step step = new Step(training, SeededRandom.mix(conf.getSeed(), getIterationCount(), index));
    INDArray output =
        memory.createUninitialized(
            ArrayType.ACTIVATIONS,
            dataType,
            new long[] {input.size(0), input.size(1), spec.outputs()},
            'c');
    INDArray x = Nd4jArrays.packed(input.castTo(dataType));
    if (helper == null) {
      tape =
          new Tape(
              this::getParam,
              name -> Objects.requireNonNull(gradientViews.get(name)),
              step,
              value -> memory.leverageTo(ArrayType.ACTIVATIONS, value),
              Tape.Masks.RANDOM);
      return output.assign(Objects.requireNonNull(pass).forward(x, tape));
    }
    helper.load(floats(paramsFlattened));
    try {
      helper.forward(floats(x), floats(output), (int) x.size(0), (int) x.size(1), step);
    } finally {
      Reference.reachabilityFence(x);
    }
    return output;
  }

  @Override
  public Pair<Gradient, INDArray> backpropGradient(INDArray epsilon, LayerWorkspaceMgr memory) {
    assertInputSet(true);
    INDArray dy = Nd4jArrays.packed(epsilon.castTo(dataType));
    INDArray dx =
        memory.createUninitialized(ArrayType.ACTIVATION_GRAD, dataType, input.shape(), 'c');
    if (helper == null) {
      dx.assign(Objects.requireNonNull(pass).backward(dy, Objects.requireNonNull(tape)));
    } else {
      try {
        helper.backward(floats(dy), floats(dx), floats(gradientsFlattened));
      } finally {
        Reference.reachabilityFence(dy);
      }
    }
    Gradient result = new DefaultGradient();
    gradientViews.forEach((name, view) -> result.setGradientFor(name, view, 'c'));
    return new Pair<>(result, dx);
  }

  /** The native memory of an array that has no gaps. */
  private static FloatBuffer floats(INDArray array) {
    return new FloatPointer(array.data().addressPointer())
        .position(0)
        .limit(array.length())
        .asBuffer();
  }

  @Override
  public void setParams(INDArray flat) {
    paramsFlattened.assign(flat.reshape(paramsFlattened.shape()));
  }

  /** Decoupled weight decay is no part of the loss. */
  @Override
  public double calcRegularizationScore(boolean backpropOnly) {
    return 0;
  }

  /** The loss layers already average over the batch. */
  @Override
  public boolean updaterDivideByMinibatch(String name) {
    return false;
  }

  @Override
  public boolean isPretrainLayer() {
    return false;
  }
}
