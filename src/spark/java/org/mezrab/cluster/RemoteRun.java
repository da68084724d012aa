package org.mezrab.cluster;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.mezrab.io.AtomicFiles;
import org.mezrab.io.InputException;
import org.mezrab.io.InputFiles;
import org.mezrab.train.Progress;
import org.mezrab.train.RunFolder;

/**
 * A run whose folder is on another file system, and the local folder that it works in.
 *
 * <p>No file there can be replaced in one step. So each checkpoint is one archive of all the run's
 * files under a new name, which says how far the run has come, and the older ones are deleted only
 * afterwards. The furthest checkpoint counts. A stop at any moment leaves a whole one, and a slower
 * twin of a task cannot undo the faster one's work.
 */
record RemoteRun(Storage storage, String location, Path local) {
  static final String CHECKPOINTS = "checkpoints";

  /** The state comes last, as it does when a run saves. */
  private static final List<String> FILES =
      List.of(RunFolder.CONFIG, RunFolder.MODEL, RunFolder.METRICS, RunFolder.STATE);

  /** Publishes the local files as a checkpoint. */
  void publish(Progress progress) {
    String name =
        String.format(
            Locale.ROOT, "step-%012d-epoch-%06d.zip", progress.step(), progress.epochs().size());
    storage.create(location + "/" + CHECKPOINTS + "/" + name, this::pack);
    List<String> all = checkpoints();
    all.stream().limit(Math.max(0, all.size() - 1)).forEach(storage::delete);
  }

  /**
   * Makes the local files those of the furthest checkpoint. A folder without checkpoints, such as
   * one that was copied from a local run, gives its plain files.
   *
   * @return whether there was a checkpoint
   */
  boolean restore() {
    FILES.forEach(this::deleteLocal);
    List<String> all = checkpoints();
    if (!all.isEmpty()) {
      return storage.withFile(all.get(all.size() - 1), this::unpack);
    }
    for (String name : FILES) {
      if (storage.exists(location + "/" + name)) {
        storage.download(location + "/" + name, local.resolve(name));
      }
    }
    return false;
  }

  /**
   * Copies the local files out as they are, for people and programs to use. Only the driver does
   * this, so no two writers meet.
   */
  void publishPlainFiles() {
    present().forEach(file -> storage.upload(file, location));
  }

  /** The furthest comes last. */
  private List<String> checkpoints() {
    String folder = location + "/" + CHECKPOINTS;
    if (!storage.exists(folder)) {
      return List.of();
    }
    return storage.list(folder, Set.of("zip")).stream()
        .filter(item -> item.name().matches("step-\\d+-epoch-\\d+"))
        .map(Storage.Item::path)
        .toList();
  }

  private List<Path> present() {
    return FILES.stream().map(local::resolve).filter(Files::exists).toList();
  }

  private void pack(OutputStream out) throws IOException {
    ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(out));
    zip.setLevel(Deflater.NO_COMPRESSION);
    for (Path file : present()) {
      zip.putNextEntry(new ZipEntry(InputFiles.name(file)));
      Files.copy(file, zip);
    }
    zip.finish();
    zip.flush();
  }

  private boolean unpack(Path checkpoint) {
    try (ZipFile zip = new ZipFile(checkpoint.toFile())) {
      for (String name : FILES) {
        ZipEntry entry = zip.getEntry(name);
        if (entry != null) {
          AtomicFiles.write(local.resolve(name), out -> zip.getInputStream(entry).transferTo(out));
        }
      }
      return true;
    } catch (IOException e) {
      throw new InputException(checkpoint, e);
    }
  }

  private void deleteLocal(String name) {
    try {
      Files.deleteIfExists(local.resolve(name));
    } catch (IOException e) {
      throw new InputException(local.resolve(name), e);
    }
  }
}
