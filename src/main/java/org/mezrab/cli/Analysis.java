package org.mezrab.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mezrab.io.AtomicFiles;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.InputFiles;
import org.mezrab.io.Language;
import org.mezrab.io.Parallel;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The inputs and outputs of a command that analyses recordings. */
final class Analysis {
  @Parameters(arity = "1..*", paramLabel = "INPUT", description = "Files, or folders to search.")
  private List<Path> inputs = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Write DIR/<name>.<format>, keeping sub-folders.")
  private @Nullable Path folder;

  @Mixin private Overwrite overwrite = new Overwrite();
  @Mixin private LanguageOption language = new LanguageOption();

  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec = CommandSpec.create();

  /** A recording, and the name of its results without extension. */
  record Job(Path file, String name) {}

  /** Finds the recordings, and refuses the whole batch if any of its outputs would clash. */
  List<Job> plan(
      Set<String> extensions,
      Predicate<Path> stray,
      List<? extends Format<?>> formats,
      Feedback feedback) {
    List<String> outputs = formats.stream().map(Format::extension).toList();
    needFolderIf(
        outputs.size() > 1 || outputs.contains("mid"), "MIDI, or several formats, need --out DIR");
    List<Job> jobs = new ArrayList<>();
    for (Path input : inputs) {
      try {
        List<Path> found =
            InputFiles.find(input, extensions).stream()
                .filter(file -> file.equals(input) || !stray.test(file))
                .toList();
        if (found.isEmpty()) {
          throw new InputException(input, "holds no recordings");
        }
        found.forEach(file -> jobs.add(new Job(file, InputFiles.key(input, file))));
      } catch (InputException e) {
        feedback.failed(e);
      }
    }
    needFolderIf(
        jobs.size() > 1 && !formats.get(0).namesItsFile(),
        "several recordings need --out DIR, or --format json");
    if (folder != null) {
      // Names that differ only in case are one file on Windows and macOS.
      Map<String, Path> owners = new HashMap<>();
      for (Job job : jobs) {
        Path other = owners.put(job.name.toLowerCase(Locale.ROOT), job.file);
        if (other != null) {
          throw new InputException(
              other
                  + " and "
                  + job.file
                  + " would both write "
                  + target(job, outputs.get(0))
                  + "; nothing was done");
        }
      }
      overwrite.check(
          jobs.stream()
              .flatMap(job -> outputs.stream().map(extension -> target(job, extension)))
              .toList(),
          jobs.stream().map(Job::file).toList());
    }
    return jobs;
  }

  /** The language of the reports. */
  Language language() {
    return language.get();
  }

  /** The recordings of each folder, in natural order. */
  static Collection<List<Job>> byFolder(List<Job> jobs) {
    return jobs.stream()
        .sorted(Comparator.comparing(job -> InputFiles.stem(job.file), new NaturalOrder()))
        .collect(
            Collectors.groupingBy(
                job -> InputFiles.folderOf(job.file).normalize().toString(),
                () -> new TreeMap<>(new NaturalOrder()),
                Collectors.toList()))
        .values();
  }

  private void needFolderIf(boolean condition, String message) {
    if (condition && folder == null) {
      throw new ParameterException(spec.commandLine(), message);
    }
  }

  private Path target(Job job, String extension) {
    return Objects.requireNonNull(folder).resolve(job.name + "." + extension);
  }

  /** Writes one result to its file, or, as text, to stdout. */
  private void deliver(Job job, String extension, byte[] content, PrintWriter out) {
    if (folder == null) {
      out.print(new String(content, StandardCharsets.UTF_8));
      out.flush();
    } else {
      AtomicFiles.write(target(job, extension), content);
    }
  }

  /** Analyses every recording, and delivers its result in each format. */
  <R> void run(
      List<Job> jobs,
      Function<Path, R> analyser,
      List<? extends Format<R>> formats,
      PrintWriter out,
      Feedback feedback) {
    record Output(Job job, List<byte[]> contents) {}
    Parallel.each(
        "Analysing",
        jobs,
        job -> {
          R result = analyser.apply(job.file);
          return new Output(
              job,
              formats.stream()
                  .map(
                      format ->
                          format.render(job.file, job.file.toString(), result, language.get()))
                  .toList());
        },
        output ->
            IntStream.range(0, formats.size())
                .forEach(
                    i ->
                        deliver(
                            output.job, formats.get(i).extension(), output.contents.get(i), out)),
        feedback);
  }

  /** One way to write a result. */
  interface Format<R> {
    String extension();

    /** Whether several results can follow one another on stdout. */
    default boolean namesItsFile() {
      return extension().equals("json");
    }

    /** The result for a file, which it calls by the given name. */
    byte[] render(Path file, String name, R result, Language language);

    static byte[] utf8(String text) {
      return text.getBytes(StandardCharsets.UTF_8);
    }
  }
}
