package org.mezrab.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds files whose names were typed in another spelling. It lists each folder only once. */
public final class FoldedPaths {
  private final Map<Path, Map<String, List<Path>>> listings = new HashMap<>();

  /**
   * The path itself if it exists; or else the one existing path that {@link Folding} makes equal to
   * it. Where there is none, or several, the written path comes back.
   */
  public Path locate(Path written) {
    if (Files.exists(written)) {
      return written;
    }
    Path parent = written.getParent();
    Path folder = parent == null ? Path.of("") : locate(parent);
    List<Path> matches =
        listings
            .computeIfAbsent(folder, FoldedPaths::list)
            .getOrDefault(Folding.key(InputFiles.name(written)), List.of());
    Path exact = folder.resolve(InputFiles.name(written));
    if (matches.contains(exact)) {
      return exact;
    }
    return matches.size() == 1 ? matches.get(0) : written;
  }

  private static Map<String, List<Path>> list(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.collect(Collectors.groupingBy(entry -> Folding.key(InputFiles.name(entry))));
    } catch (IOException unreadable) {
      // Whoever opens the written path reports the fault.
      return Map.of();
    }
  }
}
