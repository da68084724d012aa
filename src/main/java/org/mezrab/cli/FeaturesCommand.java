package org.mezrab.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.mezrab.audio.AudioFiles;
import org.mezrab.chord.features.Spectrogram;
import org.mezrab.io.InputException;
import org.mezrab.io.InputFiles;
import org.mezrab.io.Npy;
import org.mezrab.io.Parallel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "features",
    description =
        "Write a recording's chord features: float32 [frames, 144], ln(CQT magnitude + 1e-6).")
final class FeaturesCommand extends Subcommand {
  @Parameters(paramLabel = "INPUT", description = "An audio file, or a folder of them.")
  private Path input = Path.of("");

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE.npy",
      description = "The file to write; for a folder, a folder.")
  private Path target = Path.of("");

  @Mixin private Overwrite overwrite = new Overwrite();

  @Override
  void run(PrintWriter out, Console console) {
    List<Path> files = InputFiles.find(input, AudioFiles.EXTENSIONS);
    Function<Path, Path> targets =
        file -> file.equals(input) ? target : target.resolve(InputFiles.key(input, file) + ".npy");
    if (files.isEmpty() || files.stream().map(targets).distinct().count() < files.size()) {
      throw new InputException(
          input,
          files.isEmpty()
              ? "holds no recordings"
              : "holds recordings that differ only in extension, and would write one file");
    }
    overwrite.check(files.stream().map(targets).toList(), files);
    Parallel.each(
        "Features",
        files,
        file ->
            Map.entry(
                targets.apply(file),
                Spectrogram.read(file, Spectrogram.Frames.SAMPLED, console).values()),
        result -> Npy.write(result.getKey(), result.getValue()),
        console);
  }
}
