package org.mezrab.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mezrab.audio.AudioFiles;
import org.mezrab.chord.features.Spectrogram;
import org.mezrab.chord.model.ChordModel;
import org.mezrab.chord.model.ChordSettings;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.InputFiles;
import org.mezrab.io.Matrix;
import org.mezrab.io.Npy;
import org.mezrab.io.Parallel;
import org.mezrab.melody.features.PitchFiles;
import org.mezrab.model.Bundle;
import org.mezrab.model.Model;
import org.mezrab.tasks.Tasks;
import org.mezrab.train.Task;
import org.mezrab.train.data.Example;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "features",
    description =
        "Write a recording's features as float32: for chords [frames, 144], ln(CQT magnitude + 1e-6); for dastgah [24, 985], for melody [frames, 1320] and for onsets [frames, 128], as their networks take them.")
final class FeaturesCommand extends Subcommand {
  @Parameters(paramLabel = "INPUT", description = "A recording, or a folder of them.")
  private Path input = Path.of("");

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE.npy",
      description = "The file to write; for a folder, a folder.")
  private Path target = Path.of("");

  @Option(
      names = "--task",
      paramLabel = "TASK",
      description = "chords (the default), dastgah, melody or onsets.")
  private @Nullable String taskName;

  @Option(
      names = "--model",
      paramLabel = "BUNDLE",
      description =
          "Give the features that this model takes. Without it, chord frames are sampled as librosa does, and the other tasks follow their shipped models.")
  private @Nullable Path model;

  @Option(
      names = "--windows",
      description =
          "For chords: the network's tuned and scaled windows, one after another, [windows × 108, 144].")
  private boolean windows;

  @Mixin private PitchStepOption step = new PitchStepOption();
  @Mixin private Overwrite overwrite = new Overwrite();

  @Override
  void run(PrintWriter out, Console console) {
    usage(
        taskName == null || Tasks.NAMES.contains(taskName),
        "--task should be one of " + Tasks.NAMES);
    String name =
        taskName != null
            ? taskName
            : model != null ? Tasks.bundle(model).header().task() : Tasks.DEFAULT;
    boolean chords = name.equals(ChordModel.TASK);
    usage(chords || !windows, "--windows is for chords");
    Task<?> task = Tasks.named(name);
    List<Path> files =
        InputFiles.find(input, chords ? AudioFiles.EXTENSIONS : task.reader().extensions()).stream()
            .filter(file -> file.equals(input) || !PitchFiles.isStray(file))
            .toList();
    Function<Path, Path> targets =
        file -> file.equals(input) ? target : target.resolve(InputFiles.key(input, file) + ".npy");
    if (files.isEmpty() || files.stream().map(targets).distinct().count() < files.size()) {
      throw new InputException(
          input,
          files.isEmpty()
              ? "holds no recordings"
              : "holds recordings that differ only in extension, and would write one file");
    }
    overwrite.check(
        files.stream().map(targets).toList(),
        Stream.concat(files.stream(), Stream.ofNullable(model)).toList());
    Function<Path, Matrix> features =
        chords && !windows ? spectrograms(console) : networkInputs(task, console);
    Parallel.each(
        "Features",
        files,
        file -> Map.entry(targets.apply(file), features.apply(file)),
        result -> Npy.write(result.getKey(), result.getValue()),
        console);
  }

  private Function<Path, Matrix> spectrograms(Feedback feedback) {
    Spectrogram.Frames frames =
        model == null
            ? Spectrogram.Frames.SAMPLED
            : ChordSettings.load(Bundle.read(model, ChordModel.TASK))
                .settings()
                .features()
                .frames();
    return file -> Spectrogram.read(file, frames, feedback).values();
  }

  private <S extends Record> Function<Path, Matrix> networkInputs(Task<S> task, Feedback feedback) {
    Model<S> loaded = task.load(Bundle.read(model, task.name()));
    return file ->
        task.inference().networkInput(loaded, Example.of(file).readAs(step.reading()), feedback);
  }
}
