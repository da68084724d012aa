package org.mezrab.model;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mezrab.io.Archive;
import org.mezrab.io.Checks;
import org.mezrab.io.InputException;
import org.mezrab.io.Json;
import org.mezrab.io.StoredSettings;
import org.mezrab.nn.Network;
import org.mezrab.nn.NetworkFiles;

/**
 * A model with everything needed to run it: one zip file with a header and a DL4J network.
 *
 * @param file where it was read from, for messages
 */
public record Bundle(Path file, Header header, Archive archive) {
  /** The version of the format that this program writes, and the newest that it reads. */
  public static final int FORMAT = 3;

  /** The name that stands for the shipped model where a path is expected. */
  public static final String SHIPPED = "shipped";

  /** The last version of the config format of which a shipped model has been replaced. */
  private static final int LAST_REPLACED = 2;

  private static final String HEADER = "bundle.json";

  /** The folder of the entries that belong to the task. */
  private static final String DATA = "data/";

  /**
   * The contents of {@code bundle.json}.
   *
   * @param settings the task's feature settings, normalisation and decoding
   */
  public record Header(
      int format,
      String task,
      List<String> labels,
      StoredSettings settings,
      Provenance provenance) {
    /** Checks that nothing is missing. */
    public Header {
      Checks.that(
          Stream.of(task, labels, settings, provenance).allMatch(Objects::nonNull)
              && labels.stream().allMatch(Objects::nonNull),
          "a part is missing");
    }
  }

  /** Writes a header, a network and the task's own entries atomically. */
  public static void write(Path target, Header header, Network network, Archive data) {
    Archive archive = new Archive();
    NetworkFiles.write(network, archive);
    archive.put(HEADER, Json.pretty(header));
    archive.putFolder(DATA, data);
    archive.write(target);
  }

  /** Reads and checks the network. */
  public Network network() {
    return NetworkFiles.read(file, archive);
  }

  /** The task's own entries, such as reference melodies. */
  public Archive data() {
    return archive.folder(DATA);
  }

  /** Reads a bundle for any task. */
  public static Bundle read(Path file) {
    return parse(file, Archive.read(file));
  }

  /** Reads a bundle for one task, or the shipped one if no file is given. */
  public static Bundle read(@Nullable Path file, String task) {
    if (file == null || meansShipped(file, task)) {
      return shipped(task);
    }
    Bundle bundle = read(file);
    if (!bundle.header.task.equals(task)) {
      throw new InputException(file, "a model for " + bundle.header.task + ", not for " + task);
    }
    return bundle;
  }

  /** Whether a path is no file, but a word for the shipped model. */
  public static boolean meansShipped(Path file, String task) {
    return List.of(SHIPPED, task).contains(file.toString()) && !Files.isRegularFile(file);
  }

  /** The model that is packed into the jar. */
  public static Bundle shipped(String task) {
    return packed(task + ".zip")
        .orElseThrow(() -> new InputException("this build has no shipped model for " + task));
  }

  /**
   * The model that was shipped with a version of the config format. Its runs resume from it. A
   * model that has been replaced is packed under the last version that it served.
   */
  public static Bundle shipped(String task, int configVersion) {
    return IntStream.rangeClosed(configVersion, LAST_REPLACED)
        .mapToObj(version -> packed(task + ".v" + version + ".zip"))
        .flatMap(Optional::stream)
        .findFirst()
        .orElseGet(() -> shipped(task));
  }

  private static Optional<Bundle> packed(String name) {
    Path file = Path.of(name);
    try (InputStream in = Bundle.class.getResourceAsStream("/org/mezrab/checkpoints/" + name)) {
      return in == null ? Optional.empty() : Optional.of(parse(file, Archive.readTrusted(in)));
    } catch (IOException e) {
      throw new InputException(file, e);
    }
  }

  /** The bundle in an archive that came from the given file. */
  public static Bundle parse(Path file, Archive archive) {
    if (!archive.names().contains(HEADER)) {
      throw new InputException(file, "not a Mezrab bundle: it has no " + HEADER);
    }
    JsonNode tree = Json.parse(file, archive.text(file, HEADER));
    Json.requireFormat(file, tree.path("format"), FORMAT);
    return new Bundle(file, Json.bind(file, tree, Header.class), archive);
  }
}
