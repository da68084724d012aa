package org.mezrab.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mezrab.io.Feedback;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that trains. */
final class RunOptions {
  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Override a config key, such as training.epochs=5.")
  private Map<String, String> settings = new LinkedHashMap<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The run folder. An unfinished run in it is resumed.")
  private @Nullable Path out;

  @Mixin private ReadingOptions reading = new ReadingOptions();
  @Mixin private DeviceOption device = new DeviceOption();

  /** Selects the device, and gives the overrides. */
  Map<String, String> prepare(Feedback feedback) {
    device.select(feedback);
    Map<String, String> all = new LinkedHashMap<>(settings);
    all.putAll(reading.overrides());
    if (out != null) {
      all.put("out", out.toString());
    }
    return all;
  }
}
