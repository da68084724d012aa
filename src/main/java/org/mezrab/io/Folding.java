package org.mezrab.io;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * Takes out the differences between spellings of one name, which come from keyboards, code pages
 * and file systems. Headers, classes, groups and paths are all compared through this class.
 */
public final class Folding {
  /** Arabic vowel signs and hamza, the stretching stroke, and invisible marks. */
  private static final Pattern IGNORED = Pattern.compile("[\\u064B-\\u065F\\u0670\\u0640\\p{Cf}]");

  /** What joins words. Between two digits it stays, so that 1-2 is not 12. */
  private static final Pattern JOINT = Pattern.compile("(?<!\\d)[\\s_-]++|[\\s_-]++(?!\\d)");

  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{M}]+[0-9]*|[0-9]+");

  private Folding() {}

  /** The text with the Persian forms of yeh and kaf in place of the Arabic ones. */
  public static String letters(String text) {
    return text.replace('ي', 'ی').replace('ى', 'ی').replace('ك', 'ک');
  }

  /**
   * The text with Persian letters, Latin digits and no vowel signs. A zero-width non-joiner becomes
   * a space. The case stays.
   */
  public static String plain(String text) {
    String decomposed = Normalizer.normalize(text.replace('\u200C', ' '), Normalizer.Form.NFKD);
    String bare = IGNORED.matcher(decomposed).replaceAll("").replace('ة', 'ه').replace('ە', 'ه');
    return Normalizer.normalize(Numbers.latinDigits(letters(bare)), Normalizer.Form.NFC);
  }

  /** What all spellings of a name share: "Tak Navaz", "tak_navaz" and "TAKNAVAZ" have one key. */
  public static String key(String name) {
    return JOINT.matcher(plain(name).toLowerCase(Locale.ROOT)).replaceAll("");
  }

  /** The keys of a name's words, without its numbers: "01 - Train (set)" has train and set. */
  public static List<String> words(String name) {
    return WORD.matcher(plain(name).toLowerCase(Locale.ROOT))
        .results()
        .map(word -> word.group())
        .filter(word -> !Character.isDigit(word.charAt(0)))
        .toList();
  }
}
