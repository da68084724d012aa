package org.mezrab.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.mezrab.annotation.OnsetFiles;
import org.mezrab.io.InputException;
import org.mezrab.io.InputFiles;
import picocli.CommandLine.Option;

/** Keeps outputs from destroying inputs. */
final class Overwrite {
  @Option(
      names = "--force",
      description = "Allow an output to replace an input, or a label file beside it.")
  private boolean force;

  /**
   * Refuses targets that are inputs, or that exist beside an input under its name, as reference
   * labels do.
   */
  void check(Collection<Path> targets, Collection<Path> inputs) {
    List<Path> existing = targets.stream().filter(Files::exists).toList();
    if (force || existing.isEmpty()) {
      return;
    }
    Set<Path> files = inputs.stream().map(Overwrite::real).collect(Collectors.toSet());
    Set<Path> stems = inputs.stream().map(Overwrite::stem).collect(Collectors.toSet());
    for (Path target : existing) {
      if (files.contains(real(target))) {
        throw new InputException(
            target, "is an input, and would be overwritten; --force allows that");
      }
      if (stems.contains(stem(target))
          && OnsetFiles.EXTENSIONS.contains(InputFiles.extension(target))) {
        throw new InputException(
            target,
            "lies beside its recording and may be a reference; choose another --out, or give --force");
      }
    }
  }

  private static Path stem(Path file) {
    return real(InputFiles.folderOf(file)).resolve(InputFiles.stem(file));
  }

  private static Path real(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException missing) {
      return file.toAbsolutePath().normalize();
    }
  }
}
