package org.mezrab.nn.backend;

import java.util.List;

/** What has to be known of CUDA before ND4J may start on it. */
interface CudaRuntime {
  /** A GPU, with its compute capability. */
  record Card(int major, int minor) {}

  /** Whether an NVIDIA driver seems to be installed. This loads nothing. */
  boolean hasDriver();

  /** The GPUs that CUDA shows, in its order; at least one. */
  List<Card> cards() throws UnusableException;

  /** Loads ND4J's kernels and the libraries that they call. */
  void loadKernels() throws UnusableException;

  /** Opens one of the GPUs, which fails if it is full or another process has it alone. */
  void open(int card) throws UnusableException;

  /** Says, in part of a line, what is missing. */
  final class UnusableException extends Exception {
    private static final long serialVersionUID = 1L;

    UnusableException(String reason) {
      super(reason);
    }
  }
}
