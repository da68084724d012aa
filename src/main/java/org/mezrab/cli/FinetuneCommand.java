package org.mezrab.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mezrab.io.InputFiles;
import org.mezrab.tasks.Tasks;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "finetune",
    description = "Adapt a model to your data, and compare held-out scores before and after.")
final class FinetuneCommand extends Subcommand {
  @Option(
      names = "--model",
      paramLabel = "BUNDLE",
      description =
          "A bundle, or chords (the default), dastgah, melody or onsets for a shipped model.")
  private Path model = Path.of(Tasks.DEFAULT);

  @Option(
      names = "--data",
      required = true,
      paramLabel = "D",
      description = "A labelled folder or manifest.")
  private Path data = Path.of("");

  @Option(
      names = "--freeze",
      paramLabel = "N",
      description = "Keep the lowest N layers as they are.")
  private @Nullable Integer freeze;

  @Option(
      names = "--vocabulary",
      paramLabel = "KIND",
      description = "For chords, a new head: majmin, large, labels (from your data) or free.")
  private @Nullable String vocabulary;

  @Option(
      names = {"--specialise", "--specialize"},
      description = "Learn your data alone, and let the model forget the rest.")
  private boolean specialise;

  @Option(
      names = "--own-names",
      description = "For dastgah: keep class names as written, and read none as a Persian mode.")
  private boolean ownNames;

  @Mixin private RunOptions options = new RunOptions();

  @Override
  void run(PrintWriter out, Console console) {
    Map<String, String> overrides = options.prepare(console);
    if (freeze != null) {
      overrides.put("freeze", freeze.toString());
    }
    if (vocabulary != null) {
      overrides.put("model.vocabulary", vocabulary);
    }
    if (specialise) {
      overrides.putIfAbsent("finetune.keep", "0");
      overrides.putIfAbsent("finetune.rehearse", "0");
    }
    if (ownNames) {
      overrides.put("model.persian_names", "false");
    }
    Path folder = Path.of("runs", "finetune-" + InputFiles.stem(data.toAbsolutePath().normalize()));
    TrainCommand.conclude(
        Tasks.train(Tasks.fineTuning(model, data, folder, overrides), console), out);
  }
}
