package org.mezrab.cli;

import org.mezrab.io.Feedback;
import org.mezrab.nn.backend.Backend;
import picocli.CommandLine.Option;

/** The option of every command that runs a network. */
final class DeviceOption {
  @Option(
      names = "--device",
      paramLabel = "DEVICE",
      description = "auto (the default), cpu or cuda.")
  private Backend.Device device = Backend.Device.AUTO;

  void select(Feedback feedback) {
    Backend.select(device);
    Backend.noteIfCudaIsUnusable(feedback);
    Backend.noteIfSlow(feedback);
  }
}
