package org.mezrab.tasks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mezrab.chord.model.ChordModel;
import org.mezrab.chord.training.ChordTask;
import org.mezrab.config.Config;
import org.mezrab.config.ConfigReader;
import org.mezrab.dastgah.model.Level;
import org.mezrab.dastgah.training.DastgahTask;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.Interrupts;
import org.mezrab.io.TextFiles;
import org.mezrab.melody.training.MelodyTask;
import org.mezrab.model.Bundle;
import org.mezrab.onset.training.OnsetTask;
import org.mezrab.train.DataReader;
import org.mezrab.train.FineTuning;
import org.mezrab.train.Inference;
import org.mezrab.train.Plan;
import org.mezrab.train.Run;
import org.mezrab.train.RunStore;
import org.mezrab.train.StepRunner;
import org.mezrab.train.StoredModel;
import org.mezrab.train.Task;
import org.mezrab.train.Trainer;
import org.mezrab.train.TrainingData;

/** The registered tasks, and the workflows that start from a task's name. */
public final class Tasks {
  /** Every task. This is the one place where a new one is registered. The first is the default. */
  private static final List<Task<?>> ALL =
      List.of(
          new ChordTask(ChordModel.Options.DEFAULT),
          new DastgahTask(Level.MODE, 0),
          new MelodyTask(),
          new OnsetTask());

  /** Their names. */
  public static final List<String> NAMES = ALL.stream().map(Task::name).toList();

  /** The task of a command that is given none. */
  public static final String DEFAULT = NAMES.get(0);

  /** Reads the configs of all tasks. */
  public static final ConfigReader CONFIGS =
      new ConfigReader(ALL.stream().map(Task::schema).toList());

  private Tasks() {}

  /** The task that a config or a bundle names. */
  public static Task<?> named(String name) {
    if (!NAMES.contains(name)) {
      throw new InputException(TextFiles.quote(name) + " is not a task; choose one of " + NAMES);
    }
    return ALL.get(NAMES.indexOf(name));
  }

  /** The task that a data set's files speak for most. */
  public static Task<?> guess(Path source) {
    List<DataReader.Evidence> evidence =
        ALL.stream().map(task -> task.reader().evidence(source)).toList();
    return ALL.get(evidence.indexOf(Collections.max(evidence)));
  }

  /**
   * The bundle in a file; a task's name, where no such file exists, stands for its shipped model.
   */
  public static Bundle bundle(Path file) {
    return NAMES.contains(file.toString()) && !Files.isRegularFile(file)
        ? Bundle.shipped(file.toString())
        : Bundle.read(file);
  }

  /** The way from a recording to the JSON that a bundle's model gives for it. */
  public static Inference.Analyser analyser(Bundle bundle) {
    return analyser(named(bundle.header().task()), bundle);
  }

  private static <S extends Record> Inference.Analyser analyser(Task<S> task, Bundle bundle) {
    return task.inference().analyser(task.load(bundle));
  }

  /** The run that a config describes. */
  public static Trainer<?> trainer(Config config, Feedback feedback) {
    Task<?> task = named(config.run().task());
    return new Trainer<>(task, config, TrainingData.plan(task, config, feedback), feedback);
  }

  /**
   * Trains, or resumes, by a config. If it names a base model, that is fine-tuning, and is judged.
   */
  public static Run train(Config config, Feedback feedback) {
    return Interrupts.cancelling(() -> train(config, RunStore.LOCAL, StepRunner.local(), feedback));
  }

  /** The same in a folder that the given store keeps, and with any way of taking the steps. */
  public static Run train(
      Config config, RunStore store, StepRunner.Factory runners, Feedback feedback) {
    return train(named(config.run().task()), config, store, runners, feedback);
  }

  private static <S extends Record> Run train(
      Task<S> task, Config config, RunStore store, StepRunner.Factory runners, Feedback feedback) {
    Plan plan = TrainingData.plan(task, config, feedback);
    return StoredModel.base(task, config)
        .map(base -> new FineTuning<>(task, config, plan, base, feedback).run(store, runners))
        .orElseGet(() -> new Trainer<>(task, config, plan, feedback).train(store, runners));
  }

  /** The config that fine-tunes a bundle, or a shipped model named by its task, on a data set. */
  public static Config fineTuning(Path model, Path data, Path out, Map<String, String> overrides) {
    Bundle bundle = bundle(model);
    Map<String, String> settings = new LinkedHashMap<>();
    settings.put("init", Files.isRegularFile(model) ? model.toString() : Bundle.SHIPPED);
    settings.put("data", data.toString());
    settings.put("out", out.toString());
    settings.putAll(overrides);
    return CONFIGS.defaults(bundle.header().task(), settings);
  }
}
