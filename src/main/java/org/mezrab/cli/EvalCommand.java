package org.mezrab.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mezrab.chord.metrics.ChordMetrics;
import org.mezrab.chord.training.ChordTask;
import org.mezrab.config.Config;
import org.mezrab.dastgah.metrics.DastgahMetrics;
import org.mezrab.dastgah.model.DastgahModel;
import org.mezrab.dastgah.model.Level;
import org.mezrab.dastgah.training.DastgahTask;
import org.mezrab.io.AtomicFiles;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.melody.metrics.MelodyMetrics;
import org.mezrab.melody.training.MelodyTask;
import org.mezrab.model.Bundle;
import org.mezrab.model.Model;
import org.mezrab.onset.metrics.OnsetMetrics;
import org.mezrab.onset.training.OnsetTask;
import org.mezrab.report.ScorePages;
import org.mezrab.report.ScoreTables;
import org.mezrab.tasks.Tasks;
import org.mezrab.train.DataSets;
import org.mezrab.train.Task;
import org.mezrab.train.TrainingData;
import org.mezrab.train.data.Example;
import org.mezrab.train.data.FeatureCache;
import org.mezrab.train.data.Split;
import org.mezrab.train.score.ScoreJson;
import org.mezrab.train.score.Scores;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "eval",
    description = "Score estimates against references, or a model on a data set.",
    synopsisSubcommandLabel = "TASK",
    subcommands = {
      EvalCommand.Chords.class,
      EvalCommand.Dastgah.class,
      EvalCommand.Melody.class,
      EvalCommand.Onsets.class
    })
final class EvalCommand {
  /** The rows of a manifest that are scored. */
  enum Rows {
    ALL,
    TRAIN,
    VALIDATION,
    TEST
  }

  /** The options and the output that the tasks share. */
  abstract static class Scoring extends Subcommand {
    @Option(
        names = "--ref",
        paramLabel = "R",
        description = "A reference file, or a folder of them.")
    private @Nullable Path reference;

    @Option(names = "--est", paramLabel = "E", description = "The estimates to score.")
    private @Nullable Path estimate;

    @Option(
        names = "--data",
        paramLabel = "D",
        description = "A labelled folder or manifest to run the model on.")
    private @Nullable Path data;

    @Option(
        names = "--split",
        paramLabel = "PART",
        description =
            "With --data: the manifest's train, validation or test rows, or all. By default the test rows if it has any, else all.")
    private @Nullable Rows rows;

    @Option(names = "--json", description = "Print JSON, with fractions from 0 to 1.")
    private boolean json;

    @Option(names = "--html", paramLabel = "FILE", description = "Also write a report.")
    private @Nullable Path report;

    @Mixin private ModelOption model = new ModelOption();
    @Mixin PitchStepOption step = new PitchStepOption();
    @Mixin private Overwrite overwrite = new Overwrite();

    abstract Task<?> task();

    abstract Scores compare(Path references, Path estimates, Feedback feedback);

    /** Scores the chosen model, which is loaded only if it is asked for. */
    Scores evaluate(List<Example> examples, Supplier<Path> chosen, Feedback feedback) {
      return score(task(), Bundle.read(chosen.get(), task().name()), examples, feedback);
    }

    private static <S extends Record> Scores score(
        Task<S> task, Bundle bundle, List<Example> examples, Feedback feedback) {
      Model<S> loaded = task.load(bundle);
      return task.learning().evaluator(examples, null, feedback).score(loaded);
    }

    @Override
    final void run(PrintWriter out, Console console) {
      usage(
          data == null
              ? reference != null && estimate != null && model.files().isEmpty()
              : reference == null && estimate == null,
          "give either --ref and --est, or --data with an optional --model");
      overwrite.check(
          Stream.ofNullable(report).toList(),
          Stream.concat(
                  Stream.of(reference, estimate, data).filter(Objects::nonNull),
                  model.files().stream())
              .toList());
      Scores scores =
          data == null
              ? compare(
                  Objects.requireNonNull(reference), Objects.requireNonNull(estimate), console)
              : evaluate(
                  chosenRows(data, examples(data, console), console),
                  () -> model.prepare(console),
                  console);
      out.print(json ? ScoreJson.of(scores) : ScoreTables.text(scores));
      if (report != null) {
        AtomicFiles.write(report, ScorePages.evaluation(scores));
      }
    }

    private List<Example> examples(Path source, Feedback feedback) {
      return new DataSets(task(), step.reading()).read(List.of(source), feedback);
    }

    private List<Example> chosenRows(Path source, List<Example> all, Feedback feedback) {
      Rows wanted =
          rows != null ? rows : Split.Part.TEST.among(all).isEmpty() ? Rows.ALL : Rows.TEST;
      List<Example> chosen =
          switch (wanted) {
            case ALL -> all;
            case TRAIN -> Split.Part.TRAINING.among(all);
            case VALIDATION -> Split.Part.VALIDATION.among(all);
            case TEST -> Split.Part.TEST.among(all);
          };
      String mark = "split=" + wanted.name().toLowerCase(Locale.ROOT);
      if (chosen.isEmpty()) {
        throw new InputException(source, "has no rows marked " + mark);
      }
      if (chosen.size() < all.size()) {
        feedback.info(
            "Scoring the "
                + chosen.size()
                + " of "
                + all.size()
                + " recordings that are marked "
                + mark
                + "; --split all scores every one");
      }
      return chosen;
    }
  }

