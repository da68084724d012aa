package org.mezrab.cli;

import java.util.List;
import org.mezrab.train.data.Example;
import org.mezrab.train.score.AnnotationChoice;
import picocli.CommandLine.Option;

/** Which annotation is scored, where a JAMS file or a TextGrid has several. */
final class AnnotationOptions {
  @Option(
      names = {"--annotation", "--ref-annotation"},
      paramLabel = "N",
      description =
          "Where a reference has several annotations or tiers: which, by its number from 1 or its name.")
  private String reference = "";

  @Option(names = "--est-annotation", paramLabel = "N", description = "The same for the estimates.")
  private String estimate = "";

  AnnotationChoice get() {
    return new AnnotationChoice(reference, estimate);
  }

  /** The examples with the chosen annotation in place of their own, if one was chosen. */
  List<Example> applyTo(List<Example> examples) {
    return reference.isEmpty()
        ? examples
        : examples.stream().map(example -> example.with(Example.ANNOTATION, reference)).toList();
  }
}
