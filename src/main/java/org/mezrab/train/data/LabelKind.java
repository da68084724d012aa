package org.mezrab.train.data;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.mezrab.io.Folding;
import org.mezrab.io.InputFiles;

/**
 * How a task's label files are told from the other annotations and texts of a data set.
 *
 * @param extensions the preferred one first. One may have several parts, as {@code f0.csv} has
 * @param words that the names of such files or of their folders may start a word with, as "chord"
 * @param content looks into a file. It is asked only where the names leave a choice
 */
public record LabelKind(List<String> extensions, List<String> words, Function<Path, Fit> content) {
  /** How well a file's content suits the task, from worst to best. */
  public enum Fit {
    NO,
    MAYBE,
    YES
  }

  /** Label files that are known by their extensions alone. */
  public static LabelKind of(List<String> extensions) {
    return new LabelKind(extensions, List.of(), file -> Fit.MAYBE);
  }

  /** Whether the name of a file or a folder has one of the words. */
  public boolean isNamedIn(String name) {
    return Folding.words(name).stream().anyMatch(word -> words.stream().anyMatch(word::startsWith));
  }

  /** The files under a folder that may be such labels; a manifest or a read-me is none. */
  public List<Path> find(Path folder) {
    Set<String> lastParts =
        extensions.stream()
            .map(extension -> extension.substring(extension.lastIndexOf('.') + 1))
            .collect(Collectors.toSet());
    return InputFiles.find(folder, lastParts).stream()
        .filter(file -> extensionOf(file).isPresent())
        .filter(file -> !InputFiles.stem(file).matches("(?i)manifest|readme|licen[cs]e"))
        .toList();
  }

  /** The first of the extensions that a file has. */
  public Optional<String> extensionOf(Path file) {
    String name = InputFiles.name(file).toLowerCase(Locale.ROOT);
    return extensions.stream().filter(extension -> name.endsWith("." + extension)).findFirst();
  }

  /** A label file's name without that extension. */
  public String stem(Path file) {
    String name = InputFiles.name(file);
    return extensionOf(file)
        .map(extension -> name.substring(0, name.length() - extension.length() - 1))
        .orElse(name);
  }
}
