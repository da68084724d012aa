package org.mezrab.audio;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;

/** Walks the packets of an MPEG transport stream, in which a hole would pass for a pause. */
final class TransportPackets {
  private static final int SYNC = 0x47;
  private static final int LENGTH = 188;

  /** Camcorders put a time stamp of four bytes before each packet. */
  private static final int STAMP = 4;

  private static final int UNIT_START = 1 << 22;
  private static final int HAS_ADAPTATION = 1 << 5;
  private static final int HAS_PAYLOAD = 1 << 4;

  private TransportPackets() {}

  /** Whether a file is such a stream, and packets of its sound are missing or unreadable. */
  static boolean isDamaged(FileBytes bytes) throws IOException {
    for (int lead : new int[] {0, STAMP}) {
      boolean matches = true;
      for (int packet = 0; packet < 5; packet++) {
        matches &= bytes.at(lead + packet * (long) (lead + LENGTH)) == SYNC;
      }
      if (matches) {
        return isDamaged(bytes, lead);
      }
    }
    return false;
  }

  /** Each stream counts its packets. Joined files count anew, but never inside a unit of sound. */
  private static boolean isDamaged(FileBytes bytes, int lead) throws IOException {
    Map<Integer, Integer> soundCounters = new HashMap<>();
    long end = Tags.endOfSound(bytes);
    for (long at = lead; at < end; at += lead + LENGTH) {
      if (bytes.at(at) != SYNC) {
        return bytes.skipZeros(at) < end;
      }
      if (at + LENGTH > bytes.size()) {
        return true;
      }
      int header = (int) bytes.number(at, ByteOrder.BIG_ENDIAN);
      int stream = header >> 8 & 0x1FFF;
      int counter = header & 15;
      if ((header & UNIT_START) != 0) {
        long payload = at + 4 + ((header & HAS_ADAPTATION) != 0 ? 1 + bytes.at(at + 4) : 0);
        if (isSound(bytes.number(payload, ByteOrder.BIG_ENDIAN))) {
          soundCounters.put(stream, counter);
        }
      } else if ((header & HAS_PAYLOAD) != 0) {
        Integer before = soundCounters.replace(stream, counter);
        if (before != null && Math.floorMod(counter - before, 16) > 1) {
          return true;
        }
      }
    }
    return false;
  }

  /** MPEG sound has the start codes 1C0 to 1DF, and AC-3 has 1BD. */
  private static boolean isSound(long startCode) {
    return (startCode >= 0x1C0 && startCode <= 0x1DF) || startCode == 0x1BD;
  }
}
