package org.mezrab.train.data;

import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.mezrab.audio.AudioFiles;
import org.mezrab.config.RunConfig.Layout;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.InputFiles;
import org.mezrab.train.data.NameMatches.Match;

/** Lists the recordings of a data set, from a manifest or by walking a folder. */
public final class Examples {
  private Examples() {}

  /** Recordings without label files, such as those that a column or their folder labels. */
  public static List<Example> list(Path source, Set<String> extensions) {
    return list(source, extensions, Layout.INFERRED);
  }

  /** The same, under a chosen layout. */
  public static List<Example> list(Path source, Set<String> extensions, Layout layout) {
    List<Example> examples =
        Manifest.of(source)
            .map(file -> new Manifest(file).examples(source, layout))
            .orElseGet(() -> inFolder(source, extensions));
    if (examples.isEmpty()) {
      throw new InputException(source, "holds no recordings");
    }
    return examples;
  }

  private static List<Example> inFolder(Path source, Set<String> extensions) {
    List<Example> examples = new ArrayList<>();
    for (Path file : InputFiles.find(source, extensions)) {
      String name = InputFiles.key(source, file);
      examples.add(new Example(name, file, null, Map.of(Example.FOLDER, folder(name)), source));
    }
    return examples;
  }

  /**
   * Recordings with a label file each: the one that the manifest names, the one beside it, or the
   * one elsewhere that goes by its name. Whatever has no partner is reported and left out.
   */
  public static List<Example> paired(
      Path source, Set<String> extensions, List<String> labelExtensions, Feedback feedback) {
    return paired(source, extensions, LabelKind.of(labelExtensions), Layout.INFERRED, feedback);
  }

  /** The same, for a task that can tell its label files from other annotations. */
  public static List<Example> paired(
      Path source, Set<String> extensions, LabelKind kind, Layout layout, Feedback feedback) {
    List<Example> paired = pair(source, extensions, kind, layout, feedback);
    if (paired.isEmpty()) {
      throw new InputException(source, "holds no recording with labels");
    }
    return layout == Layout.LITERAL || Manifest.of(source).isPresent()
        ? paired
        : FolderLayout.withAlbums(paired);
  }

  /** Whether any recording of a data set has a label file with one of the extensions. */
  public static boolean anyPaired(
      Path source, Set<String> extensions, List<String> labelExtensions) {
    LabelKind kind = LabelKind.of(labelExtensions);
    return labelFiles(source, extensions, kind)
        .anyMatch(file -> kind.extensionOf(file).isPresent());
  }

  /** The label files that pair with the recordings of a data set, even doubtfully. */
  public static Stream<Path> labelFiles(Path source, Set<String> extensions, LabelKind kind) {
    boolean empty = Manifest.of(source).isEmpty() && InputFiles.find(source, extensions).isEmpty();
    return empty
        ? Stream.empty()
        : pair(source, extensions, kind, Layout.GUESSED, Feedback.NONE).stream()
            .map(Example::labelFile);
  }

  /** The rows of a data set's manifest; none if it is a plain folder, or one recording. */
  public static List<Example> manifestRows(Path source) {
    return manifest(source)
        .map(file -> new Manifest(file).examples(source, Layout.INFERRED))
        .orElse(List.of());
  }

  /** A data set's manifest; none if it is a plain folder, or one recording. */
  public static Optional<Path> manifest(Path source) {
    return Manifest.of(source)
        .filter(file -> !AudioFiles.EXTENSIONS.contains(InputFiles.extension(file)))
        .filter(file -> !InputFiles.extension(file).equals("npy"));
  }

  /** The first existing label file that a data set's manifest names. */
  public static Optional<Path> namedLabelFile(Path source) {
    return manifestRows(source).stream()
        .flatMap(example -> Stream.ofNullable(example.labels()))
        .filter(Files::isRegularFile)
        .findFirst();
  }

