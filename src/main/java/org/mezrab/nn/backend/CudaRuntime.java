package org.mezrab.nn.backend;

/** What has to be known of CUDA before ND4J may start on it. */
interface CudaRuntime {
  /** A GPU, with its compute capability. */
  record Card(int major, int minor) {}

  /** Whether an NVIDIA driver seems to be installed. This loads nothing. */
  boolean hasDriver();

  /** The first GPU that CUDA shows. */
  Card firstCard() throws UnusableException;

  /** Loads ND4J's kernels and the libraries that they call, and opens the GPU. */
  void loadKernels() throws UnusableException;

  /** Says, in part of a line, what is missing. */
  final class UnusableException extends Exception {
    private static final long serialVersionUID = 1L;

    UnusableException(String reason) {
      super(reason);
    }
  }
}
