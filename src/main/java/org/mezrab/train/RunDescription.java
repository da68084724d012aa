package org.mezrab.train;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mezrab.config.Config;
import org.mezrab.io.Digests;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.InputFiles;
import org.mezrab.io.Parallel;
import org.mezrab.io.StoredSettings;
import org.mezrab.model.Bundle;
import org.mezrab.model.Provenance;
import org.mezrab.nn.NetworkFiles;
import org.mezrab.train.data.Example;
import org.mezrab.train.data.Split;

/**
 * What a run is made from. It decides whether a saved state may be resumed, and what the bundles
 * say of their origin.
 *
 * @param start the bundle that is fine-tuned, if any
 */
record RunDescription(Config config, Split split, @Nullable Bundle start) {
  /** The progress before the first step. */
  Progress beginning() {
    return Progress.start(decisiveSettings(), fingerprint(RunDescription::digest));
  }

  /** What stops a saved run from going on as the one with this beginning, if anything. */
  Optional<String> differenceFrom(Progress saved, Progress beginning) {
    Optional<String> key =
        saved.differenceFrom(beginning.settings(), !split.validation().isEmpty());
    if (key.isPresent()) {
      return Optional.of("other settings (" + key.get() + ")");
    }
    // The first release knew a recording only by its size.
    boolean same =
        saved.fingerprint().equals(beginning.fingerprint())
            || saved
                .fingerprint()
                .equals(fingerprint(file -> Long.toString(file.toFile().length())));
    return same ? Optional.empty() : Optional.of("other data");
  }

  /**
   * A run may be moved, extended, given more patience or judged otherwise; all else decides its
   * course.
   */
  private StoredSettings decisiveSettings() {
    return config
        .storedWithDefaults()
        .without("out", "cache", "data", "validation", "init", "crossval", "tune")
        .without("training.epochs", "training.patience", "training.checkpoint_seconds")
        .without("finetune.judge", "finetune.few", "fit_decoding");
  }

  private String fingerprint(Function<Path, String> recognise) {
    String weights =
        start == null
            ? ""
            : Integer.toString(
                Arrays.hashCode(start.archive().bytes(start.file(), NetworkFiles.COEFFICIENTS)));
    return Digests.of(
        weights
            + identities(split.training(), recognise)
            + identities(split.validation(), recognise));
  }

  private static List<String> identities(List<Example> examples, Function<Path, String> recognise) {
    return Parallel.map(
        "Recognising the data", examples, example -> identity(example, recognise), Feedback.NONE);
  }

  private static String identity(Example example, Function<Path, String> recognise) {
    Path labels = example.labels();
    return example.name()
        + recognise.apply(example.file())
        + new TreeMap<>(example.columns())
        + (example.inferred().isEmpty() ? "" : new TreeMap<>(example.inferred()))
        + (labels == null ? "" : digest(labels));
  }

  /** A file that cannot be read is reported when training comes to it. */
  private static String digest(Path file) {
    try {
      return Digests.of(file);
    } catch (InputException unreadable) {
      return "";
    }
  }

  /**
   * The share of the base weights in a model with the given classes. A new head has none to go back
   * to.
   */
  double keptShare(List<String> labels) {
    return start != null && start.header().labels().equals(labels)
        ? config.run().finetune().keep()
        : 0;
  }

  /** The provenance of the model from one epoch, which learnt from the given recordings. */
  Provenance provenance(Epoch epoch, List<Example> used) {
    List<Provenance.Source> data =
        new ArrayList<>(start == null ? List.of() : start.header().provenance().data());
    Map<Path, Integer> files = new LinkedHashMap<>();
    used.forEach(example -> files.merge(example.source(), 1, Integer::sum));
    files.forEach((source, count) -> data.add(new Provenance.Source(source.toString(), count)));
    String origin = start == null ? "trained" : "fine-tuned from " + InputFiles.name(start.file());
    return new Provenance(
        origin,
        data,
        config.stored(),
        config.run().seed(),
        epoch.validation(),
        Provenance.Versions.current());
  }
}
