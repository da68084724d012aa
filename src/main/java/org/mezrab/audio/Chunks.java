package org.mezrab.audio;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.mezrab.audio.Layout.Length;
import org.mezrab.audio.Layout.Part;

/**
 * Compares the sizes in the header of a WAV, AIFF, AU, CAF or AVI file with what the file holds.
 */
final class Chunks {
  private static final int CHUNK_HEADER = 8;
  private static final int CAF_CHUNK_HEADER = 12;
  private static final int FILE_HEADER = 12;

  /** Fewer bytes than this after the sound are padding or a stray note, and not more sound. */
  private static final int LEAST_SOUND = 512;

  private Chunks() {}

  /** The layout, if the file is of one of these kinds. */
  static Optional<Layout> layout(FileBytes bytes, long start) throws IOException {
    if (isWave(bytes, start)) {
      return Optional.of(waves(bytes, start));
    }
    if (bytes.has(start, "RIFF") && bytes.has(start + CHUNK_HEADER, "AVI ")) {
      Part whole = new Part(0, bytes.size(), "", Length.COMPARED);
      return Optional.of(new Layout(List.of(whole), isBrokenAvi(bytes, start)));
    }
    long sizeAt;
    long dataAt;
    ByteOrder order = ByteOrder.BIG_ENDIAN;
    if (bytes.has(start, "FORM") && bytes.has(start + CHUNK_HEADER, "AIF")) {
      sizeAt = find(bytes, start, "SSND", order) + 4;
      dataAt = sizeAt + 4;
    } else if (bytes.has(start, ".snd")) {
      sizeAt = start + 8;
      dataAt = start + bytes.number(start + 4, order);
    } else if (bytes.has(start, "caff")) {
      // A size has eight bytes here, of which the last four will do.
      long chunk = start + CHUNK_HEADER;
      while (chunk < bytes.size() && !bytes.has(chunk, "data")) {
        chunk += CAF_CHUNK_HEADER + bytes.number(chunk + 8, order);
      }
      sizeAt = chunk + 8;
      dataAt = chunk + CAF_CHUNK_HEADER;
    } else {
      return Optional.empty();
    }
    long size = bytes.number(sizeAt, order);
    boolean cut = !isPlaceholder(size) && dataAt + size > bytes.size();
    return Optional.of(
        new Layout(List.of(new Part(0, Tags.endOfSound(bytes), "", Length.COMPARED)), cut));
  }

  /** One WAV file, or several that were joined. */
  private static Layout waves(FileBytes bytes, long start) throws IOException {
    List<Part> parts = new ArrayList<>();
    boolean cut = false;
    long last = Tags.endOfSound(bytes);
    long from = start;
    while (from < last) {
      long data = find(bytes, from, "data", ByteOrder.LITTLE_ENDIAN);
      long size = bytes.number(data + 4, ByteOrder.LITTLE_ENDIAN);
      long end = data + CHUNK_HEADER + size;
      long rest = skipChunks(bytes, end, size % 2 == 1);
      boolean joined = isWave(bytes, rest);
      boolean more =
          !joined && last - rest >= LEAST_SOUND && bytes.skipZeros(rest) < last && rest <= end + 1;
      cut |= !isPlaceholder(size) && end > bytes.size();
      long to = joined ? rest : more ? last : bytes.size();
      parts.add(new Part(from, to, "wav", more ? Length.UNDERSTATED : Length.COMPARED));
      from = to;
    }
    return new Layout(parts, cut);
  }

  /** Whether the file ends inside its chunks, or one of them has no name. */
  private static boolean isBrokenAvi(FileBytes bytes, long start) throws IOException {
    long size = bytes.number(start + 4, ByteOrder.LITTLE_ENDIAN);
    long end = isPlaceholder(size) ? bytes.size() : start + CHUNK_HEADER + size;
    long at = start + FILE_HEADER;
    while (at < end && isName(bytes, at)) {
      at = bytes.has(at, "LIST") ? at + FILE_HEADER : after(bytes, at, ByteOrder.LITTLE_ENDIAN);
    }
    return at < end || at > bytes.size() + 1;
  }

  private static boolean isWave(FileBytes bytes, long at) throws IOException {
    return bytes.has(at, "RIFF") && bytes.has(at + CHUNK_HEADER, "WAVE");
  }

  /** The first chunk of a name, or a position beyond the file. */
  private static long find(FileBytes bytes, long file, String name, ByteOrder order)
      throws IOException {
    long at = file + FILE_HEADER;
    while (at < bytes.size() && !bytes.has(at, name)) {
      at = after(bytes, at, order);
    }
    return at;
  }

  /** A chunk of an odd size is padded with a zero, which some writers forget. */
  private static long after(FileBytes bytes, long chunk, ByteOrder order) throws IOException {
    long size = bytes.number(chunk + 4, order);
    long end = chunk + CHUNK_HEADER + size;
    return size % 2 == 1 && !isName(bytes, end) ? end + 1 : end;
  }

  /** The position after the chunks and the tags that follow the sound. */
  private static long skipChunks(FileBytes bytes, long end, boolean odd) throws IOException {
    long at = Tags.skip(bytes, odd && !isName(bytes, end) ? end + 1 : end);
    while (!isWave(bytes, at) && isName(bytes, at)) {
      long next = after(bytes, at, ByteOrder.LITTLE_ENDIAN);
      if (next > bytes.size() + 1 && !bytes.has(at, "LIST") && !bytes.has(at, "id3 ")) {
        break;
      }
      at = next;
    }
    return at;
  }

  private static boolean isName(FileBytes bytes, long at) throws IOException {
    for (int i = 0; i < 4; i++) {
      if (bytes.at(at + i) < ' ' || bytes.at(at + i) > 'z') {
        return false;
      }
    }
    return true;
  }

  /**
   * A program that writes to a pipe cannot know the size, and gives about the greatest there is.
   */
  private static boolean isPlaceholder(long size) {
    return LongStream.of(0x7F000000L, 1L << 31, 1L << 32)
        .anyMatch(greatest -> Math.abs(size - greatest) <= 1 << 16);
  }
}
