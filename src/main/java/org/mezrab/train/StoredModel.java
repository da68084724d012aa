package org.mezrab.train;

import java.nio.file.Path;
import java.util.Optional;
import org.mezrab.config.Config;
import org.mezrab.config.RunConfig;
import org.mezrab.io.InputFiles;
import org.mezrab.model.Bundle;
import org.mezrab.model.Model;
import org.mezrab.train.score.Scores;

/** A bundle, and the model that was loaded from it. */
public record StoredModel<S extends Record>(Bundle bundle, Model<S> model) {
  /** The base model that a config starts from, if any. */
  public static <S extends Record> Optional<StoredModel<S>> base(Task<S> task, Config config) {
    RunConfig run = config.run();
    if (run.init().isEmpty()) {
      return Optional.empty();
    }
    Path file = InputFiles.path(run.init());
    Bundle bundle =
        Bundle.meansShipped(file, run.task())
            ? Bundle.shipped(run.task(), run.version())
            : Bundle.read(file, run.task());
    return Optional.of(new StoredModel<>(bundle, task.load(bundle)));
  }

  /** The best model in a run folder. */
  static <S extends Record> StoredModel<S> best(Task<S> task, Path folder) {
    Bundle bundle = Bundle.read(folder.resolve(RunFolder.MODEL));
    return new StoredModel<>(bundle, task.load(bundle));
  }

  /** Writes the bundle anew, with other settings and the scores that they give. */
  void rewrite(S settings, Scores scores) {
    Bundle.Header header = bundle.header();
    model
        .withSettings(settings)
        .write(bundle.file(), header.task(), header.provenance().withMetrics(scores.overall()));
  }
}
