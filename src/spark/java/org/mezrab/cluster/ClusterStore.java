package org.mezrab.cluster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.mezrab.io.InputException;
import org.mezrab.io.InputFiles;
import org.mezrab.train.CrossValidation;
import org.mezrab.train.Progress;
import org.mezrab.train.RunFolder;
import org.mezrab.train.RunStore;
import org.mezrab.train.Tuning;

/**
 * The run folders of a job, for its driver and its tasks. On a mounted file system they are used in
 * place; from any other they are restored, and each checkpoint is published.
 *
 * @param out the job's folder, as its config names it
 * @param localOut where this machine works on that folder
 */
record ClusterStore(Storage storage, String out, Path localOut) implements RunStore {
  private static final Duration LOCK_POLL = Duration.ofMillis(200);

  /**
   * Refuses a remote folder whose files a job would overwrite, as {@link RunFolder} does a local
   * one.
   */
  void requireUsable() {
    boolean foreign =
        isRemote()
            && hasAny(RunFolder.MODEL, RunFolder.CONFIG)
            && !hasAny(
                RunFolder.STATE,
                RemoteRun.CHECKPOINTS,
                Tuning.folder(0),
                CrossValidation.folder(0));
    if (foreign) {
      throw new InputException(
          out
              + ": is not a run folder, and holds files that a run would overwrite; choose another 'out'");
    }
  }

  @Override
  public RunFolder open(Path folder) {
    RunFolder locked = TaskContext.get() == null ? new RunFolder(folder) : awaitTwin(folder);
    try {
      if (isRemote()) {
        blameStorage(remote(folder)::restore);
      }
      return locked;
    } catch (RuntimeException e) {
      locked.close();
      throw e;
    }
  }

  /** The driver, when it is the one that trains, keeps the plain files up to date as well. */
  @Override
  public void saved(Path folder, Progress progress) {
    if (isRemote()) {
      blameStorage(() -> remote(folder).publish(progress));
      if (TaskContext.get() == null) {
        remote(folder).publishPlainFiles();
      }
    }
  }

  /** Brings a fold or a trial that has ended to the driver, and publishes its plain files. */
  void collect(String name) {
    if (!isRemote()) {
      return;
    }
    Path folder = localOut.resolve(name);
    RunFolder locked = awaitTwin(folder);
    try (locked) {
      if (remote(folder).restore()) {
        remote(folder).publishPlainFiles();
      }
    }
  }

  /** Publishes the plain files of the job's own run, as the driver has left them. */
  void publishOwnRun() {
    if (isRemote()) {
      remote(localOut).publishPlainFiles();
    }
  }

  /** Publishes a file that the driver has written into the job's folder. */
  void publish(Path file) {
    if (isRemote()) {
      storage.upload(file, out);
    }
  }

  /**
   * Publishes all such files of a search or a cross-validation. They can be made again from its
   * runs.
   */
  void publishSummaries() {
    try (Stream<Path> files = isRemote() ? Files.list(localOut) : Stream.empty()) {
      files
          .filter(file -> Files.isRegularFile(file) && !InputFiles.name(file).startsWith("."))
          .forEach(this::publish);
    } catch (IOException e) {
      throw new InputException(localOut, e);
    }
  }

  /**
   * Locks a folder that another attempt at the same task may hold. To fail would count against the
   * task, so it waits: either Spark stops this attempt when the other succeeds, or it resumes from
   * where the other ended.
   */
  private static RunFolder awaitTwin(Path folder) {
    Optional<RunFolder> locked = RunFolder.ifFree(folder);
    if (locked.isEmpty()) {
      PerExecutor.LOG.warn(folder + ": waiting for the run that is using this folder");
    }
    while (locked.isEmpty()) {
      TaskContext task = TaskContext.get();
      if (task != null && task.isInterrupted()) {
        throw new CancellationException("the task was stopped");
      }
      Storage.pause(LOCK_POLL);
      locked = RunFolder.ifFree(folder);
    }
    return locked.get();
  }

  /**
   * A trial must not take a fault of the store, such as a checkpoint that its twin just deleted,
   * for one of its settings.
   */
  private static void blameStorage(Runnable work) {
    try {
      work.run();
    } catch (InputException e) {
      throw new StorageException(String.valueOf(e.getMessage()), e);
    }
  }

  private RemoteRun remote(Path folder) {
    String name = localOut.relativize(folder).toString();
    return new RemoteRun(storage, name.isEmpty() ? out : out + "/" + name, folder);
  }

  private boolean isRemote() {
    return storage.inPlace(out).isEmpty();
  }

  private boolean hasAny(String... names) {
    return Stream.of(names).anyMatch(name -> storage.exists(out + "/" + name));
  }
}
