package org.mezrab.nn.layers;

import java.util.Arrays;
import java.util.Collection;
import org.deeplearning4j.exception.DL4JInvalidConfigException;
import org.deeplearning4j.nn.api.Layer;
import org.deeplearning4j.nn.api.ParamInitializer;
import org.deeplearning4j.nn.conf.InputPreProcessor;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.conf.RNNFormat;
import org.deeplearning4j.nn.conf.inputs.InputType;
import org.deeplearning4j.nn.conf.layers.FeedForwardLayer;
import org.deeplearning4j.nn.conf.memory.LayerMemoryReport;
import org.deeplearning4j.optimize.api.TrainingListener;
import org.jspecify.annotations.Nullable;
import org.mezrab.nn.spec.BtcSpec;
import org.mezrab.nn.spec.ConvSpec;
import org.mezrab.nn.spec.CrossEntropySpec;
import org.mezrab.nn.spec.FrameSpec;
import org.mezrab.nn.spec.HingeSpec;
import org.mezrab.nn.spec.LayerSpec;
import org.mezrab.nn.spec.LossSpec;
import org.mezrab.nn.spec.NormSpec;
import org.nd4j.linalg.activations.impl.ActivationIdentity;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.shade.jackson.annotation.JsonIgnoreProperties;
import org.nd4j.shade.jackson.annotation.JsonInclude;
import org.nd4j.shade.jackson.annotation.JsonProperty;

/**
 * The DL4J configuration of a layer that a {@link LayerSpec} describes. Arrays are in DL4J's NWC
 * format, [batch, frames, values], unless NCW is asked for.
 */
@JsonIgnoreProperties({"nin", "nout", "timeDistributedFormat", "rnnDataFormat"})
public abstract class SpecLayer extends FeedForwardLayer {
  private static final long serialVersionUID = 1L;

  @JsonProperty
  @JsonInclude(JsonInclude.Include.NON_DEFAULT)
  private boolean channelsFirst;

  /** DL4J's builder fills in the settings that are null or NaN from those of the network. */
  @SuppressWarnings("NullAway")
  SpecLayer() {
    activationFn = new ActivationIdentity();
    biasInit = Double.NaN;
    gradientNormalization = null;
    gradientNormalizationThreshold = Double.NaN;
  }

  /** The configuration for a description. */
  public static SpecLayer of(LayerSpec spec) {
    return switch (spec.kind()) {
      case FRAME -> new FrameLayer((FrameSpec) spec);
      case CONV -> new ConvLayer((ConvSpec) spec);
      case BTC -> new BtcLayer((BtcSpec) spec);
      case NORM -> new NormLayer((NormSpec) spec);
      case CROSS_ENTROPY -> new EntropyLayer((CrossEntropySpec) spec);
      case HINGE -> new HingeLayer((HingeSpec) spec);
    };
  }

  /** The description. */
  public abstract LayerSpec spec();

  /** The layout of the layer's input and output, and of a loss's labels. */
  public RNNFormat getRnnDataFormat() {
    return channelsFirst ? RNNFormat.NCW : RNNFormat.NWC;
  }

  /** Chooses NWC, [batch, frames, values], or NCW, [batch, values, frames]. */
  public void setRnnDataFormat(RNNFormat format) {
    channelsFirst = format == RNNFormat.NCW;
  }

  /** A view that leads from the layer's layout to NWC, or back. */
  final INDArray swapIfChannelsFirst(INDArray array) {
    return channelsFirst ? array.permute(0, 2, 1) : array;
  }

  /** Refuses an array or a mask of the wrong shape. {@code place} names what is refused. */
  final void requireInput(INDArray array, @Nullable INDArray mask, String place) {
    if (array.rank() != 3 || array.size(channelsFirst ? 1 : 2) != getNIn()) {
      String expected = channelsFirst ? getNIn() + ", frames" : "frames, " + getNIn();
      throw new IllegalArgumentException(
          "expected [batch, "
              + expected
              + "], not "
              + Arrays.toString(array.shape())
              + " "
              + place);
    }
    long[] frames = {array.size(0), array.size(channelsFirst ? 2 : 1)};
    if (mask != null && !Arrays.equals(mask.shape(), frames)) {
      throw new IllegalArgumentException(
          "expected a mask of [batch, frames], "
              + Arrays.toString(frames)
              + ", not "
              + Arrays.toString(mask.shape())
              + " "
              + place);
    }
  }

  @Override
  public long getNIn() {
    return spec().inputs();
  }

  @Override
  public long getNOut() {
    return spec().outputs();
  }

  /** Transfer learning resizes layers with this. Those that can follow override it. */
  @Override
  public void setNIn(long inputs) {
    if (inputs != getNIn()) {
      throw refusal(
          "takes "
              + getNIn()
              + " values and cannot be resized to take "
              + inputs
              + "; add a new layer in its place");
    }
  }

  /** The layer takes the input's layout. The description fixes its size. */
  @Override
  public void setNIn(InputType input, boolean override) {
    if (!(input instanceof InputType.InputTypeRecurrent sequence)
        || sequence.getSize() != getNIn()) {
      throw refusal("takes sequences of " + getNIn() + " values, not " + input);
    }
    setRnnDataFormat(sequence.getFormat());
  }

  @Override
  public void setNOut(long outputs) {
    if (outputs != getNOut()) {
      throw refusal(
          "gives as many values as it takes, "
              + getNIn()
              + ", not "
              + outputs
              + "; use nOutReplace on a FrameLayer");
    }
  }

  final DL4JInvalidConfigException refusal(String reason) {
    String name = layerName == null ? "" : " '" + layerName + "'";
    return new DL4JInvalidConfigException(getClass().getSimpleName() + name + " " + reason);
  }

  @Override
  public Layer instantiate(
      NeuralNetConfiguration conf,
      Collection<TrainingListener> listeners,
      int index,
      INDArray view,
      boolean initialise,
      DataType type) {
    if (!(activationFn instanceof ActivationIdentity)) {
      throw refusal(
          "has its own activations and cannot take "
              + activationFn
              + "; set the activation on the layers that you add");
    }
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
        getRnnDataFormat());
  }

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
    return other instanceof SpecLayer layer
        && spec().equals(layer.spec())
        && channelsFirst == layer.channelsFirst
        && super.equals(other);
  }

  @Override
  public int hashCode() {
    return spec().hashCode();
  }

  /**
   * Tells the lowest layer that learns that nobody will read the gradient of its input, which it
   * may then leave undefined.
   */
  public static void skipInputGradient(org.deeplearning4j.nn.api.Layer layer) {
    ((LayerImpl) layer).skipInputGradient();
  }
}
