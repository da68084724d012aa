package org.mezrab.tasks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mezrab.chord.model.ChordModel;
import org.mezrab.chord.recipe.ChordTask;
import org.mezrab.dastgah.model.DastgahModel;
import org.mezrab.dastgah.recipe.DastgahTask;
import org.mezrab.dastgah.theory.Level;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.TextFiles;
import org.mezrab.model.Bundle;
import org.mezrab.onset.detect.OnsetModel;
import org.mezrab.onset.recipe.OnsetTask;
import org.mezrab.train.Run;
import org.mezrab.train.Task;
import org.mezrab.train.Trainer;
import org.mezrab.train.config.Config;

/** The three tasks by name. */
public final class Tasks {
  /** Their names. */
  public static final List<String> NAMES = Config.TASKS;

  private Tasks() {}

  /** The task that a config or a bundle names. */
  public static Task named(String name) {
    return switch (name) {
      case ChordModel.TASK -> new ChordTask(ChordModel.Options.DEFAULT);
      case DastgahModel.TASK -> new DastgahTask(Level.MODE, 0);
      case OnsetModel.TASK -> new OnsetTask();
      default ->
          throw new InputException(
              TextFiles.quote(name) + " is not a task; choose one of " + NAMES);
    };
  }

  /**
   * The bundle in a file; a task's name, where no such file exists, stands for its shipped model.
   */
  public static Bundle bundle(Path file) {
    return NAMES.contains(file.toString()) && !Files.isRegularFile(file)
        ? Bundle.shipped(file.toString())
        : Bundle.read(file);
  }

  /** Trains, or resumes, by a config. */
  public static Run train(Config config, Feedback feedback) {
    Task task = named(config.common().task());
    return Trainer.train(task, config, Trainer.split(task, config, feedback), feedback);
  }

  /** The config that fine-tunes a bundle, or a shipped model named by its task, on a data set. */
  public static Config fineTuning(Path model, Path data, Path out, Map<String, String> overrides) {
    Bundle bundle = bundle(model);
    Map<String, String> settings = new LinkedHashMap<>();
    settings.put("init", Files.isRegularFile(model) ? model.toString() : Bundle.SHIPPED);
    settings.put("data", data.toString());
    settings.put("out", out.toString());
    settings.putAll(overrides);
    return Config.of(bundle.header().task(), settings);
  }
}
