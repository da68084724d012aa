package org.mezrab.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.mezrab.config.Config;
import org.mezrab.io.AtomicFiles;
import org.mezrab.io.TextTable;
import org.mezrab.report.ScorePages;
import org.mezrab.report.ScoreTables;
import org.mezrab.tasks.Tasks;
import org.mezrab.train.CrossValidation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "crossval",
    description = "Cross-validate a config, with whole songs, albums or performers in each fold.")
final class CrossvalCommand extends Subcommand {
  @Parameters(
      paramLabel = "CONFIG",
      description = "Its crossval.folds and split.group_by make the folds.")
  private Path file = Path.of("");

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Mixin private RunOptions options = new RunOptions();

  @Override
  void run(PrintWriter out, Console console) {
    Config config = Tasks.CONFIGS.read(file, options.prepare(console));
    CrossValidation.Result result =
        new CrossValidation(Tasks.named(config.run().task()), config, console).run(console);
    AtomicFiles.write(config.out().resolve(ScorePages.FILE), ScorePages.crossValidation(result));
    out.print(json ? result.toJson() : TextTable.format(ScoreTables.folds(result)));
  }
}
