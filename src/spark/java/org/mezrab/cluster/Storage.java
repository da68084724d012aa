package org.mezrab.cluster;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.util.SerializableConfiguration;
import org.mezrab.io.AtomicFiles;
import org.mezrab.io.InputException;
import org.mezrab.io.InputFiles;
import org.mezrab.io.Limits;
import org.mezrab.train.data.Examples;

/**
 * Files on any Hadoop file system. Local ones are used in place; others are copied to and from
 * local disk.
 */
final class Storage implements Serializable {
  private static final long serialVersionUID = 1L;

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
   * The local system's checksum files would go stale whenever the shared code writes beside them.
   */
  private <T> T on(String location, Action<T> action) {
    try {
      Path path = new Path(location);
      FileSystem system = path.getFileSystem(configuration.value());
      return action.run(
          system instanceof LocalFileSystem local ? local.getRaw() : system,
          system.makeQualified(path));
    } catch (IOException | IllegalArgumentException e) {
      throw new InputException(location + ": " + e.getMessage());
    }
  }

  /** The location in full, so that it means the same on every machine. */
  String qualify(String location) {
    return on(location, (system, path) -> path.toString());
  }

  boolean exists(String location) {
    return on(location, FileSystem::exists);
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

  /** Writes a hidden sibling and renames it, so that a file which exists is whole. */
  void write(String location, byte[] bytes) {
    on(
        location,
        (system, path) -> {
          Path part = new Path(path.getParent(), "." + UUID.randomUUID() + ".part");
          try (OutputStream out = system.create(part)) {
            out.write(bytes);
          }
          if (!system.rename(part, path)
              && !(system.delete(path, false) && system.rename(part, path))) {
            throw new IOException("cannot be written");
          }
          return path;
        });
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

  /** Copies a file or a folder, if it exists, to local disk. */
  void download(String location, java.nio.file.Path target) {
    on(
        location,
        (system, path) -> {
          AtomicFiles.createFolder(InputFiles.folderOf(target));
          return system.exists(path)
              && FileUtil.copy(system, path, target.toFile(), false, configuration.value());
        });
  }

  /** Copies the visible files directly in a local folder into a remote one. */
  void upload(java.nio.file.Path folder, String location) {
    for (File file :
        Objects.requireNonNullElse(
            folder.toFile().listFiles(f -> f.isFile() && !f.getName().startsWith(".")),
            new File[0])) {
      write(location + "/" + file.getName(), Limits.read(file.toPath(), Limits.ARCHIVE_BYTES));
    }
  }

  /** Does work on a local view of one file, under its own name. */
  <T> T withFile(String location, Function<java.nio.file.Path, T> work) {
    return inPlace(location)
        .map(work)
        .orElseGet(
            () -> {
              java.nio.file.Path folder = temporaryFolder();
              try {
                java.nio.file.Path copy = folder.resolve(new Path(location).getName());
                download(location, copy);
                return work.apply(copy);
              } finally {
                FileUtil.fullyDelete(folder.toFile());
              }
            });
  }

  static java.nio.file.Path temporaryFolder() {
    try {
      return Files.createTempDirectory("mezrab");
    } catch (IOException e) {
      throw new InputException("no temporary folder can be made: " + e.getMessage());
    }
  }
}
