package org.mezrab.train.data;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.mezrab.io.Folding;
import org.mezrab.io.InputFiles;

/**
 * Finds which recordings and label files go by one name. A file goes by its own name, by that name
 * without a suffix such as {@code _mic} or {@code .f0}, and by the name of a folder that holds one
 * song.
 */
final class NameMatches {
  private static final Pattern SUFFIX =
      Pattern.compile("(.*?[^._ -])([._ -]++\\(?\\p{L}[\\p{L}\\d]*+\\)?)");

  /** Enough for {@code _hex_cln}. */
  private static final int MOST_SUFFIXES = 2;

  /** How two names agree, from closest to loosest. */
  enum Likeness {
    SAME,
    SPELLING,
    SUFFIX,
    FOLDER
  }

  /**
   * A recording and a label file that go by one name.
   *
   * @param labelSuffix what the label file's name has beyond that name
   */
  record Match(Path recording, Path labels, Likeness likeness, String labelSuffix) {}

  /**
   * A name that a file goes by.
   *
   * @param customary whether the data set names its files in this way by custom, not by accident
   */
  private record Alias(Path file, String key, Likeness kind, String suffix, boolean customary) {}

  private final Path root;
  private final LabelKind kind;
  private final List<Alias> recordings;
  private final Map<String, List<Alias>> labels;

  /** Whether no recording has a label file of its own name, so that some custom must pair them. */
  private final boolean noNamesakes;

  NameMatches(Path root, List<Path> recordingFiles, List<Path> labelFiles, LabelKind kind) {
    this.root = root;
    this.kind = kind;
    Map<Path, Long> perFolder = count(recordingFiles, InputFiles::folderOf);
    recordings =
        aliases(recordingFiles, InputFiles::stem).stream()
            .filter(
                alias ->
                    alias.kind != Likeness.FOLDER
                        || perFolder.getOrDefault(InputFiles.folderOf(alias.file), 0L) == 1)
            .toList();
    labels = aliases(labelFiles, kind::stem).stream().collect(Collectors.groupingBy(Alias::key));
    noNamesakes =
        recordings.stream()
            .filter(alias -> alias.kind == Likeness.SAME)
            .flatMap(alias -> labels.getOrDefault(alias.key, List.of()).stream())
            .noneMatch(alias -> alias.kind == Likeness.SAME);
  }

  /** Every pair that may belong together, each with its closest likeness. */
  List<Match> all() {
    Map<List<Path>, Match> closest = new HashMap<>();
    for (Alias recording : recordings) {
      for (Alias label : labels.getOrDefault(recording.key, List.of())) {
        if (mayPair(recording, label)) {
          closest.merge(
              List.of(recording.file, label.file),
              new Match(recording.file, label.file, likeness(recording, label), label.suffix),
              (first, other) -> other.likeness.compareTo(first.likeness) < 0 ? other : first);
        }
      }
    }
    return List.copyOf(closest.values());
  }

  private boolean mayPair(Alias recording, Alias label) {
    if (recording.kind == Likeness.SAME || label.kind == Likeness.SAME) {
      return noNamesakes || (recording.customary && label.customary);
    }
    if (recording.kind == Likeness.FOLDER && label.kind == Likeness.FOLDER) {
      return noNamesakes || recording.customary || label.customary;
    }
    // Otherwise take_solo_mic.wav would pair with take_comp.lab.
    return label.kind == Likeness.SUFFIX
        && namesLabels(label.suffix)
        && (noNamesakes || recording.customary);
  }

  private boolean namesLabels(String suffix) {
    return suffix.startsWith(".") || kind.isNamedIn(suffix);
  }

  private Likeness likeness(Alias recording, Alias label) {
    Likeness looser = recording.kind.compareTo(label.kind) > 0 ? recording.kind : label.kind;
    String written = Normalizer.normalize(InputFiles.stem(recording.file), Normalizer.Form.NFC);
    boolean sameLetters =
        written.equals(Normalizer.normalize(kind.stem(label.file), Normalizer.Form.NFC));
    return looser == Likeness.SAME && !sameLetters ? Likeness.SPELLING : looser;
  }

  private List<Alias> aliases(List<Path> files, Function<Path, String> stemOf) {
    Map<String, Long> stems = count(files, stemOf.andThen(Folding::key));
    Map<String, Long> suffixes =
        count(
            files.stream().flatMap(file -> suffixes(stemOf.apply(file)).stream()).toList(), s -> s);
    List<Alias> aliases = new ArrayList<>();
    for (Path file : files) {
      String stem = stemOf.apply(file);
      aliases.add(new Alias(file, Folding.key(stem), Likeness.SAME, "", /* customary= */ true));
      for (String suffix : suffixes(stem)) {
        String rest = stem.substring(0, stem.length() - suffix.length());
        boolean customary = suffixes.getOrDefault(suffix, 0L) > 1 || namesLabels(suffix);
        aliases.add(new Alias(file, Folding.key(rest), Likeness.SUFFIX, suffix, customary));
      }
      boolean generic =
          stems.getOrDefault(Folding.key(stem), 0L) > 1
              || FolderNames.isMedia(stem)
              || kind.isNamedIn(stem);
      Path folder = InputFiles.folderOf(file).normalize();
      if (generic || !folder.equals(root)) {
        String key = Folding.key(InputFiles.name(folder));
        aliases.add(new Alias(file, key, Likeness.FOLDER, "/" + stem, generic));
      }
    }
    return aliases;
  }

  /** The endings that a name may lose, the shortest first. A number is no such ending. */
  private static List<String> suffixes(String stem) {
    List<String> suffixes = new ArrayList<>();
    Matcher matcher = SUFFIX.matcher(stem);
    while (suffixes.size() < MOST_SUFFIXES && matcher.matches()) {
      String rest = matcher.group(1);
      suffixes.add(stem.substring(rest.length()));
      matcher = SUFFIX.matcher(rest);
    }
    return suffixes;
  }

  private static <T, K> Map<K, Long> count(List<T> items, Function<T, K> key) {
    return items.stream().collect(Collectors.groupingBy(key, Collectors.counting()));
  }
}
