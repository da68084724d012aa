package org.mezrab.nn.spec;

/**
 * The kinds of layer. Code that treats them differently switches on this without a default, so a
 * new kind does not compile until it is handled everywhere.
 */
public enum LayerKind {
  FRAME("Frame", FrameSpec.class),
  CONV("Conv", ConvSpec.class),
  BTC("Btc", BtcSpec.class),
  NORM("Norm", NormSpec.class),
  CROSS_ENTROPY("Entropy", CrossEntropySpec.class),
  HINGE("Hinge", HingeSpec.class);

  private final String storedName;
  private final Class<? extends LayerSpec> specClass;

  LayerKind(String storedName, Class<? extends LayerSpec> specClass) {
    this.storedName = storedName;
    this.specClass = specClass;
  }

  /** The name of its DL4J class in bundles, without the "Layer" at the end. */
  public String storedName() {
    return storedName;
  }

  /** The record that describes such a layer. */
  public Class<? extends LayerSpec> specClass() {
    return specClass;
  }
}
