package org.mezrab.audio;

import java.io.IOException;
import java.nio.ByteOrder;

/**
 * Walks the elements of a Matroska or WebM file (RFC 8794). FFmpeg goes on after a broken one
 * without saying so, and the hole would pass for a pause.
 */
final class MatroskaElements {
  private static final long HEADER = 0x1A45DFA3L;
  private static final long SEGMENT = 0x18538067L;
  private static final long CLUSTER = 0x1F43B675L;
  private static final int LONGEST_ID = 4;
  private static final int LONGEST_SIZE = 8;

  /** The size of an element that was written while recording. */
  private static final long UNKNOWN = -1;

  private MatroskaElements() {}

  /** Whether a file starts as Matroska does. */
  static boolean matches(FileBytes bytes) throws IOException {
    return bytes.number(0, ByteOrder.BIG_ENDIAN) == HEADER;
  }

  /** Whether an element is broken, or the file ends inside a cluster of frames. */
  static boolean isDamaged(FileBytes bytes) throws IOException {
    long end = Tags.endOfSound(bytes);
    long clusterEnd = 0;
    long at = 0;
    while (at < end) {
      int idLength = length(bytes.at(at));
      int sizeLength = length(bytes.at(at + idLength));
      if (idLength > LONGEST_ID || sizeLength > LONGEST_SIZE) {
        return bytes.skipZeros(at) < end || at < clusterEnd;
      }
      long id = bytes.number(at, ByteOrder.BIG_ENDIAN);
      long size = size(bytes, at + idLength, sizeLength);
      at += idLength + sizeLength;
      if (id == SEGMENT && size != UNKNOWN) {
        end = Math.min(end, at + size);
      } else if (id == CLUSTER) {
        clusterEnd = size == UNKNOWN ? 0 : at + size;
      } else if (id != SEGMENT) {
        at += Math.max(0, size);
        // The index and the tags that follow the clusters have long names, and hold no sound.
        if (at > end && idLength < LONGEST_ID) {
          return true;
        }
      }
    }
    return clusterEnd > end;
  }

  /** The zeros that lead a number's first byte count its further bytes. */
  private static int length(int firstByte) {
    return Integer.numberOfLeadingZeros(firstByte & 0xFF) - 23;
  }

  private static long size(FileBytes bytes, long at, int length) throws IOException {
    long value = 0;
    for (int i = 0; i < length; i++) {
      value = (value << 8) | (bytes.at(at + i) & 0xFF);
    }
    long allOnes = (1L << (7 * length)) - 1;
    return (value & allOnes) == allOnes ? UNKNOWN : value & allOnes;
  }
}
