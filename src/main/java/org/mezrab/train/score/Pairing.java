package org.mezrab.train.score;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.InputFiles;
import org.mezrab.train.data.LabelKind;

/**
 * A reference file with its estimate.
 *
 * @param estimate null if there is none; the reference then scores zero
 */
public record Pairing(String name, Path reference, @Nullable Path estimate) {
  /**
   * Pairs two files, or the files of two folders by their paths without extension. Whatever has no
   * partner is reported.
   */
  public static List<Pairing> of(
      Path reference, Path estimate, List<String> extensions, Feedback feedback) {
    Map<String, Path> references = byName(reference, extensions);
    Map<String, Path> estimates = byName(estimate, extensions);
    if (references.isEmpty()) {
      throw new InputException(reference, "holds no reference files");
    }
    if (!Files.isDirectory(reference) && !Files.isDirectory(estimate)) {
      return List.of(new Pairing(InputFiles.stem(reference), reference, estimate));
    }
    List<Pairing> pairs = new ArrayList<>();
    references.forEach((name, file) -> pairs.add(new Pairing(name, file, estimates.remove(name))));
    pairs.stream()
        .filter(pair -> pair.estimate == null)
        .forEach(
            pair ->
                feedback.failed(
                    new InputException(
                        pair.reference, "has no estimate in " + estimate + "; scored as zero")));
    estimates.values().forEach(file -> feedback.warn(file + ": has no reference; not scored"));
    return pairs;
  }

  /**
   * Of files that differ only in extension, the preferred one counts; plain text counts only where
   * nothing else is.
   */
  private static Map<String, Path> byName(Path input, List<String> extensions) {
    LabelKind kind = LabelKind.of(extensions);
    BinaryOperator<Path> preferred =
        BinaryOperator.minBy(
            Comparator.comparingInt(file -> extensions.indexOf(kind.extensionOf(file).orElse(""))));
    Map<String, Path> byName = new TreeMap<>();
    for (Path file :
        Files.isDirectory(input) ? kind.find(input) : InputFiles.find(input, Set.of())) {
      // The key lacks only the last part of an extension such as f0.csv.
      int inner = kind.extensionOf(file).map(extension -> extension.lastIndexOf('.') + 1).orElse(0);
      String key = InputFiles.key(input, file);
      byName.merge(key.substring(0, Math.max(0, key.length() - inner)), file, preferred);
    }
    return byName;
  }

  /** The estimate as the reader gives it; nothing if it is missing, or bad, which is reported. */
  public <T> Optional<T> readEstimate(Function<Path, T> reader, Feedback feedback) {
    try {
      return Optional.ofNullable(estimate).map(reader);
    } catch (InputException e) {
      feedback.failed(new InputException(e.getMessage() + "; scored as zero"));
      return Optional.empty();
    }
  }
}
