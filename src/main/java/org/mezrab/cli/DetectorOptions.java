package org.mezrab.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mezrab.onset.detect.Detector;
import org.mezrab.onset.detect.OnsetModel;
import org.mezrab.onset.detect.PublishedDetector;
import org.mezrab.train.Model;
import org.mezrab.train.config.Config;
import picocli.CommandLine.Option;

/** The options that choose an onset detector. */
final class DetectorOptions {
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
      description = "Override one of them, such as detector.peaks.delta=0.05.")
  private Map<String, String> settings = new LinkedHashMap<>();

  /** Whether the options agree with one another. */
  boolean areConsistent() {
    return kind != Kind.NETWORK || (file == null && settings.isEmpty());
  }

  Detector create(Supplier<Model> model) {
    return kind == Kind.NETWORK
        ? new OnsetModel(model.get())
        : PublishedDetector.of(Config.forTask(OnsetModel.TASK, file, settings), kind == Kind.EPD);
  }
}
