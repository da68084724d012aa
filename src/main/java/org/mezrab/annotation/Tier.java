package org.mezrab.annotation;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mezrab.io.Feedback;
import org.mezrab.io.Folding;
import org.mezrab.io.InputException;
import org.mezrab.io.InputFiles;
import org.mezrab.io.Numbers;
import org.mezrab.io.TextFiles;
import org.mezrab.io.TimedTable;

/**
 * One annotation of a file: a Praat tier, a JAMS annotation, or the rows of a table.
 *
 * @param name empty if it has none
 * @param entries read only when asked for, so that a fault in another annotation does no harm
 */
record Tier(String name, Content content, Supplier<List<Entry>> entries) {
  /** What the file says that an annotation holds. */
  enum Content {
    CHORDS,
    SECTIONS,
    ONSETS,
    UNSTATED
  }

  /**
   * A label from one time to another, in seconds.
   *
   * @param end NaN where the file gives only the start
   * @param place where it stood, for messages
   * @param fault what is wrong with its row, with the place; empty if nothing is
   */
  record Entry(double start, double end, String label, String place, String fault) {
    Entry(double start, double end, String label, String place) {
      this(start, end, label, place, "");
    }

    /** What a reader makes of one row; a bad entry without times if it fails. */
    static Entry read(String place, Supplier<Entry> reader) {
      try {
        return reader.get();
      } catch (InputException e) {
        return new Entry(Double.NaN, Double.NaN, "", place, String.valueOf(e.getMessage()));
      }
    }

    /** The same as a bad entry, whose times can still be used. */
    Entry withBadLabel(String cause) {
      return new Entry(start, end, label, place, place + ": " + cause);
    }

    /** The same as a bad entry without times. */
    Entry withBadTimes(String cause) {
      return new Entry(Double.NaN, Double.NaN, label, place, place + ": " + cause);
    }

    boolean isBad() {
      return !fault.isEmpty();
    }

    /** Whether it is one of the intervals without text that fill a Praat tier. */
    boolean isFiller() {
      return end > start && label.equals(FILLER);
    }

    boolean isPoint() {
      return Double.isNaN(end) || end == start;
    }
  }

  /** The label of a Praat interval or point without text. No text file can hold it. */
  static final String FILLER = "\0";

  /**
   * The annotations of a JAMS file, a Praat file or a table, which are told apart by their content.
   *
   * @param rows reads one tier of a table
   */
  static List<Tier> read(Path file, Function<TimedTable, List<Entry>> rows, Feedback feedback) {
    String text = PraatText.read(file);
    if (InputFiles.extension(file).equals("jams") || text.stripLeading().startsWith("{")) {
      return Jams.tiers(file, text);
    }
    if (PraatText.matches(text)) {
      return TextGrids.tiers(new PraatText(file, text));
    }
    return TimedTable.parse(file, text, feedback).tiers().entrySet().stream()
        .map(tier -> new Tier(tier.getKey(), Content.UNSTATED, () -> rows.apply(tier.getValue())))
        .toList();
  }

  /**
   * One of some annotations: the chosen one, or else the first of those that pass the most tests.
   * Where that leaves a real choice, there is a warning.
   *
   * @param choice a number from 1, a name, or empty
   * @param preferences tests, the weightiest first
   */
  static Tier choose(
      Path file,
      List<Tier> tiers,
      String choice,
      List<Predicate<Tier>> preferences,
      Feedback feedback) {
    if (!choice.isEmpty()) {
      return Stream.concat(
              IntStream.range(0, tiers.size())
                  .filter(i -> Numbers.parse(choice).orElse(0) == i + 1)
                  .mapToObj(tiers::get),
              tiers.stream().filter(tier -> Folding.key(tier.name).equals(Folding.key(choice))))
          .findFirst()
          .orElseThrow(
              () ->
                  new InputException(
                      file,
                      "has no annotation " + TextFiles.quote(choice) + ", only " + list(tiers)));
    }
    List<Tier> best = tiers;
    for (Predicate<Tier> preference : preferences) {
      List<Tier> passing = best.size() > 1 ? best.stream().filter(preference).toList() : best;
      best = passing.isEmpty() ? best : passing;
    }
    if (best.size() > 1) {
      feedback.warn(
          file
              + ": has the annotations "
              + list(tiers)
              + "; using number "
              + (tiers.indexOf(best.get(0)) + 1)
              + " (choose with --annotation, or a manifest's use_annotation column)");
    }
    return best.get(0);
  }

  /** Whether it has entries that can be read, and all of those pass a test. */
  boolean holdsOnly(Predicate<Entry> test) {
    List<Entry> filled = filled();
    return !filled.isEmpty() && filled.stream().allMatch(test);
  }

  /** Whether more than half of the entries that can be read pass a test. */
  boolean holdsMostly(Predicate<Entry> test) {
    List<Entry> filled = filled();
    return 2 * filled.stream().filter(test).count() > filled.size();
  }

  private List<Entry> filled() {
    try {
      return entries.get().stream().filter(entry -> !entry.isFiller() && !entry.isBad()).toList();
    } catch (InputException unreadable) {
      return List.of();
    }
  }

  private static String list(List<Tier> tiers) {
    int shown = Math.min(tiers.size(), 8);
    return IntStream.range(0, shown)
        .mapToObj(
            i ->
                (i + 1)
                    + (tiers.get(i).name.isEmpty() ? "" : " " + TextFiles.quote(tiers.get(i).name)))
        .collect(Collectors.joining(", ", "", shown < tiers.size() ? " and more" : ""));
  }
}
