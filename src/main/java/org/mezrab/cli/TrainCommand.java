package org.mezrab.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.mezrab.io.AtomicFiles;
import org.mezrab.io.TextTable;
import org.mezrab.report.ScorePages;
import org.mezrab.report.ScoreTables;
import org.mezrab.tasks.Tasks;
import org.mezrab.train.Run;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "train", description = "Train a model by a YAML config, or resume its run.")
final class TrainCommand extends Subcommand {
  @Parameters(paramLabel = "CONFIG", description = "See configs/ for examples.")
  private Path file = Path.of("");

  @Mixin private RunOptions options = new RunOptions();

  @Override
  void run(PrintWriter out, Console console) {
    conclude(Tasks.train(Tasks.CONFIGS.read(file, options.prepare(console)), console), out);
  }

  static void conclude(Run run, PrintWriter out) {
    AtomicFiles.write(run.folder().resolve(ScorePages.FILE), ScorePages.training(run));
    if (run.validation() != null) {
      out.print(TextTable.format(ScoreTables.heldOut(run.validation(), run.before())));
    }
    out.println(
        "Model (epoch " + run.best().epoch() + " of " + run.epochs().size() + "): " + run.model());
  }
}
