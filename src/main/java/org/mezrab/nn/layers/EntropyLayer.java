package org.mezrab.nn.layers;

import java.util.List;
import org.mezrab.nn.spec.CrossEntropySpec;
import org.nd4j.shade.jackson.annotation.JsonCreator;
import org.nd4j.shade.jackson.annotation.JsonProperty;

/** The DL4J configuration of the cross-entropy loss. */
public final class EntropyLayer extends SpecLayer {
  private static final long serialVersionUID = 1L;

  @JsonProperty private CrossEntropySpec spec;

  /** The layer that a description asks for. */
  @JsonCreator
  public EntropyLayer(@JsonProperty("spec") CrossEntropySpec spec) {
    this.spec = spec;
  }

  @Override
  public CrossEntropySpec spec() {
    return spec;
  }

  /** After a resized layer, the loss is one softmax, or all sigmoids if it had nothing else. */
  @Override
  public void setNIn(long inputs) {
    int size = Math.toIntExact(inputs);
    if (size != spec.inputs()) {
      spec =
          spec.groups().isEmpty()
              ? new CrossEntropySpec(List.of(), size, spec.weight())
              : new CrossEntropySpec(List.of(size), 0, spec.weight());
    }
  }
}
