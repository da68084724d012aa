package org.mezrab.cli;

import java.util.OptionalDouble;
import org.mezrab.notation.Tuning;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The option of every command that names notes. */
final class ReferencePitchOption {
  /** Its name in a request to the server. */
  static final String NAME = "reference-pitch";

  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec = CommandSpec.create();

  private OptionalDouble hz = OptionalDouble.empty();

  @Option(
      names = "--" + NAME,
      paramLabel = "HZ",
      description = "The pitch of A4 that notes are named from; by default the recording's own.")
  void set(double value) {
    if (!(value >= Tuning.LOWEST_A4 && value <= Tuning.HIGHEST_A4)) {
      throw new ParameterException(
          spec.commandLine(),
          "--"
              + NAME
              + " is the pitch of A4, from "
              + Tuning.LOWEST_A4
              + " to "
              + Tuning.HIGHEST_A4
              + " Hz");
    }
    hz = OptionalDouble.of(value);
  }

  /** The pitch of A4, if it was given. */
  OptionalDouble hz() {
    return hz;
  }
}
