package org.mezrab.train;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.mezrab.config.Config;
import org.mezrab.io.Digests;
import org.mezrab.io.InputFiles;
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
    return Progress.start(decisiveSettings(), fingerprint());
  }

  /** A run may be moved, extended or given more patience; all else decides its course. */
  private StoredSettings decisiveSettings() {
    return config
        .stored()
        .without("out", "cache", "data", "validation", "init", "crossval", "tune")
        .without("training.epochs", "training.patience", "training.checkpoint_seconds");
  }

  private String fingerprint() {
    String weights =
        start == null
            ? ""
            : Integer.toString(
                Arrays.hashCode(start.archive().bytes(start.file(), NetworkFiles.COEFFICIENTS)));
    return Digests.of(weights + identities(split.training()) + identities(split.validation()));
  }

  private static List<String> identities(List<Example> examples) {
    return examples.stream().map(RunDescription::identity).toList();
  }

  private static String identity(Example example) {
    Path labels = example.labels();
    String labelDigest = labels != null && Files.isRegularFile(labels) ? Digests.of(labels) : "";
    return example.name()
        + example.file().toFile().length()
        + new TreeMap<>(example.columns())
        + labelDigest;
  }

  /** The provenance of the model from one epoch. */
  Provenance provenance(Epoch epoch) {
    List<Provenance.Source> data =
        new ArrayList<>(start == null ? List.of() : start.header().provenance().data());
    Map<Path, Integer> files = new LinkedHashMap<>();
    split.training().forEach(example -> files.merge(example.source(), 1, Integer::sum));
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
