package org.mezrab.nn.layers;

import org.mezrab.nn.spec.NormSpec;
import org.nd4j.shade.jackson.annotation.JsonCreator;
import org.nd4j.shade.jackson.annotation.JsonProperty;

/** The DL4J configuration of layer normalisation. */
public final class NormLayer extends SpecLayer {
  private static final long serialVersionUID = 1L;

  @JsonProperty private final NormSpec spec;

  /** The layer that a description asks for. */
  @JsonCreator
  public NormLayer(@JsonProperty("spec") NormSpec spec) {
    this.spec = spec;
  }

  @Override
  public NormSpec spec() {
    return spec;
  }
}
