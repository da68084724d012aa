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
import org.mezrab.io.Csv;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.InputFiles;
import org.mezrab.io.Row;
import org.mezrab.io.Table;

/** Lists the recordings of a data set, from a manifest or by walking a folder. */
public final class Examples {
  private static final List<String> PATH =
      List.of("path", "file", "audio", "filename", "file_name", "recording");
  private static final List<String> LABELS = List.of("labels", "label_file", "annotation", "lab");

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

  /** Recordings with a label file each. Whatever has no partner is reported and left out. */
  public static List<Example> paired(
      Path source, Set<String> extensions, List<String> labelExtensions, Feedback feedback) {
    boolean single =
        extensions.contains(InputFiles.extension(source)) && !Files.isDirectory(source);
    List<Example> all =
        single
            ? List.of(new Example(InputFiles.stem(source), source, null, Map.of(), source))
            : list(source, extensions);
    List<Example> paired = new ArrayList<>();
    for (Example example : all) {
      Path labels =
          example.labels() != null
              ? example.labels()
              : InputFiles.sibling(example.file(), labelExtensions).orElse(null);
      if (labels == null) {
        feedback.failed(
            new InputException(
                example.file(), "has no label file beside it (." + labelExtensions.get(0) + ")"));
      } else {
        paired.add(new Example(example.name(), example.file(), labels, example.columns(), source));
      }
    }
    if (!single && manifest(source).isEmpty()) {
      Set<String> names = all.stream().map(Example::name).collect(Collectors.toSet());
      InputFiles.find(source, Set.of(labelExtensions.get(0), "jams")).stream()
          .filter(file -> !names.contains(InputFiles.key(source, file)))
          .forEach(file -> feedback.failed(new InputException(file, "has no recording beside it")));
    }
    if (paired.isEmpty()) {
      throw new InputException(source, "holds no recording with labels");
    }
    return paired;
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
