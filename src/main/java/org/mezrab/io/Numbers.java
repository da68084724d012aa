package org.mezrab.io;

import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers as people type them, and as the program prints them in every locale. */
public final class Numbers {
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d{1,3})?");
  private static final Pattern COMMA_GROUPS =
      Pattern.compile("[+-]?\\d{1,3}(,\\d{3}){1,5}\\.\\d++");
  private static final Pattern DOT_GROUPS = Pattern.compile("[+-]?\\d{1,3}(\\.\\d{3}){1,5},\\d++");

  private static final Pattern SPACE_GROUPS =
      Pattern.compile("[+-]?[1-9]\\d{0,2}( \\d{3}){1,5}[.,]\\d++");

  private static final Pattern CLOCK =
      Pattern.compile("(?:0 days )?(?:(\\d{1,2}):)?(\\d{1,3}):([0-5]\\d(?:[.,]\\d++)?)");
  private static final Set<String> MISSING =
      Set.of("", "nan", "-nan", "--undefined--", "na", "n/a", "<na>", "none", "null", "?");

  private Numbers() {}

  /** As {@link #parse}, and also a time such as 1:02.5 or 0:01:02.5, in seconds. */
  public static OptionalDouble parseTime(String text) {
    if (text.indexOf(':') < 0) {
      return parse(text);
    }
    Matcher clock = CLOCK.matcher(latinDigits(text.strip()));
    if (!clock.matches()) {
      return OptionalDouble.empty();
    }
    int hours = clock.group(1) == null ? 0 : Integer.parseInt(clock.group(1));
    int minutes = 60 * hours + Integer.parseInt(clock.group(2));
    return OptionalDouble.of(60 * minutes + parse(clock.group(3)).orElseThrow());
  }

  /** Whether a cell is empty, or says in some tool's way that there is no number. */
  public static boolean isMissing(String text) {
    return MISSING.contains(text.toLowerCase(Locale.ROOT));
  }

  /** Reads a finite number in Latin, Persian or Arabic digits, with a decimal point or comma. */
  public static OptionalDouble parse(String text) {
    String plain = latinDigits(text.strip());
    if (plain.indexOf(' ') >= 0 && SPACE_GROUPS.matcher(plain).matches()) {
      plain = plain.replace(" ", "");
    }
    if (plain.indexOf(',') >= 0) {
      if (COMMA_GROUPS.matcher(plain).matches()) {
        plain = plain.replace(",", "");
      } else if (DOT_GROUPS.matcher(plain).matches()) {
        plain = plain.replace(".", "");
      }
      plain = plain.replace(',', '.');
    }
    if (!DECIMAL.matcher(plain).matches()) {
      return OptionalDouble.empty();
    }
    double value = Double.parseDouble(plain);
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }

  /** Replaces digits of any script, the Arabic decimal separator and the minus sign by ASCII. */
  public static String latinDigits(String text) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      char c = chars[i];
      if (c >= 0x80 && Character.isDigit(c)) {
        chars[i] = (char) ('0' + Character.digit(c, 10));
      } else if (c == '٫' || c == '．') {
        chars[i] = '.';
      } else if (c == '−') {
        chars[i] = '-';
      }
    }
    return new String(chars);
  }

  /** A number with a fixed count of decimals. */
  public static String fixed(double value, int decimals) {
    return String.format(Locale.ROOT, "%." + decimals + "f", value);
  }

  /** A fraction from 0 to 1 as a percentage with one decimal and no sign. */
  public static String percent(double fraction) {
    return fixed(100 * fraction, 1);
  }

  /** Rounds to a count of decimals, for JSON. */
  public static double round(double value, int decimals) {
    double scale = Math.pow(10, decimals);
    // Adding zero turns -0.0 into 0.0.
    return Math.rint(value * scale) / scale + 0.0;
  }
}
