package org.mezrab.nn.layers;

import org.mezrab.nn.spec.CrossEntropySpec;
import org.nd4j.shade.jackson.annotation.JsonCreator;
import org.nd4j.shade.jackson.annotation.JsonProperty;

/** The DL4J configuration of the cross-entropy loss. */
public final class EntropyLayer extends SpecLayer {
  private static final long serialVersionUID = 1L;

  @JsonProperty private final CrossEntropySpec spec;

  /** The layer that a description asks for. */
  @JsonCreator
  public EntropyLayer(@JsonProperty("spec") CrossEntropySpec spec) {
    this.spec = spec;
  }

  @Override
  public CrossEntropySpec spec() {
    return spec;
  }
}
