package org.mezrab.io;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The language of a report. Code holds the English text, and {@code io/persian.txt} holds the
 * Persian for each such text.
 */
public enum Language {
  ENGLISH("en", "ltr"),
  PERSIAN("fa", "rtl");

  private static final String HOLE = "{}";
  private static final Pattern NUMBER = Pattern.compile("\\d+(?:\\.\\d+)?");

  /** The Unicode marks around a piece of text that keeps its own direction. */
  private static final String ISOLATE = "\u2066";

  private static final String END_ISOLATE = "\u2069";

  private final String code;
  private final String direction;

  Language(String code, String direction) {
    this.code = code;
    this.direction = direction;
  }

  /** The catalogue, which is read when Persian is first spoken. */
  private static final class Persian {
    static final Map<String, String> TEXTS =
        Resources.text("io/persian.txt")
            .lines()
            .filter(line -> line.contains("\t"))
            .map(line -> line.split("\t", 2))
            .collect(Collectors.toUnmodifiableMap(pair -> pair[0], pair -> pair[1]));

    private Persian() {}
  }

  /** The language with a code such as {@code fa}, or with an English name. */
  public static Optional<Language> named(String name) {
    return Arrays.stream(values())
        .filter(each -> each.code.equalsIgnoreCase(name) || each.name().equalsIgnoreCase(name))
        .findFirst();
  }

  /** Its ISO 639-1 code. */
  public String code() {
    return code;
  }

  /** The direction of its script, as HTML has it. */
  public String direction() {
    return direction;
  }

  /** An English text in this language, with a value in the place of each {}. */
  public String say(String english, Object... values) {
    String text = this == ENGLISH ? english : Persian.TEXTS.getOrDefault(english, english);
    StringBuilder said = new StringBuilder();
    int from = 0;
    for (Object value : values) {
      int hole = text.indexOf(HOLE, from);
      said.append(text, from, hole)
          .append(value instanceof Number ? digits(value.toString()) : value);
      from = hole + HOLE.length();
    }
    return said.append(text, from, text.length()).toString();
  }

  /** A finished English sentence in this language. Its numbers carry over. */
  public String translate(String sentence) {
    Object[] numbers =
        NUMBER.matcher(sentence).results().map(number -> digits(number.group())).toArray();
    return say(NUMBER.matcher(sentence).replaceAll(HOLE), numbers);
  }

  /** A number, or a time, in this language's digits. A sign stays at its left. */
  public String digits(String number) {
    if (this == ENGLISH) {
      return number;
    }
    StringBuilder persian = new StringBuilder();
    for (int i = 0; i < number.length(); i++) {
      char c = number.charAt(i);
      persian.append(c >= '0' && c <= '9' ? (char) ('۰' + c - '0') : c == '.' ? '٫' : c);
    }
    boolean signed = number.startsWith("+") || number.startsWith("-");
    return signed ? ISOLATE + persian + END_ISOLATE : persian.toString();
  }

  /** A whole number that always has a sign. */
  public String signed(double value) {
    return digits(String.format(Locale.ROOT, "%+d", Math.round(value)));
  }

  /** A probability in percent. */
  public String percent(double probability) {
    return say("{}%", Math.round(100 * probability));
  }

  /** Some texts with commas between. */
  public String list(Stream<String> items) {
    return items.collect(Collectors.joining(this == ENGLISH ? ", " : "، "));
  }
}
