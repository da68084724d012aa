package org.mezrab.io;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.FileVisitor;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the files that an argument stands for, and takes their names apart. */
public final class InputFiles {
  private InputFiles() {}

  /**
   * The file itself, whatever its name; or the files under a folder that have one of the
   * extensions, in any case, sorted. Hidden files and folders are passed over.
   */
  public static List<Path> find(Path input, Set<String> extensions) {
    if (!Files.isDirectory(input)) {
      Limits.sizeOfRegularFile(input);
      return List.of(input);
    }
    List<Path> found = new ArrayList<>();
    FileVisitor<Path> visitor =
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
            return !folder.equals(input) && isHidden(folder)
                ? FileVisitResult.SKIP_SUBTREE
                : FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            if (!isHidden(file) && extensions.contains(extension(file))) {
              found.add(file);
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException failure) {
            if (failure instanceof FileSystemLoopException || isHidden(file)) {
              return FileVisitResult.CONTINUE;
            }
            throw new InputException(file, failure);
          }
        };
    try {
      Files.walkFileTree(input, Set.of(FileVisitOption.FOLLOW_LINKS), Limits.NESTING, visitor);
    } catch (IOException e) {
      throw new InputException(input, e);
    }
    Collections.sort(found);
    return found;
  }

  /** The extension in lower case, without its dot; empty if there is none. */
  public static String extension(Path file) {
    String name = name(file);
    int dot = name.lastIndexOf('.');
    return dot <= 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
  }

  /** The file's name without its extension. */
  public static String stem(Path file) {
    String name = name(file);
    int dot = name.lastIndexOf('.');
    return dot <= 0 ? name : name.substring(0, dot);
  }

  /** The last element of a path. */
  public static String name(Path file) {
    return Objects.toString(file.getFileName(), "");
  }

  /** The absolute folder that holds a file. */
  public static Path folderOf(Path file) {
    Path absolute = file.toAbsolutePath();
    return Objects.requireNonNullElse(absolute.getParent(), absolute);
  }

  /** A found file's path under the argument that found it, with slashes and without extension. */
  public static String key(Path input, Path file) {
    Path relative =
        input.equals(file)
            ? Path.of(stem(file))
            : input.relativize(file).resolveSibling(stem(file));
    return relative.toString().replace(File.separatorChar, '/');
  }

  /** The file beside this one with the same stem and the first of the extensions that exists. */
  public static Optional<Path> sibling(Path file, List<String> extensions) {
    return extensions.stream()
        .flatMap(e -> Stream.of(e, e.toUpperCase(Locale.ROOT)))
        .map(e -> file.resolveSibling(stem(file) + "." + e))
        .filter(Files::isRegularFile)
        .findFirst();
  }

  /** A path that was typed into a file. */
  public static Path path(String text) {
    try {
      return Path.of(
          text.startsWith("~/") ? System.getProperty("user.home") + text.substring(1) : text);
    } catch (InvalidPathException e) {
      throw new InputException(TextFiles.quote(text) + " is not a usable path: " + e.getReason());
    }
  }

  /** Whether two paths lead to one existing file. */
  public static boolean same(Path first, Path second) {
    try {
      return Files.exists(first) && Files.exists(second) && Files.isSameFile(first, second);
    } catch (IOException e) {
      throw new InputException(first, e);
    }
  }

  /** The union of sets of extensions. */
  public static Set<String> union(Set<String> first, Set<String> second) {
    return Stream.concat(first.stream(), second.stream()).collect(Collectors.toUnmodifiableSet());
  }

  private static boolean isHidden(Path path) {
    return name(path).startsWith(".") || name(path).equals("__MACOSX");
  }
}
