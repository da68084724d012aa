package org.mezrab.train.data;

import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mezrab.audio.AudioFiles;
import org.mezrab.io.Csv;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.InputFiles;
import org.mezrab.io.Row;
import org.mezrab.io.Table;

/** Lists the recordings of a data set, from a manifest or by walking a folder. */
public final class Examples {
  private static final List<String> PATH =
      List.of(
          "path",
          "file",
          "audio",
          "filename",
          "file_name",
          "recording",
          "audio_path",
          "audio_file",
          "file_path",
          "filepath");
  private static final List<String> LABELS =
      List.of(
          "labels",
          "label_file",
          "annotation",
          "lab",
          "label_path",
          "labels_path",
          "annotation_path");

  private Examples() {}

  /** Recordings without label files, such as those that a column or their folder labels. */
  public static List<Example> list(Path source, Set<String> extensions) {
    Optional<Path> manifest = manifest(source);
    List<Example> examples =
        manifest.isPresent()
            ? fromManifest(manifest.get(), source)
            : InputFiles.find(source, extensions).stream()
                .map(
                    file -> {
                      String name = InputFiles.key(source, file);
                      return new Example(name, file, null, Map.of("folder", folder(name)), source);
                    })
                .toList();
    if (examples.isEmpty()) {
      throw new InputException(source, "holds no recordings");
    }
    return examples;
  }

  /**
   * Recordings with a label file each: the one that the manifest names, the one beside it, or its
   * namesake in another folder. Whatever has no partner is reported and left out.
   */
  public static List<Example> paired(
      Path source, Set<String> extensions, List<String> labelExtensions, Feedback feedback) {
    List<Example> paired = pair(source, extensions, labelExtensions, feedback);
    if (paired.isEmpty()) {
      throw new InputException(source, "holds no recording with labels");
    }
    return paired;
  }

  /** Whether any recording of a data set has a label file with one of the extensions. */
  public static boolean anyPaired(
      Path source, Set<String> extensions, List<String> labelExtensions) {
    boolean empty = manifest(source).isEmpty() && InputFiles.find(source, extensions).isEmpty();
    return !empty
        && pair(source, extensions, labelExtensions, Feedback.NONE).stream()
            .map(example -> InputFiles.extension(example.labelFile()))
            .anyMatch(labelExtensions::contains);
  }

  /** The rows of a data set's manifest; none if it is a plain folder, or one recording. */
  public static List<Example> manifestRows(Path source) {
    return manifest(source)
        .filter(file -> !AudioFiles.EXTENSIONS.contains(InputFiles.extension(file)))
        .filter(file -> !InputFiles.extension(file).equals("npy"))
        .map(file -> fromManifest(file, source))
        .orElse(List.of());
  }

  /** The first existing label file that a data set's manifest names. */
  public static Optional<Path> namedLabelFile(Path source) {
    return manifestRows(source).stream()
        .flatMap(example -> Stream.ofNullable(example.labels()))
        .filter(Files::isRegularFile)
        .findFirst();
  }

  private static List<Example> pair(
      Path source, Set<String> extensions, List<String> labelExtensions, Feedback feedback) {
    boolean single =
        extensions.contains(InputFiles.extension(source)) && !Files.isDirectory(source);
    List<Example> all =
        single
            ? List.of(new Example(InputFiles.stem(source), source, null, Map.of(), source))
            : list(source, extensions);
    List<Example> paired = new ArrayList<>();
    LabelIndex index = null;
    for (Example example : all) {
      Optional<Path> near =
          Optional.ofNullable(example.labels())
              .or(() -> InputFiles.sibling(example.file(), labelExtensions));
      if (near.isPresent()) {
        paired.add(example.withLabels(near.get()));
      } else if (single) {
        feedback.failed(unlabelled(example, labelExtensions));
      } else {
        if (index == null) {
          Path root = Files.isDirectory(source) ? source : InputFiles.folderOf(source);
          index = new LabelIndex(root, labelExtensions, all.stream().map(Example::file).toList());
        }
        try {
          Path far =
              index
                  .labelsOf(example.file())
                  .orElseThrow(() -> unlabelled(example, labelExtensions));
          String album = index.sharedFolder(example.file(), far);
          paired.add((album.isEmpty() ? example : example.with("folder", album)).withLabels(far));
        } catch (InputException unpaired) {
          feedback.failed(unpaired);
        }
      }
    }
    if (!single && manifest(source).isEmpty()) {
      reportOrphans(source, paired, labelExtensions.get(0), feedback);
    }
    return paired;
  }

  private static InputException unlabelled(Example example, List<String> labelExtensions) {
    return new InputException(
        example.file(),
        "has no label file beside it (."
            + labelExtensions.get(0)
            + "), nor one of its name elsewhere");
  }

  /** The labels of a paired recording may be there in a second format too. */
  private static void reportOrphans(
      Path source, List<Example> paired, String extension, Feedback feedback) {
    Map<String, List<Path>> used =
        paired.stream().map(Example::labelFile).collect(Collectors.groupingBy(LabelIndex::name));
    for (Path file : InputFiles.find(source, Set.of(extension, "jams"))) {
      boolean served =
          used.getOrDefault(LabelIndex.name(file), List.of()).stream()
              .anyMatch(
                  other ->
                      other.equals(file)
                          || !InputFiles.extension(other).equals(InputFiles.extension(file)));
      if (!served) {
        feedback.failed(new InputException(file, "has no recording beside it"));
      }
    }
  }

  /** The name of the recording at a written path. */
  public static String nameOf(String path) {
    return path.replace('\\', '/').replaceFirst("^\\./", "").replaceFirst("\\.[^./]*$", "");
  }

  private static Optional<Path> manifest(Path source) {
    return Files.isDirectory(source)
        ? InputFiles.sibling(source.resolve("manifest"), List.of("csv", "tsv"))
        : Optional.of(source);
  }

  private static List<Example> fromManifest(Path manifest, Path source) {
    Table table = Table.named(manifest, PATH);
    List<Example> examples = new ArrayList<>();
    for (Row row : table.rows()) {
      String path = Csv.unguard(row.cell(table.column(PATH))).replace('\\', '/');
      if (path.isEmpty()) {
        throw row.fault("the path is missing");
      }
      if (row.cells().stream().skip(table.header().size()).anyMatch(cell -> !cell.isEmpty())) {
        throw row.fault("has more cells than the header; quote any cell that holds the delimiter");
      }
      Map<String, String> columns = new HashMap<>(Map.of("folder", folder(path)));
      for (int i = 0; i < table.header().size(); i++) {
        columns.put(table.header().get(i), Csv.unguard(row.cell(i)));
      }
      String labels = Csv.unguard(row.cell(table.column(LABELS))).replace('\\', '/');
      examples.add(
          new Example(
              nameOf(path),
              locate(manifest, path),
              labels.isEmpty() ? null : locate(manifest, labels),
              Map.copyOf(columns),
              source));
    }
    return examples;
  }

  /** A path from the manifest's folder. Names that came from macOS may be decomposed on disk. */
  private static Path locate(Path manifest, String path) {
    Path file = manifest.resolveSibling(InputFiles.path(path));
    Path decomposed = manifest.resolveSibling(Normalizer.normalize(path, Normalizer.Form.NFD));
    return Files.exists(file) || !Files.exists(decomposed) ? file : decomposed;
  }

  private static String folder(String name) {
    return name.contains("/") ? name.substring(0, name.indexOf('/')) : "";
  }
}
