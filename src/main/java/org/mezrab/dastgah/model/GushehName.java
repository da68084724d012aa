package org.mezrab.dastgah.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.mezrab.io.Numbers;
import org.mezrab.io.Resources;

/**
 * A gusheh's name in both scripts, made word by word from a list of the radif's words.
 *
 * @param latin the name as it was written, if that was in Persian script and a word is unknown
 * @param persian empty if a word is unknown
 */
public record GushehName(String latin, String persian) {
  /** A place in the radif, such as "10." or "2-", before the name. */
  private static final Pattern PLACE = Pattern.compile("^\\d+\\s*[.)_-]\\s*(?=\\p{L})");

  private static final Pattern ALTERNATIVES = Pattern.compile("\\s(?:or|ya|یا)\\s|[(,،]");
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{M}'’]+|\\d+");

  /** The ezafe, which Persian script leaves unwritten, and the word for "part". */
  private static final Set<String> UNWRITTEN = Set.of("e", "ye", "i", "qesmat", "قسمت", "ی");

  private static final List<Word> LINKS =
      List.of(
          new Word("o", "و", List.of("va", "and")),
          new Word("ba", "با", List.of("with")),
          new Word("ya", "یا", List.of("or")));

  private static final List<String> ORDINALS =
      List.of("avval اول", "dovvom دوم", "sevvom سوم", "chaharom چهارم", "panjom پنجم");

  /** The most words that are written as one in the other script. */
  private static final int LONGEST_COMPOUND = 3;

  /** A slip of one letter is forgiven in a name of this many. */
  private static final int LONG_NAME = 7;

  private static final Map<String, Word> WORDS = dictionary();

  private record Word(String latin, String persian, List<String> spellings) {}

  /** A name as it is compared: its letters, and the number of its part or 0. */
  private record Key(String letters, int part) {}

  private static Map<String, Word> dictionary() {
    Map<String, Word> words = new HashMap<>();
    Stream<Word> listed =
        Resources.text("dastgah/gusheh-words.txt")
            .lines()
            .map(line -> List.of(line.split(" ", -1)))
            .map(cells -> new Word(cells.get(0), cells.get(1), cells.subList(2, cells.size())));
    for (Word word : Stream.concat(listed, LINKS.stream()).toList()) {
      Stream.concat(Stream.of(word.latin, word.persian), word.spellings.stream())
          .forEach(spelling -> words.put(skeleton(split(spelling)), word));
    }
    for (int i = 0; i < ORDINALS.size(); i++) {
      Word number = number(i + 1);
      split(ORDINALS.get(i)).forEach(spelling -> words.put(skeleton(List.of(spelling)), number));
    }
    return Map.copyOf(words);
  }

  /** A name as a manifest gives it, in either script. */
  public static GushehName of(String written) {
    String name = withoutPlace(written);
    List<Word> words = words(name);
    boolean known = words.stream().noneMatch(word -> word.persian.isEmpty());
    if (name.codePoints()
        .noneMatch(c -> Character.UnicodeScript.of(c) == Character.UnicodeScript.ARABIC)) {
      return new GushehName(
          name.replaceAll(" (y?e) ", "-$1 "), known ? join(words, Word::persian) : "");
    }
    return new GushehName(known ? join(words, Word::latin) : name, name);
  }

  /**
   * Whether two names, in any spelling, stand for one gusheh. "X or Y" is either, and a name
   * without the number of a part is any part.
   */
  public static boolean same(String first, String second) {
    List<Key> others = keys(second);
    return keys(first).stream().anyMatch(a -> others.stream().anyMatch(b -> same(a, b)));
  }

  private static boolean same(Key a, Key b) {
    int slips = Math.min(a.letters.length(), b.letters.length()) >= LONG_NAME ? 1 : 0;
    boolean parts = a.part == b.part || a.part == 0 || b.part == 0;
    return parts && LevenshteinDistance.getDefaultInstance().apply(a.letters, b.letters) <= slips;
  }

  private static List<Key> keys(String name) {
    List<Key> keys = new ArrayList<>();
    for (String alternative : ALTERNATIVES.splitAsStream(withoutPlace(name)).toList()) {
      List<String> latin =
          words(alternative).stream()
              .filter(word -> !LINKS.contains(word))
              .map(Word::latin)
              .toList();
      int part =
          latin.stream()
              .filter(GushehName::isNumber)
              .mapToInt(Integer::parseInt)
              .findFirst()
              .orElse(0);
      String letters = skeleton(latin.stream().filter(word -> !isNumber(word)).toList());
      keys.add(letters.isEmpty() ? new Key(alternative, 0) : new Key(letters, part));
    }
    return keys;
  }

  private static String withoutPlace(String written) {
    return PLACE
        .matcher(Numbers.latinDigits(written).strip().replaceAll("\\s+", " "))
        .replaceFirst("");
  }

  /** The words of a name, each the longest that is known; an unknown one has no Persian. */
  private static List<Word> words(String name) {
    List<String> parts = split(name).stream().filter(part -> !UNWRITTEN.contains(part)).toList();
    List<Word> words = new ArrayList<>();
    int at = 0;
    while (at < parts.size()) {
      int length = Math.min(LONGEST_COMPOUND, parts.size() - at);
      while (length > 1 && !WORDS.containsKey(skeleton(parts.subList(at, at + length)))) {
        length--;
      }
      String first = parts.get(at);
      Word unknown =
          isNumber(first) ? number(Integer.parseInt(first)) : new Word(first, "", List.of());
      words.add(WORDS.getOrDefault(skeleton(parts.subList(at, at + length)), unknown));
      at += length;
    }
    return words;
  }

  private static List<String> split(String text) {
    return WORD.matcher(text.toLowerCase(Locale.ROOT)).results().map(MatchResult::group).toList();
  }

  /** What the spellings of some words have in common. Short vowels and doubled letters vary. */
  private static String skeleton(List<String> words) {
    String joined =
        words.stream()
            .map(word -> ModeNames.key(word).replaceFirst("(?<=e)h$", ""))
            .collect(Collectors.joining());
    return joined
        .replace("gh", "q")
        .replace("ow", "o")
        .replace('u', 'o')
        .replaceAll("[yi]", "e")
        .replaceAll("(\\p{L})\\1+", "$1");
  }

  private static boolean isNumber(String word) {
    return word.matches("[0-9]{1,6}");
  }

  private static Word number(int value) {
    StringBuilder persian = new StringBuilder();
    Integer.toString(value).chars().forEach(digit -> persian.append((char) ('۰' + digit - '0')));
    return new Word(Integer.toString(value), persian.toString(), List.of());
  }

  private static String join(List<Word> words, Function<Word, String> script) {
    return words.stream().map(script).collect(Collectors.joining(" "));
  }
}
