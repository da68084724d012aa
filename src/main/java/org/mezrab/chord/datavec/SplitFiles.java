package org.mezrab.chord.datavec;

import java.io.File;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.datavec.api.split.InputSplit;
import org.mezrab.annotation.LabelFiles;
import org.mezrab.chord.features.Spectrogram;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.InputFiles;
import org.mezrab.train.data.Example;
import org.mezrab.train.data.Examples;

/** The recordings of an input split, and the label file of each. */
final class SplitFiles {
  private static final Set<String> TABLES = Set.of("csv", "tsv");
  private static final Set<String> ONLY_FOR_LABELS = Set.of("lab", "jams");

  private final List<Path> recordings = new ArrayList<>();
  private final Map<Path, Path> listedLabels = new HashMap<>();

  /**
   * A manifest adds recordings only to a split that has none, so that a part of a folder, held out
   * for testing, never grows back into the whole.
   */
  SplitFiles(InputSplit split, Path cache, Feedback feedback) {
    List<Path> files = files(split, cache);
    files.stream()
        .filter(file -> Spectrogram.EXTENSIONS.contains(InputFiles.extension(file)))
        .forEach(recordings::add);
    boolean onlyManifests = recordings.isEmpty();
    for (Path file : files) {
      boolean named = InputFiles.stem(file).equals("manifest") || files.size() == 1;
      if (named && TABLES.contains(InputFiles.extension(file))) {
        addManifest(file, onlyManifests);
      }
    }
    for (Path file : files) {
      if (isOrphan(file)) {
        feedback.failed(new InputException(file, "has no recording beside it"));
      }
    }
  }

  /** Sorted, since a folder lists its files in an order that differs between machines. */
  private static List<Path> files(InputSplit split, Path cache) {
    List<Path> files = new ArrayList<>();
    for (URI location : split.locations()) {
      Path file = path(location);
      if (!InputFiles.name(file).startsWith(".") && !file.startsWith(absolute(cache))) {
        files.add(file);
      }
    }
    files.sort(null);
    return files;
  }

  private void addManifest(Path manifest, boolean withRecordings) {
    for (Example row : Examples.list(manifest, Spectrogram.EXTENSIONS)) {
      if (withRecordings) {
        recordings.add(absolute(row.file()));
      }
      if (row.labels() != null) {
        listedLabels.put(absolute(row.file()), absolute(row.labels()));
      }
    }
  }

  private boolean isOrphan(Path file) {
    return ONLY_FOR_LABELS.contains(InputFiles.extension(file))
        && InputFiles.sibling(file, List.copyOf(Spectrogram.EXTENSIONS)).isEmpty()
        && !listedLabels.containsValue(file);
  }

  List<Path> recordings() {
    return recordings;
  }

  /** The label file that a manifest names for a recording, or else the one beside it. */
  Path labelsOf(Path recording) {
    return Optional.ofNullable(listedLabels.get(recording))
        .orElseGet(() -> labelsBeside(recording));
  }

  static Path labelsBeside(Path recording) {
    return InputFiles.sibling(recording, LabelFiles.EXTENSIONS)
        .orElseThrow(() -> new InputException(recording, "has no label file beside it (.lab)"));
  }

  /** The local file at a location. */
  static Path path(URI location) {
    if (location.getScheme() == null) {
      return absolute(InputFiles.path(location.getPath()));
    }
    if (!location.getScheme().equalsIgnoreCase("file")) {
      throw new InputException(location + ": only files on this machine can be read");
    }
    try {
      return absolute(new File(location).toPath());
    } catch (IllegalArgumentException e) {
      throw new InputException(location + ": " + e.getMessage());
    }
  }

  private static Path absolute(Path file) {
    return file.toAbsolutePath().normalize();
  }
}
