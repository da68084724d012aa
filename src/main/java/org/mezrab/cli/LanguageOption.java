package org.mezrab.cli;

import org.mezrab.io.Language;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The option of every command that writes a report for people. */
final class LanguageOption {
  /** Its name in a request to the server. */
  static final String NAME = "language";

  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec = CommandSpec.create();

  private Language language = Language.ENGLISH;

  @Option(
      names = "--" + NAME,
      paramLabel = "CODE",
      description = "The language of reports: en (the default), or fa for model-written Persian.")
  void set(String code) {
    language =
        Language.named(code)
            .orElseThrow(
                () -> new ParameterException(spec.commandLine(), "--" + NAME + " is en or fa"));
  }

  Language get() {
    return language;
  }
}
