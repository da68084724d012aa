package org.mezrab.io;

/** The JDK's incubating Vector API, which a JVM has only if it was started with that module. */
public final class VectorApi {
  /** Whether this JVM has it. If not, no class of {@code nn.simd} can be loaded. */
  public static final boolean IS_PRESENT =
      ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();

  private VectorApi() {}
}
