package org.mezrab.nn.layers;

import org.mezrab.nn.spec.FrameSpec;
import org.nd4j.shade.jackson.annotation.JsonCreator;
import org.nd4j.shade.jackson.annotation.JsonProperty;

/** The DL4J configuration of a dense layer over frames. */
public final class FrameLayer extends SpecLayer {
  private static final long serialVersionUID = 1L;

  @JsonProperty private final FrameSpec spec;

  /** The layer that a description asks for. */
  @JsonCreator
  public FrameLayer(@JsonProperty("spec") FrameSpec spec) {
    this.spec = spec;
  }

  @Override
  public FrameSpec spec() {
    return spec;
  }
}
