package org.mezrab.train.data;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.mezrab.config.RunConfig.Layout;
import org.mezrab.io.AtomicFiles;
import org.mezrab.io.Csv;
import org.mezrab.io.FoldedPaths;
import org.mezrab.io.InputFiles;
import org.mezrab.io.Row;
import org.mezrab.io.Table;

/** Reads and writes the table that lists the recordings of a data set. */
public final class Manifest {
  /** Lets Excel know that a CSV file is in UTF-8. */
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  private final Path file;
  private final Table table;
  private final FoldedPaths paths = new FoldedPaths();

  /** The index of each known column that the header has. */
  private final Map<Column, Integer> known = new HashMap<>();

  Manifest(Path file) {
    this.file = file;
    table = Table.named(file, Column.PATH.names());
    for (Column column : Column.values()) {
      int index = table.column(column.names());
      if (index >= 0) {
        known.put(column, index);
      }
    }
  }

  /** A data set's manifest: the source itself, or the one that a folder holds. */
  public static Optional<Path> of(Path source) {
    return Files.isDirectory(source)
        ? InputFiles.sibling(source.resolve("manifest"), List.of("csv", "tsv"))
        : Optional.of(source);
  }

  /** The named columns of a manifest that mean nothing, or none of the given things. */
  public static List<String> otherColumns(Path file, List<Column> used) {
    Manifest manifest = new Manifest(file);
    List<String> others = new ArrayList<>(manifest.table.header());
    for (Column column : used) {
      others.remove(manifest.header(column));
    }
    return others.stream().filter(name -> !name.isEmpty()).toList();
  }

  /** What the header calls a column; empty if it has no such column. */
  String header(Column column) {
    return known.containsKey(column) ? table.header().get(known.get(column)) : "";
  }

  /** A recording for each row. */
  List<Example> examples(Path source, Layout layout) {
    return table.rows().stream().map(row -> example(row, source, layout)).toList();
  }

  private Example example(Row row, Path source, Layout layout) {
    String path = cell(row, Column.PATH).replace('\\', '/');
    if (path.isEmpty()) {
      throw row.fault("the path is missing");
    }
    if (row.cells().stream().skip(table.header().size()).anyMatch(cell -> !cell.isEmpty())) {
      throw row.fault("has more cells than the header; quote any cell that holds the delimiter");
    }
    Map<String, String> columns = new HashMap<>(Map.of(Example.FOLDER, Examples.folder(path)));
    for (int i = 0; i < table.header().size(); i++) {
      columns.put(table.header().get(i), Csv.unguard(row.cell(i)));
    }
    Map<String, String> inferred = new HashMap<>();
    for (Column column : known.keySet()) {
      if (layout != Layout.LITERAL && !columns.containsKey(column.key())) {
        inferred.put(column.key(), cell(row, column));
      }
    }
    String labels = cell(row, Column.LABELS).replace('\\', '/');
    return new Example(
        Examples.nameOf(path),
        locate(path, layout),
        labels.isEmpty() ? null : locate(labels, layout),
        Map.copyOf(columns),
        source,
        Map.copyOf(inferred));
  }

  private String cell(Row row, Column column) {
    return Csv.unguard(row.cell(known.getOrDefault(column, -1)));
  }

  /** A path from the manifest's folder. Names that came from macOS may be decomposed on disk. */
  private Path locate(String path, Layout layout) {
    Path written = file.resolveSibling(InputFiles.path(path));
    Path decomposed = file.resolveSibling(Normalizer.normalize(path, Normalizer.Form.NFD));
    if (!Files.exists(written) && Files.exists(decomposed)) {
      return decomposed;
    }
    return layout == Layout.LITERAL ? written : paths.locate(written);
  }

  /** Writes a manifest that lists these recordings, with all that is known of each. */
  public static void write(Path target, List<Example> examples) {
    List<String> filled =
        Stream.concat(Arrays.stream(Column.values()).map(Column::key), ownColumns(examples))
            .filter(key -> !key.equals(Column.PATH.key()) && !key.equals(Column.LABELS.key()))
            .filter(key -> examples.stream().anyMatch(example -> !example.column(key).isEmpty()))
            .toList();
    boolean labelled = examples.stream().anyMatch(example -> example.labels() != null);
    List<String> header = new ArrayList<>(List.of(Column.PATH.key()));
    if (labelled) {
      header.add(Column.LABELS.key());
    }
    header.addAll(filled);
    List<List<String>> rows = new ArrayList<>(List.of(header));
    for (Example example : examples) {
      List<String> row = new ArrayList<>(List.of(relative(target, example.file())));
      if (labelled) {
        Path labels = example.labels();
        row.add(labels == null ? "" : relative(target, labels));
      }
      filled.forEach(key -> row.add(example.column(key)));
      rows.add(row);
    }
    AtomicFiles.write(target, BYTE_ORDER_MARK + Csv.format(rows));
  }

  /** The columns that mean something only to the user. */
  private static Stream<String> ownColumns(List<Example> examples) {
    return examples.stream()
        .flatMap(example -> example.columns().keySet().stream())
        .distinct()
        .filter(key -> !key.isEmpty() && !key.equals(Example.FOLDER))
        .filter(key -> Column.named(key).isEmpty())
        .sorted();
  }

  private static String relative(Path manifest, Path file) {
    Path folder = InputFiles.folderOf(manifest).normalize();
    Path absolute = file.toAbsolutePath().normalize();
    boolean sameDrive =
        Optional.ofNullable(folder.getRoot()).filter(absolute::startsWith).isPresent();
    String path = (sameDrive ? folder.relativize(absolute) : absolute).toString();
    // A row that starts with # would be a comment.
    return (path.startsWith("#") ? "./" : "") + path.replace(File.separatorChar, '/');
  }
}
