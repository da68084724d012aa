package org.mezrab.nn.layers;

import java.util.Collection;
import org.deeplearning4j.nn.api.Layer;
import org.deeplearning4j.nn.api.ParamInitializer;
import org.deeplearning4j.nn.conf.InputPreProcessor;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.conf.RNNFormat;
import org.deeplearning4j.nn.conf.inputs.InputType;
import org.deeplearning4j.nn.conf.layers.BaseLayer;
import org.deeplearning4j.nn.conf.memory.LayerMemoryReport;
import org.deeplearning4j.optimize.api.TrainingListener;
import org.jspecify.annotations.Nullable;
import org.mezrab.nn.spec.BtcSpec;
import org.mezrab.nn.spec.CrossEntropySpec;
import org.mezrab.nn.spec.FrameSpec;
import org.mezrab.nn.spec.HingeSpec;
import org.mezrab.nn.spec.LayerSpec;
import org.mezrab.nn.spec.LossSpec;
import org.mezrab.nn.spec.NormSpec;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * The DL4J configuration of a layer that a {@link LayerSpec} describes. Arrays are in DL4J's NWC
 * format.
 */
public abstract class SpecLayer extends BaseLayer {
  private static final long serialVersionUID = 1L;

  SpecLayer() {}

  /** The configuration for a description. */
  public static SpecLayer of(LayerSpec spec) {
    return switch (spec.kind()) {
      case FRAME -> new FrameLayer((FrameSpec) spec);
      case BTC -> new BtcLayer((BtcSpec) spec);
      case NORM -> new NormLayer((NormSpec) spec);
      case CROSS_ENTROPY -> new EntropyLayer((CrossEntropySpec) spec);
      case HINGE -> new HingeLayer((HingeSpec) spec);
    };
  }

  /** The description. */
  public abstract LayerSpec spec();

  @Override
  public Layer instantiate(
      NeuralNetConfiguration conf,
      Collection<TrainingListener> listeners,
      int index,
      INDArray view,
      boolean initialise,
      DataType type) {
    Layer layer =
        spec() instanceof LossSpec ? new LossLayerImpl(conf, type) : new LayerImpl(conf, type);
    layer.setListeners(listeners);
    layer.setIndex(index);
    if (!(spec() instanceof LossSpec)) {
      layer.setParamsViewArray(view);
      layer.setParamTable(initializer().init(conf, view, initialise));
    }
    return layer;
  }

  @Override
  public ParamInitializer initializer() {
    return new SpecParams(spec());
  }

  @Override
  public InputType getOutputType(int index, InputType input) {
    return InputType.recurrent(
        spec().outputs(),
        input instanceof InputType.InputTypeRecurrent r ? r.getTimeSeriesLength() : -1,
        RNNFormat.NWC);
  }

  /** The description fixes the input's size. */
  @Override
  public void setNIn(InputType input, boolean override) {}

  @Override
  public @Nullable InputPreProcessor getPreProcessorForInputType(InputType input) {
    return null;
  }

  @Override
  public boolean isPretrainParam(String name) {
    return false;
  }

  @Override
  public LayerMemoryReport getMemoryReport(InputType input) {
    long updater = getIUpdater() == null ? 0 : getIUpdater().stateSize(spec().size());
    return new LayerMemoryReport.Builder(layerName, getClass(), input, getOutputType(0, input))
        .standardMemory(spec().size(), updater)
        .workingMemory(0, 0, 0, 0)
        .cacheMemory(0, 0)
        .build();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SpecLayer layer && spec().equals(layer.spec()) && super.equals(other);
  }

  @Override
  public int hashCode() {
    return spec().hashCode();
  }
}
