package org.mezrab.model;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.mezrab.io.Checks;
import org.mezrab.io.Resources;
import org.mezrab.io.StoredSettings;

/**
 * Where a model came from.
 *
 * @param origin "trained", or what it was fine-tuned or imported from
 * @param data the data sets it saw, those of its ancestors first
 * @param config the whole config of its run
 * @param metrics its scores on the validation split, or those of the folds that judged it
 */
public record Provenance(
    String origin,
    List<Source> data,
    StoredSettings config,
    long seed,
    Map<String, Double> metrics,
    Versions versions) {
  /** A data set, with the number of its files that were trained on. */
  public record Source(String name, int files) {}

  /** The software that made a model. */
  public record Versions(String mezrab, String dl4j, String java, String platform) {
    /** Those now running. */
    public static Versions current() {
      return new Versions(
          Resources.version(),
          "1.0.0-M2.1",
          System.getProperty("java.version"),
          System.getProperty("os.name") + " " + System.getProperty("os.arch"));
    }
  }

  /** Checks that nothing is missing. */
  public Provenance {
    Checks.that(
        Stream.of(origin, data, config, metrics, versions).allMatch(Objects::nonNull)
            && metrics.values().stream().allMatch(Objects::nonNull)
            && data.stream().allMatch(Objects::nonNull),
        "a part is missing");
  }

  /** This provenance with other scores. */
  public Provenance withMetrics(Map<String, Double> scores) {
    return new Provenance(origin, data, config, seed, scores, versions);
  }
}
