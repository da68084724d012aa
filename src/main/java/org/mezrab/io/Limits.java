package org.mezrab.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;

/** The largest inputs that are accepted. Each is checked before memory is spent on the input. */
public final class Limits {
  /** Length of one recording, in seconds. */
  public static final int AUDIO_SECONDS = 12 * 3600;

  /** Size of one text or MIDI file. */
  public static final int TEXT_BYTES = 64 << 20;

  /** Depth of nesting in JSON, YAML and checkpoints. */
  public static final int NESTING = 64;

  /** Values in one array, or weights in one network. */
  public static final int TENSOR_VALUES = 100_000_000;

  /** Unpacked size of one bundle or checkpoint. */
  public static final int ARCHIVE_BYTES = 512 << 20;

  private Limits() {}

  /** Reads a whole regular file of at most {@code limit} bytes. */
  public static byte[] read(Path file, int limit) {
    try {
      long size = sizeOfRegularFile(file);
      if (size > limit) {
        throw new InputException(file, "larger than the limit of " + (limit >> 20) + " MB");
      }
      requireHeap(file, 3 * size);
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw new InputException(file, e);
    }
  }

  /** The size of a file; folders, pipes and devices are refused. */
  public static long sizeOfRegularFile(Path file) {
    try {
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      if (!attributes.isRegularFile()) {
        throw new InputException(
            file,
            attributes.isDirectory() ? "a folder, where a file is needed" : "not a regular file");
      }
      return attributes.size();
    } catch (IOException e) {
      throw new InputException(file, e);
    }
  }

  /** Refuses a file whose contents could never fit in this JVM's heap. */
  public static void requireHeap(Path file, long bytes) {
    if (bytes > Runtime.getRuntime().maxMemory()) {
      throw new InputException(
          file, "needs " + (bytes >> 20) + " MB of memory, more than the Java heap allows (-Xmx)");
    }
  }
}
