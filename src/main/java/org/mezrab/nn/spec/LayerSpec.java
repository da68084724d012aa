package org.mezrab.nn.spec;

import java.io.Serializable;
import java.util.List;

/** A layer's sizes and options. Every layer takes and gives arrays of [batch, frames, values]. */
public sealed interface LayerSpec extends Serializable
    permits FrameSpec, ConvSpec, BtcSpec, NormSpec, LossSpec {
  /** The most values that a frame may have. */
  int WIDEST = 16_384;

  /** The constant that stands for this record in switches. */
  LayerKind kind();

  /** Values in a frame of the input. */
  int inputs();

  /** Values in a frame of the output. */
  int outputs();

  /** The weight arrays, in the order in which they are stored. */
  List<Param> params();

  /** The number of weights. */
  default long size() {
    return params().stream().mapToLong(Param::size).sum();
  }

  /** Where a named array starts among the layer's weights. */
  default int offset(String name) {
    int offset = 0;
    for (Param param : params()) {
      if (param.name().equals(name)) {
        return offset;
      }
      offset += (int) param.size();
    }
    throw new IllegalArgumentException("no weights named " + name);
  }

  /** Where a layer's weights start among those of all the layers. */
  static int start(List<LayerSpec> layers, int layer) {
    return (int) layers.stream().limit(layer).mapToLong(LayerSpec::size).sum();
  }
}
