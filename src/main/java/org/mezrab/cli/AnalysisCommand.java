package org.mezrab.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.mezrab.audio.AudioFiles;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputFiles;
import org.mezrab.io.Language;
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

  /** The options that a request may give, beside format and language. None names a file. */
  abstract List<String> requestOptions();

  final Language language() {
    return analysis.language();
  }

  /** Refuses options that do not fit. */
  void checkOptions() {}

  /** The way from a recording to its result, under the options. */
  abstract BiFunction<Path, Feedback, R> analyser(Models models);

  /** If recordings are judged together, the way from their own results to those in the whole. */
  Optional<UnaryOperator<List<R>>> joiner(Models models) {
    return Optional.empty();
  }

  @Override
  final void run(PrintWriter out, Console console) {
    checkOptions();
    List<Analysis.Job> jobs = analysis.plan(extensions(), this::isStray, formats(), console);
    if (jobs.stream()
        .anyMatch(job -> AudioFiles.EXTENSIONS.contains(InputFiles.extension(job.file())))) {
      AudioFiles.warmUp();
    }
    Models models = new Models(task -> model.prepare(console));
    BiFunction<Path, Feedback, R> analyser = analyser(models);
    Function<Path, R> analyse = file -> analyser.apply(file, console);
    Optional<UnaryOperator<List<R>>> joiner = joiner(models);
    if (joiner.isEmpty()) {
      analysis.run(jobs, analyse, formats(), out, console);
      return;
    }
    for (List<Analysis.Job> folder : Analysis.byFolder(jobs)) {
      Map<Path, R> results =
          Together.analyse(
              folder.stream().map(Analysis.Job::file).toList(), analyse, joiner.get(), console);
      List<Analysis.Job> usable =
          folder.stream().filter(job -> results.containsKey(job.file())).toList();
      analysis.run(usable, results::get, formats(), out, console);
    }
  }
}
