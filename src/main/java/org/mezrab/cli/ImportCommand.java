package org.mezrab.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.mezrab.chord.format.BtcImport;
import org.mezrab.chord.model.ChordModel;
import org.mezrab.io.Digests;
import org.mezrab.io.InputFiles;
import org.mezrab.io.StoredSettings;
import org.mezrab.model.Provenance;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "import",
    description = "Make a bundle from a checkpoint of the published PyTorch BTC.")
final class ImportCommand extends Subcommand {
  @Parameters(paramLabel = "FILE.pt", description = "In PyTorch's legacy or zip container.")
  private Path file = Path.of("");

  @Option(
      names = "--out",
      required = true,
      paramLabel = "BUNDLE",
      description = "The zip file to write.")
  private Path target = Path.of("");

  @Option(
      names = "--heads",
      paramLabel = "N",
      description = "Attention heads, which the file does not record; 4 by default.")
  private int heads = 4;

  @Mixin private Overwrite overwrite = new Overwrite();

  @Override
  void run(PrintWriter out, Console console) {
    overwrite.check(List.of(target), List.of(file));
    Provenance provenance =
        new Provenance(
            "imported from " + InputFiles.name(file) + " (SHA-256 " + Digests.of(file) + ")",
            List.of(),
            StoredSettings.NONE,
            0,
            Map.of(),
            Provenance.Versions.current());
    BtcImport.read(file, heads).write(target, ChordModel.TASK, provenance);
  }
}
