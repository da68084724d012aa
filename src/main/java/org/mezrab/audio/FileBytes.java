package org.mezrab.audio;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteOrder;
import java.nio.file.Path;

/** The bytes of a file at any position, through a window. Beyond the end, every byte is -1. */
final class FileBytes implements AutoCloseable {
  private final RandomAccessFile file;
  private final long size;
  private final byte[] window = new byte[1 << 16];
  private long windowStart;
  private int windowLength;

  FileBytes(Path path) throws IOException {
    file = new RandomAccessFile(path.toFile(), "r");
    size = file.length();
  }

  long size() {
    return size;
  }

  /** The byte at a position, from 0 to 255. */
  int at(long position) throws IOException {
    if (position < 0 || position >= size) {
      return -1;
    }
    if (position < windowStart || position >= windowStart + windowLength) {
      windowStart = position;
      windowLength = (int) Math.min(window.length, size - position);
      file.seek(position);
      file.readFully(window, 0, windowLength);
    }
    return Byte.toUnsignedInt(window[(int) (position - windowStart)]);
  }

  /** Whether ASCII text stands at a position. */
  boolean has(long position, String text) throws IOException {
    for (int i = 0; i < text.length(); i++) {
      if (at(position + i) != text.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** An unsigned number of four bytes. */
  long number(long position, ByteOrder order) throws IOException {
    int value = 0;
    for (int i = 0; i < Integer.BYTES; i++) {
      value = (value << 8) | (at(position + i) & 0xFF);
    }
    return Integer.toUnsignedLong(
        order == ByteOrder.BIG_ENDIAN ? value : Integer.reverseBytes(value));
  }

  /** The first position, from a given one on, that does not hold a zero. */
  long skipZeros(long from) throws IOException {
    long position = from;
    while (at(position) == 0) {
      position++;
    }
    return position;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
