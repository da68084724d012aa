package org.mezrab.io;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The one place where bytes become text. */
public final class TextFiles {
  private static final Pattern INVISIBLE =
      Pattern.compile("[\\uFEFF\\u200B\\u200E\\u200F\\u202A-\\u202E\\u2066-\\u2069\\x1A]");
  private static final Pattern WIDE_SPACE =
      Pattern.compile("[\\u00A0\\u2007\\u2009\\u202F\\u3000]");

  private static final char REPLACEMENT = '\uFFFD';

  private TextFiles() {}

  /**
   * Reads UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or else Windows-1256 or
   * Windows-1252. The result is in NFC, its lines end in {@code \n}, and direction marks are gone.
   */
  public static String read(Path file) {
    byte[] bytes = Limits.read(file, Limits.TEXT_BYTES);
    String text = decode(file, bytes);
    if (text.indexOf('\0') >= 0) {
      throw new InputException(file, "not a text file");
    }
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', '\n');
    if (text.chars().allMatch(c -> c >= ' ' ? c < 0x80 : c != 0x1A)) {
      return text;
    }
    text = WIDE_SPACE.matcher(INVISIBLE.matcher(text).replaceAll("")).replaceAll(" ");
    return Normalizer.normalize(text, Normalizer.Form.NFC);
  }

  private static String decode(Path file, byte[] bytes) {
    if (startsWith(bytes, 0xFF, 0xFE, 0, 0) || startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
      return new String(bytes, Charset.forName("UTF-32"));
    }
    if (startsWith(bytes, 0xFF, 0xFE) || startsWith(bytes, 0xFE, 0xFF)) {
      return new String(bytes, StandardCharsets.UTF_16);
    }
    int[] zeros = new int[2];
    int sample = Math.min(bytes.length, 4096);
    for (int i = 0; i < sample; i++) {
      zeros[i & 1] += bytes[i] == 0 ? 1 : 0;
    }
    if (Math.abs(zeros[0] - zeros[1]) > sample / 16) {
      return new String(
          bytes, zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE);
    }
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUtf8) {
      String lenient = new String(bytes, StandardCharsets.UTF_8);
      if (lenient.chars().filter(c -> c >= 0x80).map(c -> c == REPLACEMENT ? -2 : 1).sum() > 0) {
        throw new InputException(
            file,
            1 + lenient.chars().limit(lenient.indexOf(REPLACEMENT)).filter(c -> c == '\n').count(),
            "a byte that is not UTF-8, in a file that otherwise is");
      }
      return new String(bytes, legacyCharset(bytes));
    }
  }

  /** Persian words are runs of high bytes; Western accents stand alone among ASCII letters. */
  private static Charset legacyCharset(byte[] bytes) {
    int high = 0;
    int inRuns = 0;
    for (int i = 0; i < bytes.length; i++) {
      if (bytes[i] < 0) {
        high++;
        inRuns += i > 0 && bytes[i - 1] < 0 ? 1 : 0;
      }
    }
    return Charset.forName(3 * inRuns > high ? "windows-1256" : "windows-1252");
  }

  private static boolean startsWith(byte[] bytes, int... prefix) {
    return bytes.length >= prefix.length
        && IntStream.range(0, prefix.length).allMatch(i -> (bytes[i] & 0xFF) == prefix[i]);
  }

  /** Quotes a piece of input for a message, cut to a readable length. */
  public static String quote(String text) {
    return "'" + (text.length() > 60 ? text.substring(0, 57) + "..." : text) + "'";
  }
}
