package org.mezrab.dastgah.metrics;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.mezrab.dastgah.DastgahResult;
import org.mezrab.dastgah.model.DastgahModel;
import org.mezrab.dastgah.model.Level;
import org.mezrab.dastgah.model.Mode;
import org.mezrab.dastgah.model.ModeNames;
import org.mezrab.dsp.MidiPitch;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.Json;
import org.mezrab.io.TextFiles;
import org.mezrab.train.data.Examples;
import org.mezrab.train.score.Confusion;
import org.mezrab.train.score.Scores;

/**
 * Scores named modes against the truth. {@code family}, {@code dastgah} and {@code mode} are plain
 * accuracies, and "unknown" is wrong. At one chosen level there are also {@code accuracy}, {@code
 * balanced_accuracy} (the mean recall), and {@code one_against_rest_accuracy}, which counts true
 * negatives and so runs far higher. {@code shahed} is the share within 50 cents, in any octave.
 */
public final class DastgahMetrics {
  private static final String ACCURACY = "accuracy";

  private DastgahMetrics() {}

  /** What was said of a recording, or by its data set; the shahed is a key. */
  public record Finding(String mode, OptionalDouble shahed) {
    /** No answer. */
    public static final Finding NONE = new Finding(ModeNames.UNKNOWN, OptionalDouble.empty());

    /** A model's result. */
    public static Finding of(DastgahResult result) {
      return result instanceof DastgahResult.Recognised known
          ? new Finding(known.mode(), OptionalDouble.of(MidiPitch.of(known.shahed().hz())))
          : NONE;
    }

    /** A data set's label. */
    public static Finding of(GroundTruth truth) {
      return new Finding(truth.mode(), truth.shahed());
    }
  }

  /** One recording's truth and estimate. */
  public record Answer(String name, Finding truth, Finding estimate) {}

  /** The scores of some answers, with the confusion at the given level. */
  public static Scores of(List<Answer> answers, Level level) {
    if (answers.isEmpty()) {
      throw new InputException("no file could be scored");
    }
    boolean shaheds = answers.stream().anyMatch(answer -> answer.estimate.shahed.isPresent());
    List<Scores.FileScores> files =
        answers.stream().map(answer -> score(answer, level, shaheds)).toList();
    List<String> order = Arrays.stream(Mode.values()).map(mode -> level.of(mode.label())).toList();
    Confusion confusion =
        Confusion.of(
            order,
            answers.stream()
                .map(a -> new Confusion.Cell(level.of(a.truth.mode), level.of(a.estimate.mode), 1))
                .toList());
    Map<String, Double> overall = Scores.weighted(files);
    overall.put("balanced_accuracy", confusion.balancedAccuracy());
    overall.put(
        "one_against_rest_accuracy",
        confusion.perClass().stream()
            .mapToDouble(Confusion.OneAgainstRest::accuracy)
            .average()
            .orElseThrow());
    return new Scores(
        DastgahModel.TASK, ACCURACY, overall, files, confusion, /* oneClassPerFile= */ true);
  }

  private static Scores.FileScores score(Answer answer, Level chosen, boolean shaheds) {
    ToDoubleFunction<Level> right =
        level ->
            level.of(answer.truth.mode).equalsIgnoreCase(level.of(answer.estimate.mode)) ? 1 : 0;
    Map<String, Double> values = new LinkedHashMap<>();
    Arrays.stream(Level.values())
        .forEach(level -> values.put(level.key(), right.applyAsDouble(level)));
    if (shaheds) {
      answer.truth.shahed.ifPresent(
          key ->
              values.put(
                  "shahed",
                  answer.estimate.shahed.stream()
                          .anyMatch(found -> Math.abs(MidiPitch.fold(found - key)) <= 0.5)
                      ? 1.0
                      : 0));
    }
    values.put(ACCURACY, right.applyAsDouble(chosen));
    return new Scores.FileScores(answer.name, 1, values);
  }

  /**
   * Scores files of answers: manifests, folders by class, or the lines of {@code dastgah --json}.
   * Paths match by their ends.
   */
  public static Scores compare(Path reference, Path estimate, Level level, Feedback feedback) {
    Map<String, Finding> estimates = read(estimate, feedback);
    Map<String, List<String>> byLeaf =
        estimates.keySet().stream().collect(Collectors.groupingBy(DastgahMetrics::leaf));
    List<Answer> answers = new ArrayList<>();
    read(reference, feedback)
        .forEach(
            (name, truth) -> {
              List<String> matches =
                  estimates.containsKey(name)
                      ? List.of(name)
                      : byLeaf.getOrDefault(leaf(name), List.of()).stream()
                          .filter(other -> other.endsWith("/" + name) || name.endsWith("/" + other))
                          .toList();
              if (matches.size() != 1) {
                feedback.failed(
                    new InputException(
                        reference,
                        name
                            + " has "
                            + (matches.isEmpty() ? "no estimate" : "several estimates")
                            + " in "
                            + estimate
                            + "; scored as wrong"));
              }
              answers.add(
                  new Answer(
                      name,
                      truth,
                      matches.size() == 1
                          ? estimates.getOrDefault(matches.get(0), Finding.NONE)
                          : Finding.NONE));
            });
    return of(answers, level);
  }

  private static String leaf(String name) {
    return name.substring(name.lastIndexOf('/') + 1);
  }

  private static Map<String, Finding> read(Path source, Feedback feedback) {
    Map<String, Finding> findings = new LinkedHashMap<>();
    String text = Files.isDirectory(source) ? "" : TextFiles.read(source);
    if (!text.stripLeading().startsWith("{")) {
      GroundTruth.list(source, feedback)
          .forEach(truth -> findings.put(truth.example().name(), Finding.of(truth)));
      return findings;
    }
    for (JsonNode json : Json.parseAll(source, text)) {
      String mode =
          GroundTruth.CLASS_COLUMNS.stream()
              .map(key -> json.path(key).asText(""))
              .filter(value -> !value.isEmpty())
              .findFirst()
              .orElse("");
      if (mode.isEmpty() || !json.path("file").isTextual()) {
        throw new InputException(
            source, "object " + (findings.size() + 1) + " should have 'file' and 'mode'");
      }
      OptionalDouble shahed =
          DoubleStream.of(json.path("shahed_hz").asDouble())
              .filter(hz -> hz > 0)
              .map(MidiPitch::of)
              .findFirst();
      findings.put(
          Examples.nameOf(json.path("file").asText()),
          new Finding(ModeNames.canonical(mode), shahed));
    }
    return findings;
  }
}