  private static List<Example> pair(
      Path source, Set<String> extensions, LabelKind given, Layout layout, Feedback feedback) {
    LabelKind kind = layout == Layout.LITERAL ? LabelKind.of(given.extensions()) : given;
    if (extensions.contains(InputFiles.extension(source)) && !Files.isDirectory(source)) {
      return single(source, kind, feedback);
    }
    List<Example> all = list(source, extensions, layout);
    Path root = Files.isDirectory(source) ? source : InputFiles.folderOf(source);
    List<Path> files = all.stream().map(Examples::absolute).distinct().toList();
    boolean listed = Manifest.of(source).isPresent();
    // A manifest may lie above a large tree, which is not searched without need.
    if (listed && all.stream().allMatch(e -> evident(e, kind, layout).isPresent())) {
      return all.stream().map(e -> e.withLabels(evident(e, kind, layout).orElseThrow())).toList();
    }
    LabelIndex index = new LabelIndex(root, kind, files, layout);
    List<Example> paired = new ArrayList<>();
    for (Example example : all) {
      evident(example, kind, layout)
          .map(example::withLabels)
          .or(() -> lookUp(example, index, kind, layout, feedback))
          .ifPresent(paired::add);
    }
    if (!listed) {
      index
          .orphans()
          .forEach(file -> feedback.failed(new InputException(file, "has no recording beside it")));
    }
    return paired;
  }

  private static List<Example> single(Path file, LabelKind kind, Feedback feedback) {
    Optional<Path> labels = InputFiles.sibling(file, kind.extensions());
    if (labels.isEmpty()) {
      feedback.failed(unlabelled(file, kind));
    }
    return labels.map(Example.of(file)::withLabels).stream().toList();
  }

  /** The label file that the manifest names, or one of the preferred kind beside the recording. */
  private static Optional<Path> evident(Example example, LabelKind kind, Layout layout) {
    List<String> sure =
        layout == Layout.LITERAL ? kind.extensions() : kind.extensions().subList(0, 1);
    return Optional.ofNullable(example.labels()).or(() -> InputFiles.sibling(example.file(), sure));
  }

  private static Optional<Example> lookUp(
      Example example, LabelIndex index, LabelKind kind, Layout layout, Feedback feedback) {
    List<Match> candidates = index.candidates(absolute(example));
    Optional<Path> beside = InputFiles.sibling(example.file(), kind.extensions());
    boolean besideIsBest =
        beside.isPresent()
            && (candidates.isEmpty() || InputFiles.same(beside.get(), candidates.get(0).labels()));
    if (besideIsBest) {
      return beside.map(example::withLabels);
    }
    if (candidates.isEmpty()) {
      feedback.failed(unlabelled(example.file(), kind));
      return Optional.empty();
    }
    Optional<InputException> doubt = index.doubt(example.file(), candidates);
    doubt.ifPresent(feedback::failed);
    if (doubt.isPresent() && layout != Layout.GUESSED) {
      return Optional.empty();
    }
    Match match = candidates.get(0);
    Example paired = example.withLabels(match.labels());
    String album = Normalizer.normalize(index.sharedFolder(match), Normalizer.Form.NFC);
    if (!album.isEmpty()) {
      paired = paired.with(Example.FOLDER, album);
    }
    if (index.isShared(match.labels()) && paired.column(Column.SONG).isEmpty()) {
      paired = paired.inferring(Column.SONG.key(), kind.stem(match.labels()));
    }
    return Optional.of(paired);
  }

  private static Path absolute(Example example) {
    return example.file().toAbsolutePath().normalize();
  }

  private static InputException unlabelled(Path recording, LabelKind kind) {
    return new InputException(
        recording,
        "has no label file beside it (."
            + kind.extensions().get(0)
            + "), nor one of its name elsewhere");
  }

  /** The name of the recording at a written path. */
  public static String nameOf(String path) {
    return path.replace('\\', '/').replaceFirst("^\\./", "").replaceFirst("\\.[^./]*$", "");
  }

  /** The first folder of a written path, or the empty string. */
  static String folder(String path) {
    return path.contains("/") ? path.substring(0, path.indexOf('/')) : "";
  }
}
