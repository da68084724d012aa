package org.mezrab.train;

import java.nio.file.Path;

/**
 * Keeps run folders. A cluster's store copies each checkpoint to where another machine can resume
 * it.
 */
public interface RunStore {
  /** The folders as they lie on this machine. */
  RunStore LOCAL = new RunStore() {};

  /** Locks a run's folder, with the state to resume from in it if there is one. */
  default RunFolder open(Path folder) {
    return new RunFolder(folder);
  }

  /** Called after each checkpoint, while the folder's files agree with each other. */
  default void saved(Path folder, Progress progress) {}
}
