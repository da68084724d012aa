package org.mezrab.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.mezrab.config.Config;
import org.mezrab.io.TextTable;
import org.mezrab.tasks.Tasks;
import org.mezrab.train.Tuning;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "tune",
    description = "Search the ranges under a config's tune.space, or resume the search.")
final class TuneCommand extends Subcommand {
  @Parameters(paramLabel = "CONFIG", description = "See configs/chords-tune.yaml.")
  private Path file = Path.of("");

  @Mixin private RunOptions options = new RunOptions();

  @Override
  void run(PrintWriter out, Console console) {
    Config config = Tasks.CONFIGS.read(file, options.prepare(console));
    out.print(
        TextTable.format(
            Tuning.table(
                new Tuning(Tasks.named(config.run().task()), config, console).run(console))));
    out.println("Best config: " + config.out().resolve("best.yaml"));
  }
}
