package org.mezrab.io;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;

/** Writes a file whole or not at all: a hidden sibling is filled, synced, and renamed over it. */
public final class AtomicFiles {
  private static final String SUFFIX = ".mezrab-part";

  private AtomicFiles() {}

  /** Produces the bytes of a file. */
  @FunctionalInterface
  public interface Content {
    /** Writes everything to the stream, and leaves it open. */
    void writeTo(OutputStream out) throws IOException;
  }

  /** Writes UTF-8 text. */
  public static void write(Path file, String text) {
    write(file, text.getBytes(StandardCharsets.UTF_8));
  }

  /** Writes bytes. */
  public static void write(Path file, byte[] bytes) {
    write(file, out -> out.write(bytes));
  }

  /** Writes streamed content, creating the folders above the file. */
  public static void write(Path file, Content content) {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new InputException(file, "exists, and is not a regular file");
    }
    Path part = file.toAbsolutePath().resolveSibling("." + UUID.randomUUID() + SUFFIX);
    try {
      createFolder(InputFiles.folderOf(file));
      Files.createFile(part);
      // Unlike a channel, this stream is not closed by an interrupt, so a save is always finished.
      try (FileOutputStream stream = new FileOutputStream(part.toFile())) {
        OutputStream out = new BufferedOutputStream(stream, 1 << 16);
        content.writeTo(out);
        out.flush();
        stream.getFD().sync();
      }
      Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new InputException(file, e);
    } finally {
      part.toFile().delete();
    }
  }

  /** Creates a folder and those above it, unless it exists. */
  public static void createFolder(Path folder) {
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
    } catch (IOException e) {
      throw new InputException(folder, e);
    }
  }

  /** Deletes what killed writers left in a folder that the caller has to itself. */
  public static void sweep(Path folder) {
    try (DirectoryStream<Path> parts = Files.newDirectoryStream(folder, ".*" + SUFFIX)) {
      for (Path part : parts) {
        Files.deleteIfExists(part);
      }
    } catch (IOException e) {
      throw new InputException(folder, e);
    }
  }
}
