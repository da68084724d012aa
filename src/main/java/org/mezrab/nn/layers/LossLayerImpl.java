package org.mezrab.nn.layers;

import java.util.List;
import java.util.Objects;
import org.deeplearning4j.nn.api.layers.IOutputLayer;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.gradient.DefaultGradient;
import org.deeplearning4j.nn.gradient.Gradient;
import org.deeplearning4j.nn.layers.AbstractLayer;
import org.deeplearning4j.nn.workspace.ArrayType;
import org.deeplearning4j.nn.workspace.LayerWorkspaceMgr;
import org.jspecify.annotations.Nullable;
import org.mezrab.nn.ops.Loss;
import org.mezrab.nn.spec.LossSpec;
import org.nd4j.common.primitives.Pair;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.dataset.api.DataSet;
import org.nd4j.linalg.dataset.api.iterator.DataSetIterator;

/** The last layer at work in a DL4J network. */
final class LossLayerImpl extends AbstractLayer<SpecLayer> implements IOutputLayer {
  private static final long serialVersionUID = 1L;

  private transient @Nullable INDArray labels;

  /** DL4J asks for the score right after the gradient; this spares computing the loss twice. */
  private double pendingScore = Double.NaN;

  LossLayerImpl(NeuralNetConfiguration conf, DataType type) {
    super(conf, type);
  }

  private Loss loss() {
    assertInputSet(true);
    return Loss.of(
        (LossSpec) layerConf().spec(), input, Objects.requireNonNull(labels, "labels"), maskArray);
  }

  @Override
  public INDArray activate(boolean training, LayerWorkspaceMgr memory) {
    return memory.dup(
        ArrayType.ACTIVATIONS, Loss.activate((LossSpec) layerConf().spec(), input), 'c');
  }

  @Override
  public Pair<Gradient, INDArray> backpropGradient(INDArray epsilon, LayerWorkspaceMgr memory) {
    Loss loss = loss();
    pendingScore = loss.shares().sumNumber().doubleValue();
    return new Pair<>(
        new DefaultGradient(), memory.dup(ArrayType.ACTIVATION_GRAD, loss.gradient(), 'c'));
  }

  @Override
  public double computeScore(double regularisation, boolean training, LayerWorkspaceMgr memory) {
    double score =
        Double.isNaN(pendingScore) ? loss().shares().sumNumber().doubleValue() : pendingScore;
    pendingScore = Double.NaN;
    return score + regularisation;
  }

  @Override
  public INDArray computeScoreForExamples(double regularisation, LayerWorkspaceMgr memory) {
    return memory.dup(
        ArrayType.ACTIVATIONS,
        loss().shares().mul(input.size(0)).addi(regularisation).reshape(input.size(0), 1));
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
