package org.mezrab.train.data;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.mezrab.io.InputException;
import org.mezrab.io.InputFiles;

/**
 * Pairs recordings with label files of the same name in other folders, such as {@code audio/a.ogg}
 * with {@code chords/a.lab}. Among namesakes, the folders that two paths share decide.
 */
final class LabelIndex {
  private static final String ADVICE = "; a manifest with a 'labels' column would settle it";

  private final Path root;
  private final List<String> extensions;
  private final Map<String, List<Path>> labels;
  private final Map<String, List<Path>> recordings;
  private final Set<String> recordingFolders;

  /**
   * Indexes the label files under a folder.
   *
   * @param extensions of label files, the preferred one first
   * @param recordings all those of the data set
   */
  LabelIndex(Path root, List<String> extensions, List<Path> recordings) {
    this.root = root.toAbsolutePath().normalize();
    this.extensions = extensions;
    labels = byName(InputFiles.find(root, Set.copyOf(extensions)));
    this.recordings = byName(recordings);
    recordingFolders =
        recordings.stream().flatMap(file -> folders(file).stream()).collect(Collectors.toSet());
  }

  /**
   * The label file of a recording, if it has one.
   *
   * @throws InputException if there is more than one way to pair it
   */
  Optional<Path> labelsOf(Path recording) {
    List<Path> candidates =
        labels.getOrDefault(name(recording), List.of()).stream()
            .filter(file -> belongsWith(file, recording) && owners(file).contains(recording))
            .toList();
    List<Path> best =
        best(
            candidates,
            file ->
                extensions.size() * shared(file, recording)
                    - extensions.indexOf(InputFiles.extension(file)));
    if (best.size() > 1) {
      throw new InputException(
          recording, "could be paired with " + best.get(0) + " or " + best.get(1) + ADVICE);
    }
    for (Path file : best) {
      for (Path rival : owners(file)) {
        if (!rival.equals(recording)) {
          throw new InputException(recording, "would share " + file + " with " + rival + ADVICE);
        }
      }
    }
    return best.stream().findFirst();
  }

  /** The first folder that the two paths share, which may name an album; or the empty string. */
  String sharedFolder(Path recording, Path labelFile) {
    return folders(recording).stream().filter(folders(labelFile)::contains).findFirst().orElse("");
  }

  /** The recordings that have the best claim to a label file. */
  private List<Path> owners(Path labelFile) {
    return best(
        recordings.getOrDefault(name(labelFile), List.of()), file -> shared(labelFile, file));
  }

  /** Labels in a folder named like that of other recordings, such as another album, are theirs. */
  private boolean belongsWith(Path labelFile, Path recording) {
    List<String> own = folders(recording);
    return folders(labelFile).stream()
        .allMatch(folder -> own.contains(folder) || !recordingFolders.contains(folder));
  }

  private int shared(Path first, Path second) {
    return (int) folders(first).stream().filter(folders(second)::contains).count();
  }

  private List<String> folders(Path file) {
    Path folder = InputFiles.folderOf(file).normalize();
    List<String> names = new ArrayList<>();
    for (Path part : folder.startsWith(root) ? root.relativize(folder) : folder) {
      names.add(Normalizer.normalize(part.toString(), Normalizer.Form.NFC));
    }
    names.remove("");
    return names;
  }

  private static List<Path> best(List<Path> files, ToIntFunction<Path> score) {
    int top = files.stream().mapToInt(score).max().orElse(0);
    return files.stream().filter(file -> score.applyAsInt(file) == top).toList();
  }

  private static Map<String, List<Path>> byName(List<Path> files) {
    return files.stream().distinct().collect(Collectors.groupingBy(LabelIndex::name));
  }

  /** A file's name without its extension, however the file system composes its letters. */
  static String name(Path file) {
    return Normalizer.normalize(InputFiles.stem(file), Normalizer.Form.NFC);
  }
}
