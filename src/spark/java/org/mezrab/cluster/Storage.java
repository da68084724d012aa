package org.mezrab.cluster;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.ParentNotDirectoryException;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.apache.hadoop.security.AccessControlException;
import org.apache.spark.TaskContext;
import org.apache.spark.util.SerializableConfiguration;
import org.mezrab.io.AtomicFiles;
import org.mezrab.io.InputException;
import org.mezrab.io.InputFiles;
import org.mezrab.io.Limits;
import org.mezrab.train.data.Examples;

/**
 * Files on any Hadoop file system. A fault that will last, such as a missing file, is an {@link
 * InputException}; any other is a {@link StorageException}.
 */
final class Storage implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final String PART = ".part";
  private static final int DRIVER_ATTEMPTS = 4;
  private static final Duration FIRST_PAUSE = Duration.ofMillis(250);

  private final SerializableConfiguration configuration;

  Storage(Configuration configuration) {
    this.configuration = new SerializableConfiguration(configuration);
  }

  /** A file, and its path under the input that held it, without extension. */
  record Item(String path, String name) implements Serializable {}

  private interface Action<T> {
    T run(FileSystem system, Path path) throws IOException;
  }

  /**
   * Spark runs a failed task again, but never the driver, which therefore tries again by itself.
   */
  private <T> T on(String location, Action<T> action) {
    for (int attempt = 1; ; attempt++) {
      try {
        return once(location, action);
      } catch (StorageException e) {
        if (TaskContext.get() != null || attempt == DRIVER_ATTEMPTS) {
          throw e;
        }
        pause(FIRST_PAUSE.multipliedBy((long) attempt * attempt));
      }
    }
  }

  /**
   * The local system's checksum files would go stale whenever the shared code writes beside them.
   */
  private <T> T once(String location, Action<T> action) {
    try {
      Path path = new Path(location);
      FileSystem system = path.getFileSystem(configuration.value());
      return action.run(
          system instanceof LocalFileSystem local ? local.getRaw() : system,
          system.makeQualified(path));
    } catch (FileNotFoundException
        | AccessControlException
        | AccessDeniedException
        | ParentNotDirectoryException
        | UnsupportedFileSystemException
        | IllegalArgumentException e) {
      throw new InputException(location + ": " + e.getMessage());
    } catch (IOException | FSError e) {
      throw new StorageException(location + ": " + e.getMessage(), e);
    }
  }

  /** Sleeps. An interrupt, by which Spark stops a task, ends that with CancellationException. */
  static void pause(Duration time) {
    try {
      Thread.sleep(time.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    }
  }

  /** The location in full, so that it means the same on every machine. */
  String qualify(String location) {
    return on(location, (system, path) -> path.toString());
  }

  boolean exists(String location) {
    return on(location, FileSystem::exists);
  }

  /** When a file was last written, in milliseconds by its file system's clock. */
  long writtenAt(String location) {
    return on(location, (system, path) -> system.getFileStatus(path).getModificationTime());
  }

  boolean isFolder(String location) {
    return on(location, (system, path) -> system.getFileStatus(path).isDirectory());
  }

  /**
   * The file itself, or the files under a folder with one of the extensions; hidden ones are passed
   * over.
   */
  List<Item> list(String input, Set<String> extensions) {
    return on(
        input,
        (system, path) -> {
          List<Item> items = new ArrayList<>();
          if (system.getFileStatus(path).isDirectory()) {
            walk(system, path, "", extensions, items);
          } else {
            items.add(new Item(path.toString(), Examples.nameOf(path.getName())));
          }
          items.sort(Comparator.comparing(Item::path));
          return items;
        });
  }

  private static void walk(
      FileSystem system, Path folder, String prefix, Set<String> extensions, List<Item> items)
      throws IOException {
    for (FileStatus status : system.listStatus(folder)) {
      String name = status.getPath().getName();
      if (status.isDirectory() && !name.startsWith(".")) {
        walk(system, status.getPath(), prefix + name + "/", extensions, items);
      } else if (!name.startsWith(".")
          && extensions.contains(InputFiles.extension(InputFiles.path(name)))) {
        items.add(new Item(status.getPath().toString(), Examples.nameOf(prefix + name)));
      }
    }
  }

  byte[] read(String location) {
    return on(
        location,
        (system, path) -> {
          try (InputStream in = system.open(path)) {
            return in.readNBytes(Limits.ARCHIVE_BYTES);
          }
        });
  }

  /**
   * Writes a file whole, unless it is there: of two tasks that write one result, the first wins.
   */
  void create(String location, AtomicFiles.Content content) {
    write(location, content, false);
  }

  /**
   * Writes a file whole, over any that is there. Neither HDFS nor an object store renames onto a
   * file, so for a moment there is none: keep no only copy this way.
   */
  void replace(String location, AtomicFiles.Content content) {
    write(location, content, true);
  }

  /** Writes a hidden sibling and renames it, so that a file which exists is whole. */
  private void write(String location, AtomicFiles.Content content, boolean replace) {
    on(
        location,
        (system, path) -> {
          Path part = new Path(path.getParent(), "." + UUID.randomUUID() + PART);
          boolean renamed = false;
          try {
            try (OutputStream out = system.create(part)) {
              content.writeTo(out);
            }
            renamed = rename(system, part, path);
            if (!renamed && replace && system.delete(path, false)) {
              renamed = rename(system, part, path);
            }
            if (!renamed && !system.exists(path)) {
              throw new IOException("cannot be written");
            }
            return path;
          } finally {
            if (!renamed) {
              system.delete(part, false);
            }
          }
        });
  }

  /** When the target exists, HDFS returns false and S3A throws. */
  private static boolean rename(FileSystem system, Path from, Path to) throws IOException {
    try {
      return system.rename(from, to);
    } catch (FileAlreadyExistsException e) {
      return false;
    }
  }

  void delete(String location) {
    on(location, (system, path) -> system.delete(path, false));
  }

  /** The location itself if it is on the local file system. */
  Optional<java.nio.file.Path> inPlace(String location) {
    return on(
        location,
        (system, path) ->
            system.getUri().getScheme().equals("file")
                ? Optional.of(InputFiles.path(path.toUri().getPath()))
                : Optional.empty());
  }

  /** Copies a file or a folder to local disk, without the files that are still being written. */
  void download(String location, java.nio.file.Path target) {
    if (isFolder(location)) {
      AtomicFiles.createFolder(target);
      for (FileStatus child : on(location, FileSystem::listStatus)) {
        String name = child.getPath().getName();
        if (!name.endsWith(PART)) {
          download(child.getPath().toString(), target.resolve(name));
        }
      }
      return;
    }
    on(
        location,
        (system, path) -> {
          try (InputStream in = system.open(path)) {
            return Files.copy(in, target, StandardCopyOption.REPLACE_EXISTING);
          }
        });
  }

  /** Copies a local file into a folder, over any of its name. */
  void upload(java.nio.file.Path file, String folder) {
    replace(folder + "/" + InputFiles.name(file), out -> Files.copy(file, out));
  }

  /**
   * Does work on a local copy of one file, under its own name. Even a mounted file is copied, since
   * a decoder cannot tell a failed read from a damaged file.
   */
  <T> T withFile(String location, Function<java.nio.file.Path, T> work) {
    inPlace(location).ifPresent(Limits::sizeOfRegularFile);
    java.nio.file.Path folder = temporaryFolder();
    java.nio.file.Path copy = folder.resolve(new Path(location).getName());
    try {
      download(location, copy);
      return work.apply(copy);
    } catch (InputException e) {
      throw new InputException(String.valueOf(e.getMessage()).replace(copy.toString(), location));
    } finally {
      FileUtil.fullyDelete(folder.toFile());
    }
  }

  static java.nio.file.Path temporaryFolder() {
    try {
      return Files.createTempDirectory("mezrab");
    } catch (IOException e) {
      throw new StorageException("no temporary folder can be made: " + e.getMessage(), e);
    }
  }
}
