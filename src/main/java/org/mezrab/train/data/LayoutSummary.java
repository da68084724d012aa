package org.mezrab.train.data;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mezrab.io.Folding;
import org.mezrab.io.InputFiles;

/** Says in one line how a data set was understood. */
public final class LayoutSummary {
  private static final int MOST_PATTERNS = 3;
  private static final List<Column> FROM_FOLDERS =
      List.of(Column.SPLIT, Column.MODE, Column.PERFORMER, Column.ALBUM);

  private LayoutSummary() {}

  /**
   * The line for the recordings of one source.
   *
   * @param used the columns that the task reads
   * @param groupBy the column that splits go by, which is used whatever it is called
   */
  public static String of(Path source, List<Example> examples, List<Column> used, String groupBy) {
    String count = examples.size() + (examples.size() == 1 ? " recording" : " recordings");
    Optional<Path> manifest = Examples.manifest(source);
    String how =
        manifest.isPresent()
            ? columns(manifest.get(), examples, used, groupBy)
            : "laid out as " + patterns(source, examples);
    return source + ": " + count + ", " + how;
  }

  private static String columns(
      Path file, List<Example> examples, List<Column> used, String groupBy) {
    Manifest manifest = new Manifest(file);
    List<String> read = new ArrayList<>();
    for (Column column : used) {
      String header = manifest.header(column);
      if (!header.isEmpty()) {
        read.add(header.equals(column.key()) ? header : header + " as " + column.key());
      } else if (examples.stream().anyMatch(example -> example.has(column.key()))
          && FROM_FOLDERS.contains(column)) {
        read.add(column.key() + " from the folders");
      }
    }
    List<String> unused = new ArrayList<>();
    for (String header : Manifest.otherColumns(file, used)) {
      (Folding.key(header).equals(Folding.key(groupBy)) ? read : unused).add(header);
    }
    return "by the columns "
        + String.join(", ", read)
        + (unused.isEmpty() ? "" : "; not used: " + String.join(", ", unused));
  }

  /** The commonest shapes of the paths, such as {@code <split>/<mode>/<name>}. */
  private static String patterns(Path source, List<Example> examples) {
    Map<String, Long> counts =
        examples.stream()
            .collect(
                Collectors.groupingBy(
                    e -> pattern(source, e), TreeMap::new, Collectors.counting()));
    String commonest =
        counts.entrySet().stream()
            .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
            .limit(MOST_PATTERNS)
            .map(Map.Entry::getKey)
            .collect(Collectors.joining(", or "));
    return commonest + (counts.size() > MOST_PATTERNS ? ", or otherwise" : "");
  }

  private static String pattern(Path source, Example example) {
    Path labels = example.labels();
    String name = InputFiles.stem(example.file());
    if (labels == null) {
      return shape(source, example, example.file(), name);
    }
    String labelName = InputFiles.stem(labels);
    String shorter = labelName.length() < name.length() ? labelName : name;
    return shape(source, example, example.file(), shorter)
        + " with labels in "
        + shape(source, example, labels, shorter)
        + "."
        + InputFiles.extension(labels);
  }

  /** A path with the roles of its folders, and with {@code <name>} for the song's name. */
  private static String shape(Path source, Example example, Path file, String song) {
    Path root = Files.isDirectory(source) ? source : InputFiles.folderOf(source);
    String relative =
        root.toAbsolutePath()
            .normalize()
            .relativize(InputFiles.folderOf(file).normalize())
            .toString();
    List<String> own = List.of(example.name().split("/", -1));
    Stream<String> folders =
        Stream.of(relative.replace(File.separatorChar, '/').split("/", -1))
            .filter(folder -> !folder.isEmpty())
            .map(folder -> role(example, folder, own.contains(folder)));
    String stem = InputFiles.stem(file);
    String name = "<name>" + (stem.startsWith(song) ? stem.substring(song.length()) : "");
    return Stream.concat(folders, Stream.of(name)).collect(Collectors.joining("/"));
  }

  /** A recording's folder that has no role is shown as a star. */
  private static String role(Example example, String folder, boolean holdsRecording) {
    return FROM_FOLDERS.stream()
        .filter(column -> Folding.key(example.column(column)).equals(Folding.key(folder)))
        .map(column -> "<" + column.key() + ">")
        .findFirst()
        .orElse(holdsRecording && !FolderNames.isMedia(folder) ? "*" : folder);
  }
}
