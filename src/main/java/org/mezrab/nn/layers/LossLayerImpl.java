package org.mezrab.nn.layers;

import java.util.Arrays;
import java.util.List;
import org.deeplearning4j.nn.api.layers.IOutputLayer;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.gradient.DefaultGradient;
import org.deeplearning4j.nn.gradient.Gradient;
import org.deeplearning4j.nn.layers.AbstractLayer;
import org.deeplearning4j.nn.workspace.ArrayType;
import org.deeplearning4j.nn.workspace.LayerWorkspaceMgr;
import org.jspecify.annotations.Nullable;
import org.mezrab.nn.backend.Backend;
import org.mezrab.nn.backend.Nd4jArrays;
import org.mezrab.nn.cpu.ArrayHelper;
import org.mezrab.nn.cpu.CrossEntropyHelper;
import org.mezrab.nn.ops.Loss;
import org.mezrab.nn.spec.CrossEntropySpec;
import org.mezrab.nn.spec.LossSpec;
import org.nd4j.common.primitives.Pair;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.dataset.api.DataSet;
import org.nd4j.linalg.dataset.api.iterator.DataSetIterator;
import org.nd4j.linalg.factory.Nd4j;

/** The last layer at work in a DL4J network. */
final class LossLayerImpl extends AbstractLayer<SpecLayer> implements IOutputLayer {
  private static final long serialVersionUID = 1L;

  private transient @Nullable INDArray labels;

  /**
   * DL4J asks for the score after the backward pass. This spares computing the loss twice, and
   * stays on the device until then.
   */
  private transient @Nullable INDArray pendingLoss;

  /** For cross-entropy in floats, where helpers can run. */
  private final transient @Nullable CrossEntropyHelper helper;

  LossLayerImpl(NeuralNetConfiguration conf, DataType type) {
    super(conf, type);
    helper =
        ((SpecLayer) conf.getLayer()).spec() instanceof CrossEntropySpec entropy
                && type == DataType.FLOAT
                && Backend.helpersCanReadArrays()
            ? new CrossEntropyHelper(entropy)
            : null;
  }

  private LossSpec spec() {
    return (LossSpec) layerConf().spec();
  }

  /** The input as [batch, frames, values], in at least the precision of floats. */
  private INDArray logits() {
    layerConf().requireInput(input, maskArray, layerId());
    return layerConf()
        .swapIfChannelsFirst(input)
        .castTo(dataType == DataType.DOUBLE ? dataType : DataType.FLOAT);
  }

  private Loss loss() {
    assertInputSet(true);
    INDArray logits = logits();
    if (labels == null || !labels.equalShapes(input)) {
      throw new IllegalArgumentException(
          "expected labels of "
              + Arrays.toString(input.shape())
              + ", not "
              + (labels == null ? "none" : Arrays.toString(labels.shape()))
              + " "
              + layerId());
    }
    INDArray targets = layerConf().swapIfChannelsFirst(labels);
    return helper == null
        ? Loss.of(spec(), logits, targets, maskArray)
        : lossOnHelper(helper, logits, targets);
  }

  private Loss lossOnHelper(CrossEntropyHelper entropy, INDArray logits, INDArray targets) {
    int batch = (int) logits.size(0);
    int frames = (int) logits.size(1);
    float[] weights = Nd4jArrays.floats(Loss.frameWeights(logits, maskArray));
    INDArray gradient = Nd4j.createUninitialized(DataType.FLOAT, logits.shape(), 'c');
    double[] losses =
        ArrayHelper.losses(
            entropy,
            Nd4jArrays.packed(logits),
            Nd4jArrays.packed(targets.castTo(DataType.FLOAT)),
            weights,
            gradient);
    float[] shares = new float[batch];
    for (int example = 0; example < batch; example++) {
      shares[example] =
          (float) Arrays.stream(losses, example * frames, (example + 1) * frames).sum();
    }
    return new Loss(Nd4j.createFromArray(shares), gradient);
  }

