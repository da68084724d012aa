package org.mezrab.train.data;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mezrab.config.RunConfig;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.io.Folding;
import org.mezrab.io.InputException;
import org.mezrab.io.Table;
import org.mezrab.io.TextFiles;

/**
 * Recordings to learn from, and recordings held out to choose the best epoch. No group is in both.
 */
public record Split(List<Example> training, List<Example> validation) {
  private static final String AUTO = "auto";

  /** The parts that a manifest's {@code split} column can name. */
  public enum Part {
    TRAINING,
    VALIDATION,
    TEST;

    /** Words that may stand beside the name of a part, as {@link Folding} gives them. */
    private static final Set<String> FILLERS =
        Set.of("set", "data", "split", "audio", "داده", "های", "مجموعه", "سنجی");

    /** An example's part; training if it names none. */
    public static Part of(Example example) {
      return named(example.column(Column.SPLIT))
          .orElseThrow(
              () ->
                  new InputException(
                      example.source(),
                      "the split of " + example.name() + " should be train, validation or test"));
    }

    /** The part that a cell or a folder names, also numbered, in Persian, or in both scripts. */
    static Optional<Part> named(String name) {
      if (Table.key(name).isEmpty()) {
        return Optional.of(TRAINING);
      }
      List<Optional<Part>> parts =
          Folding.words(name).stream()
              .filter(word -> !FILLERS.contains(word))
              .map(Part::ofWord)
              .distinct()
              .toList();
      return parts.size() == 1 ? parts.get(0) : Optional.empty();
    }

    private static Optional<Part> ofWord(String word) {
      return switch (word) {
        case "train", "training", "trainset", "اموزش", "اموزشی" -> Optional.of(TRAINING);
        case "val", "valid", "validation", "dev", "اعتبارسنجی", "اعتبار" -> Optional.of(VALIDATION);
        case "test", "testing", "testset", "ازمون", "ازمایش", "تست" -> Optional.of(TEST);
        default -> Optional.empty();
      };
    }

    /** The examples of this part. */
    public List<Example> among(List<Example> examples) {
      return examples.stream()
          .filter(example -> named(example.column(Column.SPLIT)).equals(Optional.of(this)))
          .toList();
    }
  }

  /**
   * Follows the {@code split} column where it names a validation part; otherwise holds out whole
   * groups.
   */
  public static Split of(List<Example> examples, RunConfig.Splitting splitting, long seed) {
    List<Example> training = examples.stream().filter(e -> Part.of(e) == Part.TRAINING).toList();
    List<Example> validation =
        examples.stream().filter(e -> Part.of(e) == Part.VALIDATION).toList();
    return validation.isEmpty()
        ? holdOut(training, splitting, seed)
        : new Split(training, validation);
  }

  /**
   * Holds out random groups, as near to the share as whole groups allow, and at least one of two or
   * more.
   */
  public static Split holdOut(List<Example> examples, RunConfig.Splitting splitting, long seed) {
    List<List<Example>> groups =
        new SeededRandom(seed).shuffled(groups(examples, splitting.groupBy()));
    if (splitting.validation() == 0 || groups.size() < 2) {
      return new Split(examples, List.of());
    }
    double wanted = splitting.validation() * examples.size();
    List<Example> held = new ArrayList<>();
    for (List<Example> group : groups) {
      if (held.size() + group.size() / 2.0 <= wanted
          && held.size() + group.size() < examples.size()) {
        held.addAll(group);
      }
    }
    List<Example> validation =
        held.isEmpty() ? Collections.min(groups, Comparator.comparingInt(List::size)) : held;
    return new Split(without(examples, validation), validation);
  }

  /** Deals the groups into folds of nearly equal size; 0 folds means one for each group. */
  public static List<List<Example>> folds(
      List<Example> examples, String groupBy, int count, long seed) {
    List<List<Example>> groups = new SeededRandom(seed).shuffled(groups(examples, groupBy));
    if (groups.size() < Math.max(2, count)) {
      throw new InputException(
          examples.get(0).source(),
          "has "
              + groups.size()
              + " groups, too few for "
              + Math.max(2, count)
              + " folds; change crossval.folds or split.group_by");
    }
    groups.sort(Comparator.comparingInt(group -> -group.size()));
    List<List<Example>> folds =
        Stream.<List<Example>>generate(ArrayList::new)
            .limit(count == 0 ? groups.size() : count)
            .toList();
    groups.forEach(
        group -> Collections.min(folds, Comparator.comparingInt(List::size)).addAll(group));
    return folds;
  }

  /** The examples that are not among the others. */
  public static List<Example> without(List<Example> examples, List<Example> others) {
    Set<Example> excluded = new HashSet<>(others);
    return examples.stream().filter(example -> !excluded.contains(example)).toList();
  }

  /** The number of groups. */
  public static int count(List<Example> examples, String groupBy) {
    return groups(examples, groupBy).size();
  }

  /** The name of an example's group. */
  public static String group(Example example, String groupBy) {
    String written = Table.key(groupBy);
    String column = Column.named(written).map(Column::key).filter(example::has).orElse(written);
    List<String> choices =
        column.equals(AUTO)
            ? List.of("performer", "song")
            : column.equals("album") ? List.of("album", "folder") : List.of(column);
    Optional<String> value =
        choices.stream()
            .map(choice -> cell(example, choice))
            .filter(cell -> !cell.isEmpty())
            .findFirst();
    if (value.isEmpty() && !List.of(AUTO, "song", "file").contains(column)) {
      throw new InputException(
          example.source(),
          example.name() + " has no " + TextFiles.quote(groupBy) + " to group by");
    }
    return value.map(text -> Folding.letters(text.toLowerCase(Locale.ROOT))).orElse(example.name());
  }

  /** The value under a header, which the config may spell otherwise than the manifest. */
  private static String cell(Example example, String header) {
    if (example.has(header)) {
      return example.column(header);
    }
    return example.columns().keySet().stream()
        .filter(key -> Folding.key(key).equals(Folding.key(header)))
        .sorted()
        .findFirst()
        .map(example::column)
        .orElse("");
  }

  private static Collection<List<Example>> groups(List<Example> examples, String groupBy) {
    return examples.stream()
        .collect(Collectors.groupingBy(e -> group(e, groupBy), TreeMap::new, Collectors.toList()))
        .values();
  }
}
