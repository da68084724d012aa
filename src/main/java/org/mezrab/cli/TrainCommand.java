package org.mezrab.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.mezrab.io.AtomicFiles;
import org.mezrab.report.RunTables;
import org.mezrab.report.ScorePages;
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
    out.print(RunTables.text(run));
    boolean rejected = run.judgement() != null && run.judgement().rejected();
    String origin =
        rejected
            ? "the base model, unchanged"
            : "epoch " + run.best().epoch() + " of " + run.epochs().size();
    out.println("Model (" + origin + "): " + run.model());
  }
}
