package org.mezrab.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mezrab.io.Json;
import org.mezrab.onset.detect.Detector;
import org.mezrab.onset.detect.OnsetModel;
import org.mezrab.onset.detect.PublishedDetector;
import org.mezrab.train.Model;
import org.mezrab.train.config.Config;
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
      description = "Its 'detector' section replaces the published constants.")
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

  Detector create(Supplier<Model> chosen) {
    if (kind != Kind.NETWORK) {
      return PublishedDetector.of(
          Config.forTask(OnsetModel.TASK, file, settings), kind == Kind.EPD);
    }
    Model model = chosen.get();
    if (settings.isEmpty()) {
      return new OnsetModel(model);
    }
    OnsetModel.Settings own = model.settings(OnsetModel.Settings.class);
    Config config =
        Config.parse(
            Path.of("--set"), "task: onsets\ndecoding: " + Json.line(own.decoding()), settings);
    return new OnsetModel(
        Model.of(
            model.network(),
            model.labels(),
            new OnsetModel.Settings(
                own.features(), config.section("decoding", OnsetModel.Decoding.class))));
  }
}
