package org.mezrab.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import org.mezrab.config.RunConfig.Layout;
import org.mezrab.config.RunConfig.Reading;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How the data set of any task is read. */
final class ReadingOptions {
  @Mixin private PitchStepOption step = new PitchStepOption();

  @Option(
      names = "--annotation",
      paramLabel = "N",
      description =
          "Where a label file has several annotations or tiers: which, by its number from 1 or its name.")
  private String annotation = "";

  Reading under(Layout layout) {
    return new Reading(layout, step.seconds(), annotation);
  }

  /** The options that were given, as config keys. */
  Map<String, String> overrides() {
    Map<String, String> overrides = new LinkedHashMap<>();
    if (step.seconds() > 0) {
      overrides.put("reading.pitch_step", Double.toString(step.seconds()));
    }
    if (!annotation.isEmpty()) {
      overrides.put("reading.annotation", annotation);
    }
    return overrides;
  }
}
