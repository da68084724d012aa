package org.mezrab.dastgah.model;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mezrab.dastgah.DastgahResult;
import org.mezrab.io.Folding;

/**
 * Reads class names in Persian script and in the usual Latin spellings. Any other name is a class
 * of the user's own.
 */
public final class ModeNames {
  /** The answer where no mode can be named. */
  public static final String UNKNOWN = "unknown";

  private static final Pattern TITLE =
      Pattern.compile(
          "^(?:(?:dastgah|avaz|bayat|دستگاه|اواز|بیات)(?:[^\\p{L}]*+(?:ye|e|i)(?!\\p{L}))?[^\\p{L}]*+)+");
  private static final Pattern NOT_LATIN = Pattern.compile("\\P{IsLatin}+");
  private static final Pattern NOT_PERSIAN = Pattern.compile("\\P{IsArabic}+");
  private static final Map<String, Mode> KNOWN = known();

  private ModeNames() {}

  private static Map<String, Mode> known() {
    Map<String, Mode> known = new HashMap<>();
    for (Mode mode : Mode.values()) {
      mode.spellings()
          .forEach(
              spelling ->
                  known.put(squeeze(TITLE.matcher(plain(spelling)).replaceFirst("")), mode));
      known.putIfAbsent(key(mode.family()), mode.dastgah());
    }
    return Map.copyOf(known);
  }

  /** The mode that a name stands for. A family's name gives its first dastgah. */
  public static Optional<Mode> parse(String name) {
    String bare = squeeze(TITLE.matcher(plain(name)).replaceFirst(""));
    // In "Bayatetork" the linking vowel has nothing to set it apart.
    return Optional.ofNullable(
        KNOWN.getOrDefault(
            bare,
            key(name).startsWith("bayat") ? KNOWN.get(bare.replaceFirst("^[ei]", "")) : null));
  }

  /**
   * As {@link #parse}, and also where the name is numbered or given in both scripts, as in "01 Shur
   * (شور)".
   */
  public static Optional<Mode> find(String name) {
    String plain = Folding.plain(name);
    List<Mode> modes =
        Stream.of(NOT_LATIN, NOT_PERSIAN)
            .map(otherScript -> otherScript.matcher(plain).replaceAll(" ").strip())
            .flatMap(part -> parse(part).stream())
            .distinct()
            .toList();
    return parse(name).or(() -> modes.size() == 1 ? Optional.of(modes.get(0)) : Optional.empty());
  }

  /** The printed name of a known mode, or else the name as it was written. */
  public static String canonical(String name) {
    return parse(name).map(Mode::label).orElse(tidy(name));
  }

  /** A name with tidy spaces and Persian letter forms. */
  public static String tidy(String name) {
    return Folding.letters(Normalizer.normalize(name, Normalizer.Form.NFC))
        .strip()
        .replaceAll("\\s+", " ");
  }

  /** The mode's name, or "unknown". */
  public static String of(DastgahResult result) {
    return result instanceof DastgahResult.Recognised known ? known.mode() : UNKNOWN;
  }

  /** What two spellings of one name have in common. */
  public static String key(String name) {
    return squeeze(plain(name));
  }

  private static String plain(String name) {
    return Normalizer.normalize(Folding.plain(name), Normalizer.Form.NFKD)
        .replace("s\u030C", "sh")
        .replace("S\u030C", "sh")
        .replaceAll("\\p{M}", "")
        .toLowerCase(Locale.ROOT)
        .strip()
        .replace("aa", "a");
  }

  private static String squeeze(String text) {
    return text.replaceAll("[^\\p{L}\\p{N}]|[ʿʾ]", "")
        .replace("oo", "u")
        .replace("ou", "u")
        .replace("ee", "i");
  }
}
