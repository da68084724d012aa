package org.mezrab.cli;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mezrab.config.RunConfig.Layout;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.Numbers;
import org.mezrab.io.TextTable;
import org.mezrab.tasks.Tasks;
import org.mezrab.train.DataSets;
import org.mezrab.train.DatasetCheck;
import org.mezrab.train.Task;
import org.mezrab.train.data.Example;
import org.mezrab.train.data.Manifest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "dataset",
    description = "Check a data set before training.",
    subcommands = DatasetCommand.Check.class)
final class DatasetCommand {
  @Command(
      name = "check",
      description =
          "List unpaired files, unreadable lines, labels that do not fit their audio, duplicates, and the class balance.")
  static final class Check extends Subcommand {
    @Parameters(
        arity = "1..*",
        paramLabel = "DATA",
        description = "Folders or manifests; each counts as a split.")
    private List<Path> sources = new ArrayList<>();

    @Option(
        names = "--task",
        paramLabel = "TASK",
        description =
            "chords, dastgah, melody or onsets; by default, what a manifest's columns or the label files suggest.")
    private @Nullable String task;

    @Option(
        names = "--write-manifest",
        paramLabel = "FILE",
        description = "Write how the data was understood as a manifest, for you to correct.")
    private @Nullable Path manifest;

    @Option(names = "--force", description = "Allow the manifest to replace a file.")
    private boolean force;

    @Option(
        names = "--no-listen",
        description = "Do not ask the shipped model whether the labels fit the sound.")
    private boolean deaf;

    @Mixin private ReadingOptions reading = new ReadingOptions();

    @Override
    void run(PrintWriter out, Console console) {
      usage(task == null || Tasks.NAMES.contains(task), "--task should be one of " + Tasks.NAMES);
      Task<?> chosen = task == null ? Tasks.guess(sources.get(0)) : Tasks.named(task);
      if (manifest != null && Files.exists(manifest) && !force) {
        throw new InputException(manifest, "exists, and would be overwritten; --force allows that");
      }
      List<String> problems = new ArrayList<>();
      Feedback listing =
          new Feedback() {
            @Override
            public void warn(String message) {
              console.warn(message);
            }

            @Override
            public void info(String message) {
              console.info(message);
            }

            @Override
            public synchronized void failed(InputException fault) {
              problems.add(String.valueOf(fault.getMessage()));
            }

            @Override
            public void progress(String stage, long done, long total) {
              console.progress(stage, done, total);
            }
          };
      try {
        Layout layout = manifest == null ? Layout.INFERRED : Layout.GUESSED;
        List<Example> examples = new DataSets(chosen, reading.under(layout)).read(sources, listing);
        if (manifest != null) {
          Manifest.write(manifest, examples);
          console.info("Wrote " + manifest);
        }
        printBalance(chosen, DatasetCheck.of(chosen, examples, !deaf, listing), out);
      } catch (InputException fault) {
        listing.failed(fault);
        throw fault;
      } finally {
        printProblems(problems, out);
      }
      if (!problems.isEmpty()) {
        console.failed(new InputException(sources.get(0), "the data set has problems"));
      }
    }

    private static void printProblems(List<String> problems, PrintWriter out) {
      out.println("Problems: " + (problems.isEmpty() ? "none" : problems.size()));
      problems.stream().sorted().forEach(problem -> out.println("  " + problem));
    }

    private static void printBalance(Task<?> chosen, DatasetCheck check, PrintWriter out) {
      out.println(
          "Task "
              + chosen.name()
              + ": "
              + check.recordings()
              + " usable recordings, "
              + Numbers.fixed(check.seconds() / 60, 1)
              + " minutes\n");
      double total = check.classes().values().stream().mapToDouble(Double::doubleValue).sum();
      List<List<String>> rows =
          new ArrayList<>(List.of(List.of("class", chosen.reader().classUnit(), "%")));
      check.classes().entrySet().stream()
          .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
          .forEach(
              e ->
                  rows.add(
                      List.of(
                          e.getKey(),
                          Numbers.fixed(e.getValue(), 0),
                          Numbers.percent(e.getValue() / Math.max(total, 1e-9)))));
      out.println(TextTable.format(rows));
    }
  }
}
