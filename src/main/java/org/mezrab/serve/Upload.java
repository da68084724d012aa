package org.mezrab.serve;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.stream.Stream;

/** A request's body, in a temporary folder of its own that goes when this is closed. */
final class Upload implements AutoCloseable {
  private static final String UNNAMED = "upload";

  /** In characters; file systems allow 255 bytes. */
  private static final int LONGEST_NAME = 60;

  private final Path folder;

  Upload() {
    try {
      folder = Files.createTempDirectory("mezrab-upload-");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Stores the body.
   *
   * @param name what the client calls it. It only labels the result and tells the kind of file
   */
  Path receive(Client client, String name) throws IOException {
    byte[] piece = client.read(0);
    Path file = folder.resolve(fileName(name, piece));
    long size = 0;
    try (OutputStream out = Files.newOutputStream(file, StandardOpenOption.CREATE_NEW)) {
      while (piece.length > 0) {
        out.write(piece);
        size += piece.length;
        piece = client.read(size);
      }
    }
    return file;
  }

  /**
   * The last part of a name, with only characters that are safe everywhere, and with an extension.
   */
  static String fileName(String name, byte[] start) {
    String leaf = name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
    String safe = leaf.replaceAll("[^\\p{L}\\p{M}\\p{N} \\u200C.,()&'+_-]", "_");
    int cut =
        safe.offsetByCodePoints(
            0, Math.max(0, safe.codePointCount(0, safe.length()) - LONGEST_NAME));
    String trimmed = safe.substring(cut).replaceAll("^[. ]+|[. ]+$", "");
    return trimmed.contains(".")
        ? trimmed
        : (trimmed.isEmpty() ? UNNAMED : trimmed) + extension(start);
  }

  /** What a file's first bytes say of its kind. FFmpeg tells audio formats apart by itself. */
  private static String extension(byte[] start) {
    String head = new String(start, StandardCharsets.ISO_8859_1);
    if (head.startsWith("MThd") || head.startsWith("RMID", 8)) {
      return ".mid";
    }
    if (head.startsWith("NUMPY", 1)) {
      return ".npy";
    }
    // These are the two byte order marks of UTF-16.
    boolean wideText = head.startsWith("ÿþ") || head.startsWith("þÿ");
    if (wideText
        || head.startsWith("ooBinaryFile")
        || (!head.isEmpty() && head.chars().noneMatch(c -> c < '\t'))) {
      return ".txt";
    }
    return switch (head.substring(0, Math.min(3, head.length()))) {
      case "RIF" -> ".wav";
      case "fLa" -> ".flac";
      case "Ogg" -> ".ogg";
      case "ID3" -> ".mp3";
      default -> "";
    };
  }

  /** A message that names the file without its place on this machine. */
  String withoutFolder(String message) {
    return message.replace(folder + File.separator, "");
  }

  @Override
  public synchronized void close() {
    if (!Files.exists(folder)) {
      return;
    }
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
      Files.delete(folder);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
