package org.mezrab.chord.datavec;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.datavec.api.split.InputSplit;
import org.jspecify.annotations.Nullable;
import org.mezrab.chord.features.Spectrogram;
import org.mezrab.chord.windows.Encoding;
import org.mezrab.chord.windows.Recording;
import org.mezrab.chord.windows.RecordingLoader;
import org.mezrab.chord.windows.Window;
import org.mezrab.chord.windows.WindowSet;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.InputFiles;
import org.mezrab.io.Parallel;
import org.mezrab.train.data.FeatureCache;

/**
 * A reader's way from files to windows. Without a cache folder it keeps a temporary one, until it
 * is closed.
 */
final class WindowLoader implements AutoCloseable {
  private final RecordingLoader loader;
  private final boolean temporary;

  WindowLoader(Encoding encoding, @Nullable File cache, Feedback feedback) {
    temporary = cache == null;
    Path folder = cache == null ? temporaryFolder() : cache.toPath();
    loader =
        new RecordingLoader(
            encoding.vocabulary(), encoding.frontEnd(), new FeatureCache(folder), feedback);
  }

  /** The windows of a split's recordings, of which the bad ones are reported and left out. */
  WindowSet load(InputSplit split) {
    SplitFiles files = new SplitFiles(split, loader.cache().folder(), loader.feedback());
    List<Recording> recordings =
        Parallel.map(
            "Features",
            files.recordings(),
            file -> load(file, files.labelsOf(file)),
            loader.feedback());
    if (recordings.isEmpty()) {
      throw new InputException("the input split holds no usable recording with labels");
    }
    return new WindowSet(recordings, loader.frontEnd());
  }

  /** A recording whose labels lie beside it. */
  Recording load(Path file) {
    return load(file, SplitFiles.labelsBeside(file));
  }

  private Recording load(Path file, Path labels) {
    Recording recording = loader.load(file, labels, "");
    if (temporary) {
      recording.targets().toFile().deleteOnExit();
      if (!Spectrogram.isStored(file)) {
        recording.spectrograms().get(0).toFile().deleteOnExit();
      }
    }
    return recording;
  }

  /**
   * Uses the first window of a recording whose bytes come from a stream, and whose labels lie
   * beside its file.
   */
  <T> T withFirstWindow(Path file, InputStream content, Function<Window, T> use)
      throws IOException {
    Path labels = SplitFiles.labelsBeside(file);
    Path folder = temporaryFolder();
    try {
      Path copy = folder.resolve(InputFiles.name(file));
      Files.copy(content, copy);
      return use.apply(Window.at(load(copy, labels), loader.frontEnd(), 0));
    } finally {
      delete(folder);
    }
  }

  @Override
  public void close() {
    if (temporary) {
      delete(loader.cache().folder());
    }
  }

  private static Path temporaryFolder() {
    try {
      Path folder = Files.createTempDirectory("mezrab");
      folder.toFile().deleteOnExit();
      return folder;
    } catch (IOException e) {
      throw new InputException(Path.of(System.getProperty("java.io.tmpdir")), e);
    }
  }

  private static void delete(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        Files.deleteIfExists(file);
      }
      Files.delete(folder);
    } catch (IOException e) {
      throw new InputException(folder, e);
    }
  }
}
