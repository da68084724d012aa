package org.mezrab.eval;

import java.nio.file.Path;
import java.util.Map;
import org.mezrab.chord.model.Vocabulary;
import org.mezrab.chord.training.ChordConfig;
import org.mezrab.config.Config;
import org.mezrab.io.Archive;
import org.mezrab.nn.Network;
import org.mezrab.nn.NetworkFiles;
import org.mezrab.tasks.Tasks;

/**
 * Writes a chord config's untrained network as DL4J reads it. Run by {@code eval/operations.sh}.
 */
public final class InitialNetwork {
  private InitialNetwork() {}

  /** Arguments: a chord config, and the zip to write. */
  public static void main(String[] args) {
    Config config = Tasks.CONFIGS.read(Path.of(args[0]), Map.of());
    Archive archive = new Archive();
    NetworkFiles.write(
        Network.initial(config.sections(ChordConfig.class).model().build(Vocabulary.LARGE), 1),
        archive);
    archive.write(Path.of(args[1]));
  }
}
