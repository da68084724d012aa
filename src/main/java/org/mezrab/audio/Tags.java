package org.mezrab.audio;

import java.io.IOException;
import java.nio.ByteOrder;

/** The ID3 and APE tags that programs put before, between and after any kind of sound. */
final class Tags {
  private static final int ID3V1 = 128;
  private static final int ID3V1_EXTENSION = 227;
  private static final int ID3V2_HEADER = 10;
  private static final int APE_HEADER = 32;

  private Tags() {}

  /** The position after all the tags that start at a given one. */
  static long skip(FileBytes bytes, long from) throws IOException {
    long at = from;
    for (long length = length(bytes, at); length > 0; length = length(bytes, at)) {
      at += length;
    }
    return at;
  }

  private static long length(FileBytes bytes, long at) throws IOException {
    if (bytes.has(at, "ID3") && bytes.at(at + 3) >= 2 && bytes.at(at + 3) <= 4) {
      long size = 0;
      for (int i = 6; i < ID3V2_HEADER; i++) {
        size = (size << 7) | (bytes.at(at + i) & 0x7F);
      }
      boolean footer = (bytes.at(at + 5) & 0x10) != 0;
      return size + (footer ? 2L : 1L) * ID3V2_HEADER;
    }
    if (bytes.has(at, "TAG")) {
      boolean extended = bytes.has(at, "TAG+") && bytes.has(at + ID3V1_EXTENSION, "TAG");
      return extended ? ID3V1_EXTENSION : ID3V1;
    }
    return bytes.has(at, "APETAGEX")
        ? APE_HEADER + bytes.number(at + 12, ByteOrder.LITTLE_ENDIAN)
        : 0;
  }

  /** Where the tags at the end of a file begin; its size if it has none. */
  static long endOfSound(FileBytes bytes) throws IOException {
    long end = bytes.size();
    if (bytes.has(end - ID3V1, "TAG")) {
      end -= ID3V1;
      end -= bytes.has(end - ID3V1_EXTENSION, "TAG+") ? ID3V1_EXTENSION : 0;
    }
    long footer = end - APE_HEADER;
    if (bytes.has(footer, "APETAGEX")) {
      end -= bytes.number(footer + 12, ByteOrder.LITTLE_ENDIAN);
      end -= bytes.has(end - APE_HEADER, "APETAGEX") ? APE_HEADER : 0;
    }
    return end > 0 ? end : bytes.size();
  }
}
