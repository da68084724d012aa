package org.mezrab.nn.layers;

import org.mezrab.nn.spec.HingeSpec;
import org.nd4j.shade.jackson.annotation.JsonCreator;
import org.nd4j.shade.jackson.annotation.JsonProperty;

/** The DL4J configuration of the multi-class hinge loss. */
public final class HingeLayer extends SpecLayer {
  private static final long serialVersionUID = 1L;

  @JsonProperty private HingeSpec spec;

  /** The layer that a description asks for. */
  @JsonCreator
  public HingeLayer(@JsonProperty("spec") HingeSpec spec) {
    this.spec = spec;
  }

  @Override
  public HingeSpec spec() {
    return spec;
  }

  @Override
  public void setNIn(long inputs) {
    spec = new HingeSpec(Math.toIntExact(inputs), spec.softness());
  }
}
