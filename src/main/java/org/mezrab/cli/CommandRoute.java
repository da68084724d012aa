package org.mezrab.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.InputFiles;
import org.mezrab.io.TextFiles;
import org.mezrab.serve.Refusal;
import org.mezrab.serve.Route;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** A command as a route: a request's parameters are its options, so both give the same answers. */
record CommandRoute(Supplier<AnalysisCommand<?>> commands, Models models) implements Route {
  @Override
  public Job prepare(List<Parameter> parameters) {
    try {
      return job(commands.get(), parameters);
    } catch (ParameterException | InputException fault) {
      throw Refusal.badRequest(String.valueOf(fault.getMessage()));
    }
  }

  private <R> Job job(AnalysisCommand<R> command, List<Parameter> parameters) {
    new CommandLine(command)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .parseArgs(arguments(parameters, command.requestOptions()));
    command.checkOptions();
    BiFunction<Path, Feedback, R> analyser = command.analyser(models);
    Optional<UnaryOperator<List<R>>> joiner = command.joiner(models);
    return new Job() {
      @Override
      public boolean takesSeveralFiles() {
        return joiner.isPresent();
      }

      @Override
      public List<Result> run(List<Path> files, Feedback feedback) {
        List<Path> ordered =
            files.stream()
                .sorted(Comparator.comparing(InputFiles::stem, new NaturalOrder()))
                .toList();
        List<R> alone = ordered.stream().map(file -> analyser.apply(file, feedback)).toList();
        List<R> found = joiner.map(join -> join.apply(alone)).orElse(alone);
        return IntStream.range(0, ordered.size())
            .boxed()
            .flatMap(i -> results(command, ordered.get(i), found.get(i)))
            .toList();
      }
    };
  }

  private static <R> Stream<Result> results(AnalysisCommand<R> command, Path file, R found) {
    String name = InputFiles.name(file);
    return command.formats().stream()
        .distinct()
        .map(
            format ->
                new Result(
                    InputFiles.stem(file),
                    format.extension(),
                    format.render(file, name, found, command.language())));
  }

  private static String[] arguments(List<Parameter> parameters, List<String> own) {
    List<String> allowed =
        Stream.concat(Stream.of("format", LanguageOption.NAME), own.stream()).toList();
    List<String> arguments = new ArrayList<>();
    for (Parameter parameter : parameters) {
      String name = parameter.name().replace('_', '-');
      if (!allowed.contains(name)) {
        throw Refusal.badRequest(
            "unknown parameter "
                + TextFiles.quote(parameter.name())
                + "; this route takes name, "
                + String.join(", ", allowed));
      }
      arguments.add("--" + name + (parameter.value().isEmpty() ? "" : "=" + parameter.value()));
    }
    if (parameters.stream().noneMatch(parameter -> parameter.name().equals("format"))) {
      arguments.add("--format=json");
    }
    // The command wants an input, though it is handed the upload directly.
    arguments.addAll(List.of("--", "upload"));
    return arguments.toArray(String[]::new);
  }
}
