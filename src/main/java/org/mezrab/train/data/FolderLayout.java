package org.mezrab.train.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mezrab.config.RunConfig.Layout;
import org.mezrab.io.Feedback;
import org.mezrab.io.Folding;
import org.mezrab.io.InputException;
import org.mezrab.io.TextFiles;

/**
 * Gives recordings the columns that their folders stand for, in whatever order those come.
 *
 * <p>Folders are taken off each path as they are understood: first the splits and the media
 * folders, then the classes. What is left has levels, counted from the outside. The first level
 * that divides the recordings into groups names their performers, or their albums.
 */
public final class FolderLayout {
  /** What a message about a doubtful layout ends with. */
  public static final String ADVICE =
      "; 'mezrab dataset check DATA --write-manifest FILE' writes a manifest to correct";

  private static final double HALF = 0.5;

  /** What a task knows of the names of its classes. */
  public interface KnownClasses {
    /** Whether a folder is named after a known class. */
    boolean isClass(String folder);

    /** Of the known classes on one path, the finest; empty if they contradict one another. */
    Optional<String> finest(List<String> folders);

    /** Whether a folder names a part of a class, and so neither a class nor a performer. */
    boolean isPart(String folder);
  }

  /** A recording, and those of its folders that are not yet understood. */
  private static final class Entry {
    private Example example;
    private final List<String> folders;

    Entry(Example example) {
      this.example = example;
      List<String> parts = Arrays.asList(example.name().split("/", -1));
      folders = new ArrayList<>(parts.subList(0, parts.size() - 1));
      folders.removeIf(folder -> folder.matches("\\.{0,2}"));
    }

    String at(int level) {
      return level < folders.size() ? folders.get(level) : "";
    }

    void infer(Column column, String value) {
      if (!value.isEmpty()) {
        example = example.inferring(column.key(), value);
      }
    }
  }

  private final List<Entry> entries;

  private FolderLayout(List<Example> examples) {
    entries = examples.stream().map(Entry::new).toList();
  }

  /** The recordings with the splits and the albums that their folders name. */
  static List<Example> withAlbums(List<Example> examples) {
    FolderLayout layout = new FolderLayout(examples);
    layout.takeSplits();
    layout.drop(FolderNames::isMedia);
    layout.takeGroups(Column.ALBUM);
    return layout.examples();
  }

  /**
   * The recordings with the splits, the classes and the performers that their folders name. The
   * class goes into the {@code mode} column. The rows of a manifest get only that.
   *
   * @throws InputException if it is in doubt which folders are the classes, unless the layout is
   *     guessed
   */
  public static List<Example> withClasses(
      List<Example> examples, KnownClasses known, Layout chosen, Feedback feedback) {
    FolderLayout layout = new FolderLayout(examples);
    boolean listed = Manifest.of(examples.get(0).source()).isPresent();
    if (!listed) {
      layout.takeSplits();
    }
    layout.drop(
        folder ->
            FolderNames.isSplit(folder) || (FolderNames.isMedia(folder) && !known.isClass(folder)));
    Optional<String> doubt = layout.takeClasses(known);
    if (doubt.isPresent()) {
      InputException fault = new InputException(examples.get(0).source(), doubt.get() + ADVICE);
      if (chosen != Layout.GUESSED) {
        throw fault;
      }
      feedback.failed(fault);
    }
    if (!listed) {
      layout.dropLevels(folder -> isAside(folder, known));
      layout.takeGroups(Column.PERFORMER);
    }
    return layout.examples();
  }

  /** Whether a folder is known to name neither a class nor a performer. */
  private static boolean isAside(String folder, KnownClasses known) {
    return FolderNames.isInstrument(folder) || known.isPart(folder);
  }

  private List<Example> examples() {
    return entries.stream().map(entry -> entry.example).toList();
  }

  /** A folder called "test" that holds everything divides nothing, and marks no split. */
  private void takeSplits() {
    Function<Entry, String> split =
        entry -> entry.folders.stream().filter(FolderNames::isSplit).findFirst().orElse("");
    if (entries.stream().map(split).map(Split.Part::named).distinct().count() > 1) {
      entries.forEach(entry -> entry.infer(Column.SPLIT, split.apply(entry)));
    }
    drop(FolderNames::isSplit);
  }

  private void drop(Predicate<String> test) {
    entries.forEach(entry -> entry.folders.removeIf(test));
  }

