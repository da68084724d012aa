package org.mezrab.cli;

import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.mezrab.io.Numbers;

/** Names as a file manager sorts them: in any case, and with "2" before "10" in any digits. */
final class NaturalOrder implements Comparator<String> {
  private static final Pattern PIECE = Pattern.compile("\\d+|\\D");

  @Override
  public int compare(String first, String second) {
    List<String> these = pieces(first);
    List<String> those = pieces(second);
    for (int i = 0; i < Math.min(these.size(), those.size()); i++) {
      int order = comparePieces(these.get(i), those.get(i));
      if (order != 0) {
        return order;
      }
    }
    return these.size() == those.size() ? first.compareTo(second) : these.size() - those.size();
  }

  /** Each piece is a whole number or one other character. */
  private static List<String> pieces(String name) {
    String plain = Numbers.latinDigits(name).toLowerCase(Locale.ROOT);
    return PIECE.matcher(plain).results().map(MatchResult::group).toList();
  }

  private static int comparePieces(String first, String second) {
    return Character.isDigit(first.charAt(0)) && Character.isDigit(second.charAt(0))
        ? new BigInteger(first).compareTo(new BigInteger(second))
        : first.compareTo(second);
  }
}
