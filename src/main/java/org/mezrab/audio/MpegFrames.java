package org.mezrab.audio;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mezrab.audio.Layout.Length;
import org.mezrab.audio.Layout.Part;

/**
 * Walks the frames of an MP3, MP2 or raw AAC file, to find where files were joined, where frames
 * are missing, and whether the last is whole.
 */
final class MpegFrames {
  /** Kilobits a second: MPEG-1 layer 2, MPEG-1 layer 3, and both layers of MPEG-2 and 2.5. */
  private static final int[][] BIT_RATES = {
    {0, 32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384, 0},
    {0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 0},
    {0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160, 0}
  };

  private static final int[] MPEG1_RATES = {44_100, 48_000, 32_000};
  private static final int[] AAC_RATES = {
    96_000, 88_200, 64_000, 48_000, 44_100, 32_000, 24_000, 22_050, 16_000, 12_000, 11_025, 8000
  };

  private static final int LONGEST_HEADER = 7;

  /** So many frames in a row are no accident. */
  private static final int CONVINCING = 4;

  /** A frame, and FFmpeg's name for the format that has such frames. */
  private record Frame(String format, int length, double seconds) {}

  private final FileBytes bytes;
  private final long last;
  private final List<Part> parts = new ArrayList<>();
  private boolean damaged;

  private MpegFrames(FileBytes bytes) throws IOException {
    this.bytes = bytes;
    last = Tags.endOfSound(bytes);
  }

  /** The layout from the first frame after a position, if there is one. */
  static Optional<Layout> layout(FileBytes bytes, long start) throws IOException {
    MpegFrames frames = new MpegFrames(bytes);
    long first = frames.nextRun(start);
    if (first >= frames.last) {
      return Optional.empty();
    }
    frames.walk(first);
    return Optional.of(new Layout(frames.parts, frames.damaged));
  }

  private void walk(long start) throws IOException {
    long from = start;
    double lostBefore = 0;
    while (from < last) {
      String format = Objects.requireNonNull(frame(from)).format;
      long at = from;
      double seconds = 0;
      for (Frame frame = frame(at); frame != null; frame = frame(at)) {
        if (!frame.format.equals(format) || (at > from && isInfoFrame(at))) {
          break;
        }
        at += frame.length;
        seconds += frame.seconds;
        // FFmpeg itself passes over the tags that a broadcast puts between AAC frames.
        at = format.equals("aac") && bytes.has(at, "ID3") ? Tags.skip(bytes, at) : at;
      }
      damaged |=
          at > bytes.size() || (at < last && last - at < LONGEST_HEADER && bytes.at(at) == 0xFF);
      parts.add(new Part(from, Math.min(at, bytes.size()), format, Length.COUNTED, lostBefore));
      long afterTags = Tags.skip(bytes, at);
      long next = nextRun(afterTags);
      boolean padding = afterTags > at && bytes.skipZeros(afterTags) >= next;
      boolean lost = next > afterTags && next < last && !padding && !isInfoFrame(next);
      damaged |= lost;
      lostBefore = lost ? (next - afterTags) * seconds / (at - from) : 0;
      from = next;
    }
  }

  /** Where frames next start; not before the end of the sound if they never do. */
  private long nextRun(long from) throws IOException {
    long next = from;
    while (next < last && !startsRun(next)) {
      next = Math.max(next + 1, bytes.has(next, "ID3") ? Tags.skip(bytes, next) : 0);
    }
    return next;
  }

  private boolean startsRun(long start) throws IOException {
    long at = start;
    for (int count = 0; count < CONVINCING; count++) {
      Frame frame = frame(at);
      if (frame == null) {
        return count > 0 && (at == last || Tags.skip(bytes, at) > at);
      }
      at += frame.length;
    }
    return true;
  }

  /** An encoder starts a file with a silent frame that gives its length and its delay. */
  private boolean isInfoFrame(long at) throws IOException {
    for (int offset : new int[] {13, 21, 36}) {
      if (bytes.has(at + offset, "Xing") || bytes.has(at + offset, "Info")) {
        return true;
      }
    }
    return bytes.has(at + 36, "VBRI");
  }

  private @Nullable Frame frame(long at) throws IOException {
    if (bytes.at(at) != 0xFF || bytes.at(at + 1) < 0xE0) {
      return null;
    }
    int header = (int) bytes.number(at, ByteOrder.BIG_ENDIAN);
    int layer = 4 - (header >> 17 & 3);
    return layer == 4 ? aacFrame(at, header) : layer == 1 ? null : mpegFrame(header, layer);
  }

  private static @Nullable Frame mpegFrame(int header, int layer) {
    // The versions are numbered 3 for MPEG-1, 2 for MPEG-2, and 0 for MPEG-2.5.
    int version = header >> 19 & 3;
    int rateIndex = header >> 10 & 3;
    int kilobits = BIT_RATES[version == 3 ? layer - 2 : 2][header >> 12 & 15];
    if (version == 1 || rateIndex == 3 || kilobits == 0) {
      return null;
    }
    int rate = MPEG1_RATES[rateIndex] / (version == 3 ? 1 : version == 2 ? 2 : 4);
    int samples = layer == 3 && version != 3 ? 576 : 1152;
    int padding = header >> 9 & 1;
    return new Frame("mp3", samples * 125 * kilobits / rate + padding, (double) samples / rate);
  }

  private @Nullable Frame aacFrame(long at, int header) throws IOException {
    int rateIndex = header >> 10 & 15;
    int length = (int) (bytes.number(at + 3, ByteOrder.BIG_ENDIAN) >> 13) & 0x1FFF;
    boolean valid =
        (header >> 20 & 1) == 1 && rateIndex < AAC_RATES.length && length >= LONGEST_HEADER;
    return valid ? new Frame("aac", length, 1024.0 / AAC_RATES[rateIndex]) : null;
  }
}