  @Command(name = "chords", description = "Chord scores as mir_eval defines them.")
  static final class Chords extends Scoring {
    @Mixin private DecodingOptions decoding = new DecodingOptions();
    @Mixin private AnnotationOptions annotation = new AnnotationOptions();

    @Option(
        names = "--free-labels",
        description = "With --ref: the labels need not be chords, and are compared as text.")
    private boolean free;

    @Override
    Task<?> task() {
      return new ChordTask(decoding.get());
    }

    @Override
    Scores compare(Path references, Path estimates, Feedback feedback) {
      return ChordMetrics.compare(references, estimates, annotation.get(), free, feedback);
    }

    @Override
    Scores evaluate(List<Example> examples, Supplier<Path> chosen, Feedback feedback) {
      return super.evaluate(annotation.applyTo(examples), chosen, feedback);
    }
  }

  @Command(
      name = "dastgah",
      description =
          "Accuracy at three levels, the confusion matrix, and each class against the rest. --ref and --est take manifests, or the output of 'dastgah --json'.")
  static final class Dastgah extends Scoring {
    @Option(
        names = "--level",
        paramLabel = "LEVEL",
        description = "For the matrix: family, dastgah or mode (the default).")
    private Level level = Level.MODE;

    @Option(
        names = "--excerpts",
        paramLabel = "S",
        description = "With --data: score excerpts of this many seconds.")
    private double seconds;

    @Option(
        names = "--config",
        paramLabel = "FILE",
        description = "With --data: score the config's model.method, fitted to the config's data.")
    private @Nullable Path file;

    @Option(
        names = "--set",
        paramLabel = "KEY=VALUE",
        description = "Override a key of that config, such as model.method=profile.")
    private Map<String, String> settings = new LinkedHashMap<>();

    @Override
    Task<?> task() {
      usage(seconds == 0 || seconds >= 1, "--excerpts should be at least 1");
      return new DastgahTask(level, seconds);
    }

    @Override
    Scores compare(Path references, Path estimates, Feedback feedback) {
      return DastgahMetrics.compare(references, estimates, level, feedback);
    }

    @Override
    Scores evaluate(List<Example> examples, Supplier<Path> chosen, Feedback feedback) {
      Config config = Tasks.CONFIGS.forTask(DastgahModel.TASK, file, settings);
      List<Example> training =
          config.run().data().isEmpty()
              ? List.of()
              : TrainingData.withoutTest(task(), config, feedback);
      FeatureCache cache = config.run().cache().isEmpty() ? null : new FeatureCache(config.cache());
      return task()
          .learning()
          .scoreWithoutNetwork(config, training, examples, cache, feedback)
          .orElseGet(() -> super.evaluate(examples, chosen, feedback));
    }
  }

  @Command(name = "melody", description = "Frame and note scores, as mir_eval defines them.")
  static final class Melody extends Scoring {
    @Override
    Task<?> task() {
      return new MelodyTask();
    }

    @Override
    Scores compare(Path references, Path estimates, Feedback feedback) {
      OptionalDouble seconds =
          DoubleStream.of(step.seconds()).filter(given -> given > 0).findFirst();
      return MelodyMetrics.compare(references, estimates, seconds, feedback);
    }
  }

  @Command(name = "onsets", description = "Precision, recall and F under one-to-one matching.")
  static final class Onsets extends Scoring {
    @Mixin private DetectorOptions method = new DetectorOptions();
    @Mixin private AnnotationOptions annotation = new AnnotationOptions();

    @Option(
        names = {"--tolerance", "--window"},
        paramLabel = "S",
        description = "In seconds; 0.05 by default.")
    private double tolerance = OnsetMetrics.TOLERANCE;

    @Option(
        names = "--notes",
        description =
            "With --data: score notes, against .notes files if there are any, and not strokes.")
    private boolean notes;

    @Override
    Task<?> task() {
      return new OnsetTask();
    }

    @Override
    Scores compare(Path references, Path estimates, Feedback feedback) {
      return OnsetMetrics.compare(
          references, estimates, annotation.get(), tolerance(feedback), feedback);
    }

    @Override
    Scores evaluate(List<Example> examples, Supplier<Path> chosen, Feedback feedback) {
      usage(method.areConsistent(), DetectorOptions.INCONSISTENT);
      return OnsetMetrics.evaluate(
          method.create(new Models(task -> chosen.get())),
          annotation.applyTo(examples),
          notes,
          tolerance(feedback),
          feedback);
    }

    private double tolerance(Feedback feedback) {
      usage(tolerance > 0 && tolerance <= 2, "--tolerance is in seconds, above 0 and at most 2");
      feedback.info("Tolerance: ±" + Math.round(1000 * tolerance) + " ms");
      return tolerance;
    }
  }
}
