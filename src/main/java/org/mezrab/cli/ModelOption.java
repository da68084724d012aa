package org.mezrab.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mezrab.io.Feedback;
import org.mezrab.model.Bundle;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose a model and where it runs. */
final class ModelOption {
  @Option(
      names = "--model",
      paramLabel = "BUNDLE",
      description = "A model bundle; the shipped model by default.")
  private @Nullable Path file;

  @Mixin private DeviceOption device = new DeviceOption();

  /** The bundle's path, if one was given. */
  List<Path> files() {
    return file == null ? List.of() : List.of(file);
  }

  /** Selects the device, and gives the chosen bundle's file, or the word for the shipped one. */
  Path prepare(Feedback feedback) {
    device.select(feedback);
    return file == null ? Path.of(Bundle.SHIPPED) : file;
  }
}
