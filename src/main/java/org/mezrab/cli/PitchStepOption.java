package org.mezrab.cli;

import org.mezrab.config.RunConfig.Layout;
import org.mezrab.config.RunConfig.Reading;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The option of every command that may read pitch tracks. */
final class PitchStepOption {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command = CommandSpec.create();

  private double seconds;

  @Option(
      names = "--pitch-step",
      paramLabel = "S",
      description = "Seconds from one row to the next, for pitch tracks that have no times.")
  void set(double value) {
    if (!(value > 0 && value <= 1)) {
      throw new ParameterException(
          command.commandLine(), "--pitch-step is in seconds, above 0 and at most 1");
    }
    seconds = value;
  }

  /** The step; 0 if none was given. */
  double seconds() {
    return seconds;
  }

  /** The usual way of reading, with this step. */
  Reading reading() {
    return new Reading(Layout.INFERRED, seconds, "");
  }
}
