package org.mezrab.nn.layers;

import org.mezrab.nn.spec.BtcSpec;
import org.nd4j.shade.jackson.annotation.JsonCreator;
import org.nd4j.shade.jackson.annotation.JsonProperty;

/** The DL4J configuration of a layer of the bidirectional transformer. */
public final class BtcLayer extends SpecLayer {
  private static final long serialVersionUID = 1L;

  @JsonProperty private final BtcSpec spec;

  /** The layer that a description asks for. */
  @JsonCreator
  public BtcLayer(@JsonProperty("spec") BtcSpec spec) {
    this.spec = spec;
  }

  @Override
  public BtcSpec spec() {
    return spec;
  }
}
