package org.mezrab.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.mezrab.audio.AudioFiles;
import org.mezrab.config.Config;
import org.mezrab.io.Feedback;
import org.mezrab.model.Model;
import org.mezrab.onset.OnsetResult;
import org.mezrab.onset.baselines.PublishedDetector;
import org.mezrab.onset.model.DecodingConfig;
import org.mezrab.onset.model.Detector;
import org.mezrab.onset.model.OnsetModel;
import org.mezrab.onset.model.OnsetSettings;
import org.mezrab.onset.training.OnsetConfig;
import org.mezrab.tasks.Tasks;
import picocli.CommandLine.Option;

/** The options that choose an onset detector. */
final class DetectorOptions {
  static final String INCONSISTENT =
      "the network takes --set decoding.*; epd and ed take --config and --set detector.*";

  enum Kind {
    NETWORK,
    EPD,
    ED
  }

  @Option(
      names = "--method",
      paramLabel = "METHOD",
      description = "network (the default), or the published epd or ed.")
  private Kind kind = Kind.NETWORK;

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "Its 'detector' section replaces the constants of epd and ed.")
  private @Nullable Path file;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description =
          "Override a constant, such as decoding.threshold=0.3 for the network, or detector.peaks.delta=0.05.")
  private Map<String, String> settings = new LinkedHashMap<>();

  /** Whether every setting is one that the method reads. */
  boolean areConsistent() {
    return kind == Kind.NETWORK
        ? file == null && settings.keySet().stream().allMatch(key -> key.startsWith("decoding."))
        : settings.keySet().stream().allMatch(key -> key.startsWith("detector."));
  }

  /** The way from a recording to its onsets. */
  BiFunction<Path, Feedback, OnsetResult> create(Models models) {
    if (kind == Kind.NETWORK && settings.isEmpty()) {
      return models.onsets()::detect;
    }
    Detector detector = kind == Kind.NETWORK ? retuned(models) : published();
    return (recording, feedback) -> detector.detect(AudioFiles.source(recording, feedback));
  }

  private Detector published() {
    Config config = Tasks.CONFIGS.forTask(OnsetModel.TASK, file, settings);
    return new PublishedDetector(config.sections(OnsetConfig.class).detector(), kind == Kind.EPD);
  }

  /** The network under the decoding that {@code --set} asks for. */
  private Detector retuned(Models models) {
    Model<OnsetSettings> model = models.onsetModel();
    Config config =
        Tasks.CONFIGS
            .defaults(Path.of("--set"), OnsetModel.TASK, Map.of())
            .with("decoding", model.settings().decoding())
            .withOverrides(settings);
    DecodingConfig decoding = config.sections(OnsetConfig.class).decoding();
    return new OnsetModel(
        model.withSettings(new OnsetSettings(model.settings().features(), decoding)));
  }
}