  private INDArray probabilities() {
    if (helper == null) {
      return Loss.activate(spec(), logits());
    }
    INDArray logits = Nd4jArrays.packed(logits());
    INDArray probabilities = logits.ulike();
    ArrayHelper.activate(helper, logits, probabilities);
    return probabilities;
  }

  private INDArray inDl4jForm(INDArray result, ArrayType role, LayerWorkspaceMgr memory) {
    return memory
        .createUninitialized(role, dataType, input.shape(), 'c')
        .assign(layerConf().swapIfChannelsFirst(result));
  }

  /** Masked frames give zeros, as in DL4J's own output layers. */
  @Override
  public INDArray activate(boolean training, LayerWorkspaceMgr memory) {
    assertInputSet(false);
    EvaluationGuard.check(layerConf());
    INDArray output = probabilities();
    if (maskArray != null) {
      output =
          output.mul(
              maskArray.castTo(output.dataType()).reshape('c', output.size(0), output.size(1), 1));
    }
    return inDl4jForm(output, ArrayType.ACTIVATIONS, memory);
  }

  /**
   * DL4J's updater divides all gradients by the batch size unless {@code miniBatch} is off. Either
   * way the weights follow the gradient of the mean loss, in DL4J's own layers too.
   */
  @Override
  public Pair<Gradient, INDArray> backpropGradient(INDArray epsilon, LayerWorkspaceMgr memory) {
    Loss loss = loss();
    pendingLoss = loss.shares().sum().detach();
    INDArray gradient = conf.isMiniBatch() ? loss.gradient().muli(input.size(0)) : loss.gradient();
    return new Pair<>(
        new DefaultGradient(), inDl4jForm(gradient, ArrayType.ACTIVATION_GRAD, memory));
  }

  @Override
  public void setInput(INDArray newInput, LayerWorkspaceMgr memory) {
    super.setInput(newInput, memory);
    pendingLoss = null;
  }

  @Override
  public double computeScore(double regularisation, boolean training, LayerWorkspaceMgr memory) {
    try (INDArray mean = pendingLoss == null ? loss().shares().sum() : pendingLoss) {
      pendingLoss = null;
      return mean.getDouble(0) + regularisation;
    }
  }

  @Override
  public INDArray computeScoreForExamples(double regularisation, LayerWorkspaceMgr memory) {
    return memory.dup(
        ArrayType.ACTIVATIONS,
        loss()
            .shares()
            .mul(input.size(0))
            .addi(regularisation)
            .reshape(input.size(0), 1)
            .castTo(dataType));
  }

  @Override
  public boolean needsLabels() {
    return true;
  }

  @Override
  public void setLabels(INDArray newLabels) {
    labels = newLabels;
  }

  @Override
  public @Nullable INDArray getLabels() {
    return labels;
  }

  @Override
  @SuppressWarnings("deprecation") // DL4J's interface still demands it
  public int numLabels() {
    return layerConf().spec().outputs();
  }

  @Override
  public boolean isPretrainLayer() {
    return false;
  }

  /** The layer has no weights, and so no noise on them. */
  @Override
  public void clearNoiseWeightParams() {}

  @Override
  public double f1Score(DataSet data) {
    throw onlyInNetwork();
  }

  @Override
  public double f1Score(INDArray examples, INDArray truth) {
    throw onlyInNetwork();
  }

  @Override
  public int[] predict(INDArray examples) {
    throw onlyInNetwork();
  }

  @Override
  public List<String> predict(DataSet data) {
    throw onlyInNetwork();
  }

  @Override
  public void fit(DataSetIterator batches) {
    throw onlyInNetwork();
  }

  @Override
  public void fit(INDArray examples, INDArray truth) {
    throw onlyInNetwork();
  }

  @Override
  public void fit(DataSet data) {
    throw onlyInNetwork();
  }

  @Override
  public void fit(INDArray examples, int[] truth) {
    throw onlyInNetwork();
  }

  private static UnsupportedOperationException onlyInNetwork() {
    return new UnsupportedOperationException("a loss over sequences is no classifier on its own");
  }
}
