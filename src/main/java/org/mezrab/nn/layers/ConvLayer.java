package org.mezrab.nn.layers;

import org.mezrab.nn.spec.ConvSpec;
import org.nd4j.shade.jackson.annotation.JsonCreator;
import org.nd4j.shade.jackson.annotation.JsonProperty;

/** The DL4J configuration of a convolution over time and pitch. */
public final class ConvLayer extends SpecLayer {
  private static final long serialVersionUID = 1L;

  @JsonProperty private final ConvSpec spec;

  /** The layer that a description asks for. */
  @JsonCreator
  public ConvLayer(@JsonProperty("spec") ConvSpec spec) {
    this.spec = spec;
  }

  @Override
  public ConvSpec spec() {
    return spec;
  }
}
