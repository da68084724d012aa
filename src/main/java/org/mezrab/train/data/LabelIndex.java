package org.mezrab.train.data;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.mezrab.config.RunConfig.Layout;
import org.mezrab.io.Folding;
import org.mezrab.io.InputException;
import org.mezrab.io.InputFiles;
import org.mezrab.train.data.LabelKind.Fit;
import org.mezrab.train.data.NameMatches.Likeness;
import org.mezrab.train.data.NameMatches.Match;

/**
 * Pairs recordings with label files anywhere under a folder, such as {@code audio/a_mic.ogg} with
 * {@code chords/a.lab}.
 *
 * <p>A label file belongs to the recordings whose names and folders are most like its own. Where a
 * recording has several, their content decides, then a word such as "chords" in their paths, then
 * the likeness, and last the extension.
 */
final class LabelIndex {
  private final Path root;
  private final LabelKind kind;
  private final List<Path> labelFiles;
  private final Set<String> recordingFolders;
  private final Map<Path, List<Match>> byLabels = new HashMap<>();
  private final Map<Path, List<Match>> byRecording;
  private final Map<Path, Fit> fits = new HashMap<>();

  /** The trees that hold some other annotation, such as the structure or the lyrics. */
  private final Set<String> otherTrees = new HashSet<>();

  /**
   * Indexes the label files under a folder.
   *
   * @param recordings all those of the data set, as absolute and normalised paths
   */
  LabelIndex(Path root, LabelKind kind, List<Path> recordings, Layout layout) {
    this.root = root.toAbsolutePath().normalize();
    this.kind = kind;
    labelFiles = kind.find(root);
    recordingFolders =
        recordings.stream().flatMap(file -> folderKeys(file).stream()).collect(Collectors.toSet());
    new NameMatches(this.root, recordings, labelFiles, kind)
        .all().stream()
            .filter(match -> layout != Layout.LITERAL || match.likeness() == Likeness.SAME)
            .filter(this::belongsTogether)
            .collect(Collectors.groupingBy(Match::labels))
            .forEach((file, claims) -> byLabels.put(file, best(claims, closeness())));
    byRecording =
        byLabels.values().stream()
            .flatMap(List::stream)
            .sorted(Comparator.comparing(Match::labels))
            .collect(Collectors.groupingBy(Match::recording));
    findOtherTrees();
  }

  /** The label files that suit a recording best: one, none, or several if that is in doubt. */
  List<Match> candidates(Path recording) {
    List<Match> all =
        byRecording.getOrDefault(recording, List.of()).stream()
            .filter(match -> !otherTrees.contains(tree(match.labels(), match.labelSuffix())))
            .filter(match -> match.likeness() == Likeness.SAME || fit(match) != Fit.NO)
            .toList();
    Comparator<Match> byExtension =
        Comparator.comparingInt(
            match -> -kind.extensions().indexOf(kind.extensionOf(match.labels()).orElseThrow()));
    return best(all, suitability().thenComparing(closeness()).thenComparing(byExtension));
  }

  /** Why the first of a recording's candidates may be the wrong one, if it may. */
  Optional<InputException> doubt(Path written, List<Match> candidates) {
    Match first = candidates.get(0);
    if (candidates.size() > 1) {
      String both = first.labels() + " or " + candidates.get(1).labels();
      return Optional.of(
          new InputException(written, "could be paired with " + both + FolderLayout.ADVICE));
    }
    return byLabels.getOrDefault(first.labels(), List.of()).stream()
        .filter(rival -> !rival.equals(first) && !areVersions(first, rival))
        .map(Match::recording)
        .sorted()
        .findFirst()
        .map(
            rival ->
                new InputException(
                    written,
                    "would share " + first.labels() + " with " + rival + FolderLayout.ADVICE));
  }

