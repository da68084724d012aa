package org.mezrab.annotation;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.mezrab.io.InputException;
import org.mezrab.io.Limits;
import org.mezrab.io.Numbers;
import org.mezrab.io.TextFiles;

/**
 * The values of a Praat text file, in order. The long and the short form differ only in the words
 * between the values, which are passed over.
 */
public final class PraatText {
  private static final Pattern START =
      Pattern.compile("\\s*+(File type\\s*+=\\s*+)?\"(ooTextFile|Praat chronological TextGrid)");
  private static final byte[] BINARY = "ooBinaryFile".getBytes(StandardCharsets.US_ASCII);

  private final Path file;
  private final String text;
  private final String objectClass;
  private int at;
  private int line = 1;

  /** Opens text for which {@link #matches} holds, and reads up to the object's first value. */
  public PraatText(Path file, String text) {
    this.file = file;
    this.text = text;
    String type = string();
    objectClass = type.startsWith("ooTextFile") ? string().replaceFirst(" \\d+$", "") : type;
  }

  /**
   * The text of a file that may come from Praat.
   *
   * @throws InputException if it is no text; Praat's binary form is named as such
   */
  public static String read(Path file) {
    try {
      return TextFiles.read(file);
    } catch (InputException fault) {
      byte[] bytes = Limits.read(file, Limits.TEXT_BYTES);
      if (Arrays.equals(BINARY, Arrays.copyOf(bytes, BINARY.length))) {
        throw new InputException(file, "a binary Praat file; in Praat, save it as a text file");
      }
      throw fault;
    }
  }

  /** Whether text starts as Praat's files do. */
  public static boolean matches(String text) {
    return START.matcher(text).lookingAt();
  }

  /** The kind of object, such as Pitch or TextGrid. */
  public String objectClass() {
    return objectClass;
  }

  /** Whether any value is left. */
  public boolean hasNext() {
    while (at < text.length()) {
      char c = text.charAt(at);
      if (c == '"' || c == '-' || c == '+' || c == '.' || Character.isDigit(c)) {
        return true;
      }
      if (c == '!') {
        int end = text.indexOf('\n', at);
        at = end < 0 ? text.length() : end;
      } else if (Character.isWhitespace(c)) {
        line += c == '\n' ? 1 : 0;
        at++;
      } else {
        word();
      }
    }
    return false;
  }

  /** The next value, which must be a number; NaN where Praat calls it undefined. */
  public double number() {
    requireNext();
    String word = word();
    return word.equals("--undefined--")
        ? Double.NaN
        : Numbers.parse(word)
            .orElseThrow(() -> fault("expected a number, but found " + TextFiles.quote(word)));
  }

  /** The next value, which must count things that follow. */
  public int count() {
    double number = number();
    if (!(number >= 0) || number != Math.rint(number)) {
      throw fault("expected a count, but found " + number);
    }
    return (int) number;
  }

  /** The next value, which must be in quotation marks. */
  public String string() {
    requireNext();
    if (text.charAt(at) != '"') {
      throw fault("expected text in quotation marks, but found " + TextFiles.quote(word()));
    }
    int end = text.indexOf('"', at + 1);
    while (end >= 0 && text.startsWith("\"\"", end)) {
      end = text.indexOf('"', end + 2);
    }
    if (end < 0) {
      throw fault("a quotation mark is not closed");
    }
    String value = text.substring(at + 1, end);
    line += (int) value.chars().filter(c -> c == '\n').count();
    at = end + 1;
    return value.replace("\"\"", "\"");
  }

  /** Passes over numbers that are not needed. */
  public void skip(int numbers) {
    for (int i = 0; i < numbers; i++) {
      number();
    }
  }

  /** The file and the line of the last value, to start a message with. */
  public String place() {
    return file + ":" + line;
  }

  /** An exception that names the line of the last value. */
  public InputException fault(String cause) {
    return new InputException(file, line, cause);
  }

  private void requireNext() {
    if (!hasNext()) {
      throw fault("the file ends too early");
    }
  }

  private String word() {
    int from = at;
    while (at < text.length() && !Character.isWhitespace(text.charAt(at))) {
      if (text.charAt(at++) == '=') {
        break;
      }
    }
    return text.substring(from, at);
  }
}
