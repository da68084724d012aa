package org.mezrab.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.mezrab.io.AtomicFiles;
import org.mezrab.tasks.Exports;
import org.mezrab.tasks.Tasks;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "export", description = "Write a model for other programs.")
final class ExportCommand extends Subcommand {
  enum Form {
    ONNX,
    DL4J
  }

  @Option(
      names = "--model",
      paramLabel = "BUNDLE",
      description =
          "A bundle, or chords (the default), dastgah, melody or onsets for a shipped model.")
  private Path model = Path.of(Tasks.DEFAULT);

  @Option(names = "--format", required = true, paramLabel = "FORMAT", description = "onnx or dl4j.")
  private Form form = Form.ONNX;

  @Option(
      names = "--with-features",
      description =
          "For ONNX: start from 22,050 Hz samples, or for dastgah from a pitch track, and decode.")
  private boolean withFeatures;

  @Option(names = "--out", required = true, paramLabel = "FILE", description = "The file to write.")
  private Path target = Path.of("");

  @Mixin private Overwrite overwrite = new Overwrite();

  @Override
  void run(PrintWriter out, Console console) {
    usage(!withFeatures || form == Form.ONNX, "--with-features needs --format onnx");
    overwrite.check(List.of(target), List.of(model));
    if (form == Form.ONNX) {
      AtomicFiles.write(target, Exports.onnx(Tasks.bundle(model), withFeatures));
    } else {
      Exports.dl4j(Tasks.bundle(model), target);
    }
  }
}
