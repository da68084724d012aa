package org.mezrab.io;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * NumPy's {@code .npy} files of one or two dimensions. Reads 16, 32 and 64-bit floats; writes 32.
 */
public final class Npy {
  private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y'};
  private static final Pattern TYPE = Pattern.compile("'descr':\\s*'([<>=|])f([248])'");
  private static final Pattern SHAPE =
      Pattern.compile("'shape':\\s*\\(\\s*(\\d{1,9})L?\\s*,\\s*(?:(\\d{1,9})L?\\s*,?\\s*)?\\)");
  private static final Pattern FORTRAN = Pattern.compile("'fortran_order':\\s*True");
  private static final int MOST_HEADER_BYTES = 4096;
  private static final int CHUNK = 1 << 14;

  private Npy() {}

  private record Header(
      int rows, int columns, int width, ByteOrder order, boolean fortran, int start) {}

  /** Bytes by position: a file, or an array. */
  private interface Source {
    void read(long position, byte[] target, int size) throws IOException;
  }

  /** Reads the bytes of an array that came from the given file. */
  public static Matrix parse(Path file, byte[] bytes) {
    return read(
        file,
        (position, target, size) -> System.arraycopy(bytes, (int) position, target, 0, size),
        bytes.length,
        0,
        Integer.MAX_VALUE);
  }

  /** Reads a whole file; an array of one dimension becomes one column. */
  public static Matrix read(Path file) {
    return read(file, 0, Integer.MAX_VALUE);
  }

  /** Reads up to {@code count} rows, and touches no others. */
  public static Matrix read(Path file, int from, int count) {
    Limits.sizeOfRegularFile(file);
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      Source source =
          (position, target, size) -> {
            in.seek(position);
            in.readFully(target, 0, size);
          };
      return read(file, source, in.length(), from, count);
    } catch (IOException e) {
      throw new InputException(file, e);
    }
  }

  private static Matrix read(Path file, Source in, long length, int from, int count) {
    try {
      Header header = header(file, in, length);
      int rows = Math.max(0, Math.min(count, header.rows - from));
      Limits.requireHeap(file, 8L * rows * header.columns);
      float[] values = new float[rows * header.columns];
      if (!header.fortran) {
        readValues(in, header, (long) from * header.columns, values);
      } else if (rows > 0) {
        float[] column = new float[rows];
        for (int c = 0; c < header.columns; c++) {
          readValues(in, header, (long) c * header.rows + from, column);
          for (int r = 0; r < rows; r++) {
            values[r * header.columns + c] = column[r];
          }
        }
      }
      return new Matrix(rows, header.columns, values);
    } catch (IOException e) {
      throw new InputException(file, e);
    }
  }

  /** Writes a matrix atomically. */
  public static void write(Path file, Matrix matrix) {
    AtomicFiles.write(file, format(matrix));
  }

  /** A matrix as the bytes of a file. */
  public static byte[] format(Matrix matrix) {
    String text =
        "{'descr': '<f4', 'fortran_order': False, 'shape': ("
            + matrix.rows()
            + ", "
            + matrix.columns()
            + "), }";
    text += " ".repeat(117 - text.length()) + "\n";
    ByteBuffer bytes =
        ByteBuffer.allocate(128 + 4 * matrix.values().length).order(ByteOrder.LITTLE_ENDIAN);
    bytes
        .put(MAGIC)
        .put(new byte[] {1, 0, (byte) text.length(), 0})
        .put(text.getBytes(StandardCharsets.US_ASCII));
    bytes.asFloatBuffer().put(matrix.values());
    return bytes.array();
  }

  /** The next IEEE float of 2, 4 or 8 bytes in a buffer. */
  public static float nextFloat(ByteBuffer bytes, int width) {
    if (width != 2) {
      return width == 4 ? bytes.getFloat() : (float) bytes.getDouble();
    }
    int half = bytes.getShort();
    int exponent = (half >> 10) & 31;
    int fraction = half & 1023;
    float magnitude =
        switch (exponent) {
          case 0 -> fraction * 0x1p-24f;
          case 31 -> fraction == 0 ? Float.POSITIVE_INFINITY : Float.NaN;
          default -> (1024 + fraction) * 0x1p-25f * (1 << exponent);
        };
    return half < 0 ? -magnitude : magnitude;
  }

  private static void readValues(Source in, Header header, long first, float[] values)
      throws IOException {
    ByteBuffer bytes =
        ByteBuffer.allocate(header.width * Math.min(CHUNK, values.length)).order(header.order);
    for (int at = 0; at < values.length; at += CHUNK) {
      int count = Math.min(CHUNK, values.length - at);
      in.read(header.start + (first + at) * header.width, bytes.array(), count * header.width);
      bytes.rewind();
      for (int i = 0; i < count; i++) {
        values[at + i] = nextFloat(bytes, header.width);
      }
    }
  }

  private static Header header(Path file, Source in, long size) throws IOException {
    byte[] head = new byte[(int) Math.min(size, MOST_HEADER_BYTES)];
    in.read(0, head, head.length);
    if (head.length < 12 || !Arrays.equals(head, 0, 6, MAGIC, 0, 6)) {
      throw new InputException(file, "not a NumPy .npy file");
    }
    ByteBuffer bytes = ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN);
    int offset = head[6] == 1 ? 10 : 12;
    int length = head[6] == 1 ? bytes.getChar(8) : bytes.getInt(8);
    if (length < 0 || length > head.length - offset) {
      throw new InputException(file, "the .npy header is damaged");
    }
    String text = new String(head, offset, length, StandardCharsets.ISO_8859_1);
    Matcher type = TYPE.matcher(text);
    Matcher shape = SHAPE.matcher(text);
    if (!type.find() || !shape.find()) {
      throw new InputException(file, "should hold floats in one or two dimensions");
    }
    int rows = Integer.parseInt(shape.group(1));
    int columns = shape.group(2) == null ? 1 : Integer.parseInt(shape.group(2));
    int width = Integer.parseInt(type.group(2));
    if ((long) Math.max(1, rows) * Math.max(1, columns) > Limits.TENSOR_VALUES) {
      throw new InputException(
          file, "has more than the limit of " + Limits.TENSOR_VALUES + " values");
    }
    if (offset + length + (long) rows * columns * width > size) {
      throw new InputException(
          file, "is cut short: its header promises " + rows + " x " + columns + " values");
    }
    ByteOrder order = type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    return new Header(rows, columns, width, order, FORTRAN.matcher(text).find(), offset + length);
  }
}
