package org.mezrab.nn.layers;

import org.mezrab.nn.spec.FrameSpec;
import org.mezrab.nn.spec.WeightSharing;
import org.nd4j.shade.jackson.annotation.JsonCreator;
import org.nd4j.shade.jackson.annotation.JsonProperty;

/** The DL4J configuration of a dense layer over frames. */
public final class FrameLayer extends SpecLayer {
  private static final long serialVersionUID = 1L;

  @JsonProperty private FrameSpec spec;

  /** The layer that a description asks for. */
  @JsonCreator
  public FrameLayer(@JsonProperty("spec") FrameSpec spec) {
    this.spec = spec;
  }

  @Override
  public FrameSpec spec() {
    return spec;
  }

  @Override
  public void setNIn(long inputs) {
    resize(inputs, getNOut());
  }

  @Override
  public void setNOut(long outputs) {
    resize(getNIn(), outputs);
  }

  /** A pattern of shared weights is made for its sizes, so a resized layer shares none. */
  private void resize(long inputs, long outputs) {
    if (inputs == getNIn() && outputs == getNOut()) {
      return;
    }
    try {
      spec =
          new FrameSpec(
              Math.toIntExact(inputs),
              Math.toIntExact(outputs),
              spec.kernel(),
              WeightSharing.NONE,
              spec.bias(),
              spec.relu(),
              spec.timing(),
              spec.dropout());
    } catch (IllegalArgumentException e) {
      throw refusal("cannot be resized: " + e.getMessage());
    }
  }
}
