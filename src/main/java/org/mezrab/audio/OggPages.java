package org.mezrab.audio;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mezrab.audio.Layout.Length;
import org.mezrab.audio.Layout.Part;

/** Walks the pages of an Ogg file (RFC 3533), to find the links of a chain and any missing page. */
final class OggPages {
  static final String CAPTURE = "OggS";

  private static final int FLAGS = 5;
  private static final int SERIAL = 14;
  private static final int SEQUENCE = 18;
  private static final int SEGMENT_COUNT = 26;
  private static final int HEADER = 27;
  private static final int FIRST_PAGE = 2;
  private static final int LAST_PAGE = 4;

  private OggPages() {}

  /**
   * A page that the next does not follow has been cut short, and so has one that the file ends in.
   * A recording of a broadcast has its headers and then joins the stream anywhere, so page numbers
   * count only once there has been sound.
   */
  static Layout layout(FileBytes bytes, long start) throws IOException {
    List<Part> links = new ArrayList<>();
    Map<Long, Long> nextPage = new HashMap<>();
    boolean damaged = false;
    boolean opening = true;
    long from = start;
    long end = start;
    long at = start;
    while (at < bytes.size()) {
      int flags = bytes.at(at + FLAGS);
      boolean first = (flags & FIRST_PAGE) != 0;
      if (first && !opening && at + HEADER < bytes.size()) {
        links.add(new Part(from, end, "ogg", Length.COUNTED));
        nextPage.clear();
        from = at;
      }
      opening = first;
      long serial = bytes.number(at + SERIAL, ByteOrder.LITTLE_ENDIAN);
      long sequence = bytes.number(at + SEQUENCE, ByteOrder.LITTLE_ENDIAN);
      damaged |= sequence > nextPage.getOrDefault(serial, sequence);
      if (hasSound(bytes, at)) {
        nextPage.put(serial, sequence + 1);
      } else {
        nextPage.computeIfPresent(serial, (unused, old) -> sequence + 1);
      }
      end = at + pageLength(bytes, at);
      long next = bytes.has(end, CAPTURE) ? end : nextCapture(bytes, at + 1);
      boolean followed = next == end || (flags & LAST_PAGE) != 0 || Tags.skip(bytes, end) >= next;
      damaged |= next < end || !followed;
      end = Math.min(end, next);
      at = next;
    }
    links.add(new Part(from, end, "ogg", Length.COUNTED));
    return new Layout(links, damaged);
  }

  /** The granule position, which follows the flags, is 0 on header pages and -1 inside a packet. */
  private static boolean hasSound(FileBytes bytes, long page) throws IOException {
    long low = bytes.number(page + FLAGS + 1, ByteOrder.LITTLE_ENDIAN);
    return low != 0 && low != 0xFFFFFFFFL;
  }

  private static long pageLength(FileBytes bytes, long page) throws IOException {
    int segments = Math.max(0, bytes.at(page + SEGMENT_COUNT));
    long length = (long) HEADER + segments;
    for (int i = 0; i < segments; i++) {
      length += Math.max(0, bytes.at(page + HEADER + i));
    }
    return length;
  }

  private static long nextCapture(FileBytes bytes, long from) throws IOException {
    long at = from;
    while (at < bytes.size() && !bytes.has(at, CAPTURE + "\0")) {
      at++;
    }
    return at;
  }
}
