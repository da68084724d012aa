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
    List<Path> files =
        InputFiles.find(input, Set.copyOf(extensions)).stream()
            .filter(
                file ->
                    file.equals(input)
                        || !InputFiles.stem(file).matches("(?i)manifest|readme|licen[cs]e"))
            .toList();
    Map<String, Path> byName = new TreeMap<>();
    files.forEach(
        file ->
            byName.merge(
                InputFiles.key(input, file),
                file,
                BinaryOperator.minBy(
                    Comparator.comparingInt(f -> extensions.indexOf(InputFiles.extension(f))))));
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
