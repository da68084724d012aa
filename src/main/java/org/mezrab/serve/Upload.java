package org.mezrab.serve;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.InputFiles;
import org.mezrab.io.TextFiles;

/** A request's body, in a temporary folder of its own that goes when this is closed. */
final class Upload implements AutoCloseable {
  private static final String UNNAMED = "upload";

  /** In characters; file systems allow 255 bytes. */
  private static final int LONGEST_NAME = 60;

  private final Path folder;
  private final Feedback log;

  /**
   * Makes the folder.
   *
   * @param log hears why an upload could not be stored; the client is told no more than that
   */
  Upload(Path parent, Feedback log) {
    this.log = log;
    try {
      folder = Files.createTempDirectory(parent, "mezrab-upload-");
    } catch (IOException e) {
      throw notStored(parent, e, log);
    }
  }

  private static Refusal notStored(Path place, IOException failure, Feedback log) {
    log.warn("an upload could not be stored: " + new InputException(place, failure).getMessage());
    return new Refusal(
        Refusal.NO_STORAGE, "the server could not store the upload; its log has the cause");
  }

  /**
   * Stores the body, or each file of a form.
   *
   * @param name what the client calls it. It only labels the result and tells the kind of file
   */
  List<Path> receive(Client client, String name) throws IOException {
    Optional<String> formType = client.formType();
    if (formType.isEmpty()) {
      return List.of(receiveFile(client, name));
    }
    List<Path> files = new ArrayList<>();
    new Form(formType.get(), client.body())
        .read(each -> open(folder.resolve(fileName(each, new byte[0])), files));
    return files;
  }

  /** Adds a file to those of a form. Results go by their stems, so these must differ. */
  private OutputStream open(Path file, List<Path> files) {
    String stem = InputFiles.stem(file);
    if (files.stream().anyMatch(other -> InputFiles.stem(other).equalsIgnoreCase(stem))) {
      throw Refusal.badRequest("two files of the form are called " + TextFiles.quote(stem));
    }
    files.add(file);
    return new OutputStream() {
      @Override
      public void write(int value) throws IOException {
        append(file, new byte[] {(byte) value});
      }

      @Override
      public void write(byte[] bytes, int from, int length) throws IOException {
        append(file, Arrays.copyOfRange(bytes, from, from + length));
      }

      @Override
      public void flush() throws IOException {
        append(file, new byte[0]);
      }
    };
  }

  private Path receiveFile(Client client, String name) throws IOException {
    byte[] piece = client.read(0);
    Path file = folder.resolve(fileName(name, piece));
    long size = 0;
    do {
      append(file, piece);
      size += piece.length;
      piece = client.read(size);
    } while (piece.length > 0);
    return file;
  }

  private void append(Path file, byte[] piece) throws ClosedByInterruptException {
    try {
      Files.write(file, piece, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    } catch (ClosedByInterruptException stopping) {
      throw stopping;
    } catch (IOException e) {
      throw notStored(folder, e, log);
    }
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
