package org.mezrab.nn.backend;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Whether CUDA can be used. It looks once, since libraries load once in a JVM. */
final class CudaCheck {
  // ND4J's library has kernels for these compute capabilities, and no code to compile for others.
  private static final int OLDEST = 37;
  private static final int NEWEST = 89;

  private final CudaRuntime runtime;
  private final BooleanSupplier startNd4j;
  private boolean looked;
  private @Nullable String lack;

  /** {@code startNd4j} tells whether ND4J took the GPU. */
  CudaCheck(CudaRuntime runtime, BooleanSupplier startNd4j) {
    this.runtime = runtime;
    this.startNd4j = startNd4j;
  }

  boolean hasDriver() {
    return runtime.hasDriver();
  }

  /** What stands in the way. If nothing does, ND4J is running on the GPU afterwards. */
  synchronized Optional<String> lack() {
    if (!looked) {
      looked = true;
      try {
        look();
      } catch (CudaRuntime.UnusableException e) {
        lack = e.getMessage();
      }
    }
    return Optional.ofNullable(lack);
  }

  /** ND4J comes last: it prints a stack trace if CUDA fails, and cannot be started twice. */
  private void look() throws CudaRuntime.UnusableException {
    if (!runtime.hasDriver()) {
      throw new CudaRuntime.UnusableException("no NVIDIA driver was found");
    }
    List<CudaRuntime.Card> cards = runtime.cards();
    for (int index = 0; index < cards.size(); index++) {
      requireKernels(cards, index);
    }
    runtime.loadKernels();
    for (int index = 0; index < cards.size(); index++) {
      open(cards, index);
    }
    boolean onGpu;
    try {
      onGpu = startNd4j.getAsBoolean();
    } catch (LinkageError e) {
      throw new CudaRuntime.UnusableException(
          "ND4J does not start on the GPU: " + InstalledCuda.firstCause(e));
    }
    if (!onGpu) {
      throw new CudaRuntime.UnusableException(
          "ND4J has loaded its CPU backend, and cannot change within a JVM");
    }
  }

  private static void requireKernels(List<CudaRuntime.Card> cards, int index)
      throws CudaRuntime.UnusableException {
    CudaRuntime.Card card = cards.get(index);
    int capability = 10 * card.major() + card.minor();
    if (capability < OLDEST || capability > NEWEST) {
      throw unusable(
          cards,
          index,
          "has compute capability "
              + card.major()
              + "."
              + card.minor()
              + ", and ND4J has kernels for 3.7 to 8.x only");
    }
  }

  private void open(List<CudaRuntime.Card> cards, int index) throws CudaRuntime.UnusableException {
    try {
      runtime.open(index);
    } catch (CudaRuntime.UnusableException e) {
      throw unusable(cards, index, "does not open: " + e.getMessage());
    }
  }

  /** ND4J opens every visible GPU at its start, so one bad card among several stops it. */
  private static CudaRuntime.UnusableException unusable(
      List<CudaRuntime.Card> cards, int index, String fault) {
    return new CudaRuntime.UnusableException(
        cards.size() == 1
            ? "the GPU " + fault + "; CUDA_VISIBLE_DEVICES chooses another, if there is one"
            : "visible GPU "
                + index
                + " "
                + fault
                + "; ND4J opens every visible GPU, so set CUDA_VISIBLE_DEVICES to a single one");
  }
}
