package org.mezrab.nn.layers;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.conf.RNNFormat;
import org.deeplearning4j.nn.gradient.DefaultGradient;
import org.deeplearning4j.nn.gradient.Gradient;
import org.deeplearning4j.nn.layers.BaseLayer;
import org.deeplearning4j.nn.workspace.ArrayType;
import org.deeplearning4j.nn.workspace.LayerWorkspaceMgr;
import org.jspecify.annotations.Nullable;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.nn.backend.Backend;
import org.mezrab.nn.backend.Nd4jArrays;
import org.mezrab.nn.cpu.ArrayHelper;
import org.mezrab.nn.spec.BtcSpec;
import org.mezrab.nn.spec.ConvSpec;
import org.mezrab.nn.spec.FrameSpec;
import org.mezrab.nn.spec.LayerSpec;
import org.mezrab.nn.spec.Step;
import org.nd4j.common.primitives.Pair;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.learning.regularization.Regularization;

/**
 * A layer with weights at work in a DL4J network. It applies DL4J's dropout, weight noise, masks
 * and layouts, and leaves the arithmetic to its CPU helper where that can run, and to ND4J
 * operations otherwise. Only the operations know masks.
 */
final class LayerImpl extends BaseLayer<SpecLayer> implements StatelessSequenceLayer {
  private static final long serialVersionUID = 1L;

  /** Half precision is for storage: sums and softmaxes need at least floats. */
  private final DataType workType;

  private final transient @Nullable ArrayHelper helper;
  private final transient OperationsRunner operations;

  /** The last forward pass, and whether its values are still there for a backward pass. */
  private transient Step step = Step.INFERENCE;

  private boolean kept;
  private boolean ranOnHelper;
  private boolean inputGradientWanted = true;

  /** Counts training passes since the iteration changed, so that each drops other values. */
  private int repeats;

  private int repeatedIteration = -1;

  LayerImpl(NeuralNetConfiguration conf, DataType type) {
    super(conf, type);
    LayerSpec spec = ((SpecLayer) conf.getLayer()).spec();
    workType = type == DataType.DOUBLE ? DataType.DOUBLE : DataType.FLOAT;
    helper =
        workType == DataType.FLOAT && Backend.helpersCanReadArrays() ? new ArrayHelper(spec) : null;
    operations = new OperationsRunner(spec);
  }

  @Override
  public INDArray activate(boolean training, LayerWorkspaceMgr memory) {
    assertInputSet(false);
    layerConf().requireInput(input, maskArray, layerId());
    applyDropOutIfNecessary(training, memory);
    step = training ? new Step(true, nextSeed()) : Step.INFERENCE;
    return inDl4jForm(forward(memory), ArrayType.ACTIVATIONS, memory);
  }

  void skipInputGradient() {
    inputGradientWanted = false;
  }

  private long nextSeed() {
    repeats = getIterationCount() == repeatedIteration ? repeats + 1 : 0;
    repeatedIteration = getIterationCount();
    long seed = Step.seedOf(conf.getSeed(), getIterationCount(), index);
    return repeats == 0 ? seed : SeededRandom.mix(seed, repeats);
  }

  private INDArray forward(LayerWorkspaceMgr memory) {
    INDArray x = inWorkingForm(input);
    INDArray output =
        memory.createUninitialized(
            ArrayType.ACTIVATIONS,
            workType,
            new long[] {x.size(0), x.size(1), layerConf().getNOut()},
            'c');
    INDArray weights = weights(memory).castTo(workType);
    kept = step.training();
    // Iterators often give a mask of ones. Looking is free where helpers run, on a CPU.
    if (helper != null
        && (maskArray == null || maskArray.castTo(workType).minNumber().doubleValue() == 1)) {
      ranOnHelper = true;
      helper.forward(weights, x, output, step);
    } else {
      ranOnHelper = false;
      operations.forward(weights, x, maskArray, output, step);
    }
    return output;
  }

  /** All the weights as one vector, with DL4J's weight noise if there is any. */
  private INDArray weights(LayerWorkspaceMgr memory) {
    if (layerConf().getWeightNoise() == null) {
      return paramsFlattened;
    }
    return Nd4j.toFlattened(
        'c',
        params.keySet().stream()
            .map(name -> getParamWithNoise(name, step.drops(), memory))
            .toList());
  }

  @Override
  public Pair<Gradient, INDArray> backpropGradient(INDArray epsilon, LayerWorkspaceMgr memory) {
    assertInputSet(true);
    if (!kept) {
      // DL4J also goes back through passes that were not for training, as in a frozen layer.
      step = step.forBackward();
      forward(memory);
    }
    kept = false;
    INDArray dy = inWorkingForm(epsilon);
    INDArray dx =
        memory.createUninitialized(
            ArrayType.ACTIVATION_GRAD,
            workType,
            new long[] {dy.size(0), dy.size(1), layerConf().getNIn()},
            'c');
    INDArray gradients = gradientsFlattened.castTo(workType);
    if (ranOnHelper) {
      Objects.requireNonNull(helper).backward(dy, inputGradientWanted ? dx : null, gradients);
    } else {
      operations.backward(dy, dx, gradients);
    }
    if (workType != dataType) {
      gradientsFlattened.assign(gradients);
    }
    weightNoiseParams.clear();

    Gradient result = new DefaultGradient();
    gradientViews.forEach((name, view) -> result.setGradientFor(name, view, 'c'));
    INDArray inputGradient = inDl4jForm(dx, ArrayType.ACTIVATION_GRAD, memory);
    return new Pair<>(
        result, step.drops() ? backpropDropOutIfPresent(inputGradient) : inputGradient);
  }

  /** An array of the network's as [batch, frames, values] in C order with no gaps. */
  private INDArray inWorkingForm(INDArray array) {
    return Nd4jArrays.packed(layerConf().swapIfChannelsFirst(array).castTo(workType));
  }

  /** A result in the network's layout and type. */
  private INDArray inDl4jForm(INDArray result, ArrayType role, LayerWorkspaceMgr memory) {
    if (workType == dataType && layerConf().getRnnDataFormat() == RNNFormat.NWC) {
      return result;
    }
    INDArray laidOut = layerConf().swapIfChannelsFirst(result);
    return memory.createUninitialized(role, dataType, laidOut.shape(), 'c').assign(laidOut);
  }

  @Override
  public boolean looksAcrossFrames() {
    LayerSpec spec = layerConf().spec();
    return spec instanceof BtcSpec
        || (spec instanceof ConvSpec conv && conv.reach() > 0)
        || (spec instanceof FrameSpec frame && (frame.kernel() > 1 || frame.timing() > 0));
  }

  @Override
  public void setParams(INDArray flat) {
    paramsFlattened.assign(flat.reshape(paramsFlattened.shape()));
  }

  /** The L1 and L2 penalties. Decoupled weight decay is no part of the loss. */
  @Override
  public double calcRegularizationScore(boolean backpropOnly) {
    double score = 0;
    for (Map.Entry<String, INDArray> param : params.entrySet()) {
      List<Regularization> penalties = layerConf().getRegularizationByParam(param.getKey());
      for (Regularization penalty :
          Objects.requireNonNullElse(penalties, List.<Regularization>of())) {
        if (penalty.applyStep() == Regularization.ApplyStep.BEFORE_UPDATER) {
          score += penalty.score(param.getValue(), getIterationCount(), getEpochCount());
        }
      }
    }
    return score;
  }

  @Override
  public boolean isPretrainLayer() {
    return false;
  }
}