  /** Recordings that differ in their suffixes, as {@code a_mic} and {@code a_mix}, are one song. */
  private static boolean areVersions(Match first, Match second) {
    return first.likeness() == Likeness.SUFFIX
        && !InputFiles.stem(first.recording()).equals(InputFiles.stem(second.recording()));
  }

  /** Whether several recordings have the best claim to a label file. */
  boolean isShared(Path labelFile) {
    return byLabels.getOrDefault(labelFile, List.of()).size() > 1;
  }

  /** The files that are surely labels of this kind, and that no recording claims. */
  List<Path> orphans() {
    List<String> sure = List.of(kind.extensions().get(0), "jams");
    return labelFiles.stream()
        .filter(file -> !byLabels.containsKey(file) && !otherTrees.contains(tree(file, "")))
        .filter(file -> kind.extensionOf(file).filter(sure::contains).isPresent())
        .toList();
  }

  /** The first folder that the two paths share, which may name an album; or the empty string. */
  String sharedFolder(Match match) {
    List<String> theirs = folderKeys(match.labels());
    return folders(match.recording()).stream()
        .filter(folder -> theirs.contains(Folding.key(folder)))
        .findFirst()
        .orElse("");
  }

  /**
   * A tree that is outdone wherever it has a rival holds something else. It must not stand in where
   * the right file is missing.
   */
  private void findOtherTrees() {
    Set<String> winners = new HashSet<>();
    for (List<Match> matches : byRecording.values()) {
      List<Match> suitable = best(matches, suitability());
      for (Match match : matches.size() > 1 ? matches : List.<Match>of()) {
        Set<String> trees = suitable.contains(match) ? winners : otherTrees;
        trees.add(tree(match.labels(), match.labelSuffix()));
      }
    }
    otherTrees.removeAll(winners);
  }

  /** What a label file's path has beside the folders and the name of its recording. */
  private String tree(Path labelFile, String suffix) {
    return ownFolders(labelFile) + suffix + "." + InputFiles.extension(labelFile);
  }

  private List<String> ownFolders(Path labelFile) {
    return folders(labelFile).stream()
        .filter(folder -> !recordingFolders.contains(Folding.key(folder)))
        .toList();
  }

  private Comparator<Match> suitability() {
    return Comparator.comparing(this::fit)
        .thenComparing(
            match ->
                kind.isNamedIn(match.labelSuffix())
                    || ownFolders(match.labels()).stream().anyMatch(kind::isNamedIn));
  }

  private Fit fit(Match match) {
    return fits.computeIfAbsent(match.labels(), kind.content());
  }

  private Comparator<Match> closeness() {
    return Comparator.comparing(Match::likeness, Comparator.reverseOrder())
        .thenComparingLong(
            match ->
                folderKeys(match.labels()).stream()
                    .filter(folderKeys(match.recording())::contains)
                    .count())
        .thenComparing(
            match ->
                InputFiles.folderOf(match.labels())
                    .normalize()
                    .equals(InputFiles.folderOf(match.recording())));
  }

  /** Labels in a folder named like that of other recordings, such as another album, are theirs. */
  private boolean belongsTogether(Match match) {
    List<String> own = folderKeys(match.recording());
    return folderKeys(match.labels()).stream()
        .allMatch(folder -> own.contains(folder) || !recordingFolders.contains(folder));
  }

  private List<String> folderKeys(Path file) {
    return folders(file).stream().map(Folding::key).toList();
  }

  private List<String> folders(Path file) {
    Path folder = InputFiles.folderOf(file).normalize();
    List<String> names = new ArrayList<>();
    for (Path part : folder.startsWith(root) ? root.relativize(folder) : folder) {
      names.add(part.toString());
    }
    names.remove("");
    return names;
  }

  /** The matches that none outranks. A single one is not looked at. */
  private static List<Match> best(List<Match> matches, Comparator<Match> order) {
    if (matches.size() < 2) {
      return matches;
    }
    Match top = Collections.max(matches, order);
    return matches.stream().filter(match -> order.compare(match, top) == 0).toList();
  }
}
