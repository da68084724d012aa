package org.mezrab.nn.spec;

import java.util.List;

/** The last layer of a network. It has no weights, and its labels have the shape of its input. */
public sealed interface LossSpec extends LayerSpec permits CrossEntropySpec, HingeSpec {
  @Override
  default int outputs() {
    return inputs();
  }

  @Override
  default List<Param> params() {
    return List.of();
  }
}
