package org.mezrab.train;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.mezrab.io.Archive;
import org.mezrab.io.AtomicFiles;
import org.mezrab.io.Csv;
import org.mezrab.io.InputException;
import org.mezrab.io.Json;
import org.mezrab.io.Limits;
import org.mezrab.io.Matrix;
import org.mezrab.io.Npy;
import org.mezrab.io.Numbers;
import org.mezrab.model.Bundle;

/**
 * A run's folder, held under a lock that the system releases when the process ends, however it
 * ends.
 */
public final class RunFolder implements AutoCloseable {
  /** The best bundle. */
  public static final String MODEL = "model.zip";

  /** A fine-tuned bundle that was worse than its base model, which then stands in as the best. */
  public static final String REJECTED = "rejected.zip";

  /** What a run resumes from. */
  public static final String STATE = "state.zip";

  /** Every setting of the run. */
  public static final String CONFIG = "config.yaml";

  /** The scores of each epoch. */
  public static final String METRICS = "metrics.csv";

  private static final String PROGRESS = "progress.json";
  private static final String WEIGHTS = "weights.npy";
  private static final String OPTIMISER = "optimiser.npy";
  private static final String LOCK = ".lock";

  /**
   * Closing a second channel to a lock file would release the lock, so this JVM's own are listed
   * here.
   */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path folder;
  private final Lock lock;

  private record Lock(Path realPath, FileChannel channel) {}

  /** What is saved to resume from: the weights, and the optimiser's state, each as one row. */
  public record State(Progress progress, Matrix weights, Matrix optimiser) {}

  /** Creates and locks the folder. */
  public RunFolder(Path folder) {
    this(
        folder,
        lock(folder)
            .orElseThrow(() -> new InputException(folder, "another run is using this folder")));
  }

  private RunFolder(Path folder, Lock lock) {
    this.folder = folder;
    this.lock = lock;
    AtomicFiles.sweep(folder);
  }

  /** Creates and locks the folder, unless another run is using it. */
  public static Optional<RunFolder> ifFree(Path folder) {
    return lock(folder).map(lock -> new RunFolder(folder, lock));
  }

  private static Optional<Lock> lock(Path folder) {
    AtomicFiles.createFolder(folder);
    if (!Files.exists(folder.resolve(LOCK))
        && !Files.exists(folder.resolve(STATE))
        && Stream.of(MODEL, CONFIG).anyMatch(name -> Files.exists(folder.resolve(name)))) {
      throw new InputException(
          folder,
          "is not a run folder, and holds files that a run would overwrite; choose another 'out'");
    }
    try {
      return acquire(folder, folder.toRealPath());
    } catch (IOException e) {
      throw new InputException(folder, e);
    }
  }

  private static Optional<Lock> acquire(Path folder, Path realPath) throws IOException {
    if (HELD.add(realPath)) {
      boolean locked = false;
      try {
        FileChannel channel =
            FileChannel.open(
                folder.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        locked = channel.tryLock() != null;
        if (locked) {
          return Optional.of(new Lock(realPath, channel));
        }
        channel.close();
      } finally {
        if (!locked) {
          HELD.remove(realPath);
        }
      }
    }
    return Optional.empty();
  }

  /** A file in the folder. */
  public Path file(String name) {
    return folder.resolve(name);
  }

  /** The saved state, if there is one. */
  public Optional<State> state() {
    Path file = file(STATE);
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    Archive archive = Archive.read(file);
    JsonNode progress = Json.parse(file, archive.text(file, PROGRESS));
    Json.requireFormat(file, progress.path("format"), Progress.FORMAT);
    return Optional.of(
        new State(
            Json.bind(file, progress, Progress.class),
            Npy.parse(file, archive.bytes(file, WEIGHTS)),
            Npy.parse(file, archive.bytes(file, OPTIMISER))));
  }

  /** Sets the best bundle aside, and puts another in its place. */
  void reject(Bundle replacement) {
    AtomicFiles.write(file(REJECTED), Limits.read(file(MODEL), Limits.ARCHIVE_BYTES));
    replacement.archive().write(file(MODEL));
  }

  /** Undoes {@link #reject}, so that a run can go on and be judged anew. */
  void reinstate() {
    try {
      if (Files.exists(file(REJECTED))) {
        Files.move(file(REJECTED), file(MODEL), StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException e) {
      throw new InputException(file(REJECTED), e);
    }
  }

  void save(State state) {
    Archive archive = new Archive();
    archive.put(PROGRESS, Json.pretty(state.progress));
    archive.put(WEIGHTS, Npy.format(state.weights));
    archive.put(OPTIMISER, Npy.format(state.optimiser));
    archive.write(file(STATE));
  }

  void saveMetrics(List<Epoch> epochs) {
    // A run that an earlier release began may lack some scores in its first epochs.
    List<String> keys =
        epochs.stream().flatMap(epoch -> epoch.validation().keySet().stream()).distinct().toList();
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        Stream.concat(Stream.of("epoch", "loss", "learning_rate", "seconds"), keys.stream())
            .toList());
    for (Epoch e : epochs) {
      rows.add(
          Stream.concat(
                  Stream.of(
                      "" + e.epoch(),
                      Numbers.fixed(e.loss(), 6),
                      Numbers.fixed(e.rate(), 9),
                      Numbers.fixed(e.seconds(), 1)),
                  keys.stream()
                      .map(e.validation()::get)
                      .map(value -> value == null ? "" : Numbers.fixed(value, 6)))
              .toList());
    }
    AtomicFiles.write(file(METRICS), Csv.format(rows));
  }

  @Override
  public void close() {
    try {
      lock.channel.close();
    } catch (IOException e) {
      throw new InputException(folder, e);
    } finally {
      HELD.remove(lock.realPath);
    }
  }
}
