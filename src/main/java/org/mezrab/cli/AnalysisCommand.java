package org.mezrab.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.mezrab.io.Feedback;
import picocli.CommandLine.Mixin;

/**
 * A command that analyses recordings, from the command line or for {@code serve}.
 *
 * @param <R> what it finds in one recording
 */
abstract class AnalysisCommand<R> extends Subcommand {
  @Mixin private Analysis analysis = new Analysis();
  @Mixin private ModelOption model = new ModelOption();

  /** The extensions of the files that it takes from a folder. */
  abstract Set<String> extensions();

  /** Whether a file in a folder has such an extension, and yet is no recording. */
  boolean isStray(Path file) {
    return false;
  }

  /** The formats that were asked for. */
  abstract List<? extends Analysis.Format<R>> formats();

  /** The options that a request may give. None of them names a file. */
  abstract List<String> requestOptions();

  /** Refuses options that do not fit. */
  void checkOptions() {}

  /** The way from a recording to its result, under the options. */
  abstract BiFunction<Path, Feedback, R> analyser(Models models);

  @Override
  final void run(PrintWriter out, Console console) {
    checkOptions();
    List<Analysis.Job> jobs = analysis.plan(extensions(), this::isStray, formats(), console);
    BiFunction<Path, Feedback, R> analyser =
        analyser(new Models(task -> model.load(task, console)));
    analysis.run(jobs, file -> analyser.apply(file, console), formats(), out, console);
  }
}
