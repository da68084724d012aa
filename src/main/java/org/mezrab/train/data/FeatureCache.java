package org.mezrab.train.data;

import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.zip.CRC32;
import org.mezrab.io.AtomicFiles;
import org.mezrab.io.Digests;
import org.mezrab.io.Limits;
import org.mezrab.io.Matrix;
import org.mezrab.io.Npy;

/**
 * Arrays on disk, named by a digest of what they were made from, so a changed input never meets a
 * stale entry. Each is an {@code .npy} file followed by its CRC-32; one that fails the check is
 * made again. Several runs may share a cache.
 */
public record FeatureCache(Path folder) {
  /** Raise this when the same settings come to give other arrays. */
  private static final int VERSION = 2;

  /**
   * A way from a file to an array. The settings must hold all that the array depends on, beside the
   * file.
   */
  public record Extractor(String settings, Function<Path, Matrix> function) {
    /** The name of a file's entry. */
    public String entryName(Path file) {
      return Digests.of(VERSION + settings + Digests.of(file)).substring(0, 32) + ".npy";
    }
  }

  /** The entry for a file, made now if it is missing or damaged. */
  public Path entry(Path file, Extractor extractor) {
    Path entry = folder.resolve(extractor.entryName(file));
    if (!Files.isRegularFile(entry) || !isIntact(Limits.read(entry, Limits.ARCHIVE_BYTES))) {
      AtomicFiles.write(entry, encode(extractor.function.apply(file)));
    }
    return entry;
  }

  /** The bytes of an entry. */
  public static byte[] encode(Matrix matrix) {
    byte[] array = Npy.format(matrix);
    CRC32 crc = new CRC32();
    crc.update(array);
    return ByteBuffer.allocate(array.length + 4).put(array).putInt((int) crc.getValue()).array();
  }

  /** Whether an entry's bytes match their checksum. */
  public static boolean isIntact(byte[] entry) {
    if (entry.length <= 4) {
      return false;
    }
    CRC32 crc = new CRC32();
    crc.update(entry, 0, entry.length - 4);
    return (int) crc.getValue() == ByteBuffer.wrap(entry).getInt(entry.length - 4);
  }
}