  /** Drops each level at which most names pass a test. */
  private void dropLevels(Predicate<String> test) {
    for (int level = depth() - 1; level >= 0; level--) {
      if (share(level, test) > HALF) {
        dropLevel(entries, level);
      }
    }
  }

  private static void dropLevel(List<Entry> some, int level) {
    some.stream()
        .filter(entry -> level < entry.folders.size())
        .forEach(entry -> entry.folders.remove(level));
  }

  private void takeGroups(Column column) {
    levels().stream()
        .filter(level -> varies(level) && gathers(level))
        .findFirst()
        .ifPresent(level -> entries.forEach(entry -> entry.infer(column, entry.at(level))));
  }

  /**
   * Known classes are found by name, at any depth. The user's own are the folders at the same level
   * as those, or else at the only level that can hold classes.
   *
   * @return the doubt, if a guess was needed
   */
  private Optional<String> takeClasses(KnownClasses known) {
    List<Entry> own =
        entries.stream().filter(entry -> entry.folders.stream().noneMatch(known::isClass)).toList();
    List<Integer> candidates = own.isEmpty() ? List.of() : classLevels(known);
    Optional<String> doubt = Optional.empty();
    if (candidates.size() > 1 && own.stream().anyMatch(entry -> !entry.folders.isEmpty())) {
      doubt =
          Optional.of(
              "its classes could be the folders "
                  + sample(candidates.get(0))
                  + ", or "
                  + sample(candidates.get(1)));
    }
    for (Entry entry : entries) {
      List<String> named = entry.folders.stream().filter(known::isClass).toList();
      if (!named.isEmpty()) {
        Optional<String> finest = known.finest(named);
        if (finest.isEmpty() && doubt.isEmpty()) {
          doubt =
              Optional.of(
                  entry.example.name() + " could be of the class " + String.join(" or ", named));
        }
        entry.infer(Column.MODE, finest.orElse(named.get(0)));
        entry.folders.removeAll(named);
      }
    }
    if (!candidates.isEmpty()) {
      own.forEach(entry -> entry.infer(Column.MODE, entry.at(candidates.get(0))));
      dropLevel(own, candidates.get(0));
    }
    return doubt;
  }

  /** The levels at which the user's own classes may lie, the likeliest first. */
  private List<Integer> classLevels(KnownClasses known) {
    List<Integer> withKnown =
        entries.stream()
            .flatMap(
                entry ->
                    entry.folders.stream()
                        .filter(known::isClass)
                        .limit(1)
                        .map(entry.folders::indexOf))
            .distinct()
            .sorted()
            .toList();
    List<Integer> varying = levels().stream().filter(this::varies).toList();
    // A few known names deep in the tree may be a coincidence, such as a singer called Nava.
    if (!withKnown.isEmpty()
        && (varying.isEmpty()
            || withKnown.get(0) <= varying.get(0)
            || share(withKnown.get(0), known::isClass) >= HALF)) {
      return withKnown;
    }
    List<Integer> open =
        varying.stream()
            .filter(level -> share(level, folder -> isAside(folder, known)) <= HALF)
            .toList();
    List<Integer> gathering =
        open.stream().filter(level -> level.equals(open.get(0)) || gathers(level)).toList();
    if (!gathering.isEmpty()) {
      return gathering;
    }
    return (varying.isEmpty() ? levels() : varying).stream().limit(1).toList();
  }

  private int depth() {
    return entries.stream().mapToInt(entry -> entry.folders.size()).max().orElse(0);
  }

  private List<Integer> levels() {
    return IntStream.range(0, depth()).boxed().toList();
  }

  private List<String> names(int level) {
    return entries.stream()
        .map(entry -> entry.at(level))
        .filter(name -> !name.isEmpty())
        .distinct()
        .toList();
  }

  private boolean varies(int level) {
    Set<String> keys = names(level).stream().map(Folding::key).collect(Collectors.toSet());
    return keys.size() > 1;
  }

  /** Whether some name at a level has several recordings, unlike a folder for each song. */
  private boolean gathers(int level) {
    return names(level).size() < entries.stream().filter(e -> !e.at(level).isEmpty()).count();
  }

  /** The share of a level's names that pass a test. */
  private double share(int level, Predicate<String> test) {
    List<String> names = names(level);
    return (double) names.stream().filter(test).count() / names.size();
  }

  private String sample(int level) {
    List<String> names = names(level);
    String first = names.stream().limit(2).map(TextFiles::quote).collect(Collectors.joining(", "));
    return first + (names.size() > 2 ? " and so on" : "");
  }
}
