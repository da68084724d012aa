package org.mezrab.model;

import java.nio.file.Path;
import java.util.List;
import org.mezrab.io.Archive;
import org.mezrab.io.InputException;
import org.mezrab.io.StoredSettings;
import org.mezrab.nn.Network;

/**
 * A network with what its task needs to run it: a bundle in memory.
 *
 * @param <S> the task's record of settings
 * @param file where it came from, for messages
 * @param settings the feature settings, normalisation and decoding
 * @param data whatever else the task keeps, as entries that only it reads
 */
public record Model<S extends Record>(
    Path file, Network network, List<String> labels, S settings, Archive data) {
  /** The model in a bundle of any format, with its settings checked as the given record. */
  public static <S extends Record> Model<S> of(Bundle bundle, Class<S> settingsType) {
    Network network = bundle.network();
    S settings =
        OldFormats.settings(bundle.header())
            .bind(bundle.file(), settingsType, "damaged settings: ");
    return new Model<>(bundle.file(), network, bundle.header().labels(), settings, bundle.data());
  }

  /** A model that has no file yet. */
  public static <S extends Record> Model<S> of(Network network, List<String> labels, S settings) {
    return new Model<>(Path.of("model"), network, labels, settings, new Archive());
  }

  /** This model with other weights. */
  public Model<S> withNetwork(Network other) {
    return new Model<>(file, other, labels, settings, data);
  }

  /** This model with other settings. */
  public Model<S> withSettings(S other) {
    return new Model<>(file, network, labels, other, data);
  }

  /** This model with other entries of the task's own. */
  public Model<S> withData(Archive other) {
    return new Model<>(file, network, labels, settings, other);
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
    Bundle.write(
        target,
        new Bundle.Header(Bundle.FORMAT, task, labels, StoredSettings.of(settings), provenance),
        network,
        data);
  }
}
