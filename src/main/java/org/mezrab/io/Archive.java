package org.mezrab.io;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/** A zip file held in memory, with a limit on its unpacked size. No entry ever becomes a path. */
public final class Archive {
  private static final int MOST_ENTRIES = 10_000;
  private static final LocalDateTime FIXED_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

  private final Map<String, byte[]> entries = new LinkedHashMap<>();

  /** Unpacks a zip file, checking sizes first and every checksum after. */
  public static Archive read(Path file) {
    Limits.sizeOfRegularFile(file);
    try (ZipFile zip = new ZipFile(file.toFile())) {
      double declared = zip.stream().mapToDouble(entry -> Math.abs((double) entry.getSize())).sum();
      if (declared > Limits.ARCHIVE_BYTES || zip.size() > MOST_ENTRIES) {
        throw tooLarge(file);
      }
      Limits.requireHeap(file, 3 * (long) declared);
      Archive archive = new Archive();
      for (ZipEntry entry : zip.stream().toList()) {
        byte[] bytes = zip.getInputStream(entry).readNBytes((int) entry.getSize());
        CRC32 crc = new CRC32();
        crc.update(bytes);
        if (crc.getValue() != entry.getCrc()) {
          throw new InputException(
              file, "damaged: the checksum of " + TextFiles.quote(entry.getName()) + " is wrong");
        }
        archive.put(entry.getName(), bytes);
      }
      return archive;
    } catch (ZipException | EOFException | IllegalArgumentException e) {
      throw new InputException(file, "damaged, or not a zip file");
    } catch (IOException e) {
      throw new InputException(file, e);
    }
  }

  /** Unpacks a zip that is part of the program itself. */
  public static Archive readTrusted(InputStream in) throws IOException {
    Archive archive = new Archive();
    try (ZipInputStream zip = new ZipInputStream(new BufferedInputStream(in, 1 << 16))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        archive.put(entry.getName(), zip.readAllBytes());
      }
    }
    return archive;
  }

  private static InputException tooLarge(Path file) {
    return new InputException(
        file,
        "unpacks to more than the limit of "
            + (Limits.ARCHIVE_BYTES >> 20)
            + " MB or "
            + MOST_ENTRIES
            + " entries");
  }

  /** Adds or replaces an entry. */
  public void put(String name, byte[] bytes) {
    entries.put(name, bytes);
  }

  /** Adds or replaces an entry of UTF-8 text. */
  public void put(String name, String text) {
    put(name, text.getBytes(StandardCharsets.UTF_8));
  }

  /** Adds all the entries of another archive under a folder, whose name ends in a slash. */
  public void putFolder(String folder, Archive other) {
    other.entries.forEach((name, bytes) -> put(folder + name, bytes));
  }

  /** The entries under a folder, by their names within it. */
  public Archive folder(String folder) {
    Archive inner = new Archive();
    names().stream()
        .filter(name -> name.startsWith(folder))
        .forEach(
            name ->
                inner.put(
                    name.substring(folder.length()), entries.getOrDefault(name, new byte[0])));
    return inner;
  }

  /** A copy without some entries. */
  public Archive without(String... names) {
    Archive rest = folder("");
    rest.entries.keySet().removeAll(Set.of(names));
    return rest;
  }

  /** The names of the entries, in order. */
  public List<String> names() {
    return List.copyOf(entries.keySet());
  }

  /** An entry that the archive from the given file must have. */
  public byte[] bytes(Path file, String name) {
    byte[] bytes = entries.get(name);
    if (bytes == null) {
      throw new InputException(file, "damaged: " + TextFiles.quote(name) + " is missing");
    }
    return bytes;
  }

  /** An entry of UTF-8 text that the archive from the given file must have. */
  public String text(Path file, String name) {
    return new String(bytes(file, name), StandardCharsets.UTF_8);
  }

  /** Writes the zip atomically. Equal contents give equal bytes. */
  public void write(Path file) {
    AtomicFiles.write(
        file,
        out -> {
          ZipOutputStream zip = new ZipOutputStream(out);
          zip.setLevel(Deflater.BEST_SPEED);
          for (Map.Entry<String, byte[]> item : entries.entrySet()) {
            ZipEntry entry = new ZipEntry(item.getKey());
            entry.setTimeLocal(FIXED_TIME);
            zip.putNextEntry(entry);
            zip.write(item.getValue());
          }
          zip.finish();
        });
  }
}
