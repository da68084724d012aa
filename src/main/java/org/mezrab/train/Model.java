package org.mezrab.train;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.mezrab.io.Archive;
import org.mezrab.io.InputException;
import org.mezrab.io.Json;
import org.mezrab.model.Bundle;
import org.mezrab.model.Provenance;
import org.mezrab.nn.Network;
import org.mezrab.nn.NetworkFiles;

/**
 * A network with what its task needs to run it: a bundle in memory.
 *
 * @param file where it came from, for messages
 * @param settings the task's feature settings, normalisation and decoding
 */
public record Model(Path file, Network network, List<String> labels, JsonNode settings) {
  /** The model in a bundle. */
  public static Model of(Bundle bundle) {
    return new Model(
        bundle.file(),
        NetworkFiles.read(bundle.file(), bundle.archive()),
        bundle.header().labels(),
        bundle.header().settings());
  }

  /** A model that has no file yet. */
  public static Model of(Network network, List<String> labels, Record settings) {
    return new Model(Path.of("model"), network, labels, Json.tree(settings));
  }

  /** The settings as the task's own record. */
  public <T extends Record> T settings(Class<T> type) {
    return Json.bind(file, settings, type, "damaged settings: ");
  }

  /** This model with other weights. */
  public Model with(Network other) {
    return new Model(file, other, labels, settings);
  }

  /** Refuses a model whose parts do not fit one another. */
  public void require(boolean condition) {
    if (!condition) {
      throw new InputException(
          file, "damaged: its network, labels and settings do not fit one another");
    }
  }

  /** Writes the model as a bundle. */
  public void write(Path target, String task, Provenance provenance) {
    Archive archive = new Archive();
    NetworkFiles.write(network, archive);
    Bundle.write(
        target, new Bundle.Header(Bundle.FORMAT, task, labels, settings, provenance), archive);
  }
}
