package org.mezrab.dastgah.metrics;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mezrab.dastgah.DastgahAnalysis;
import org.mezrab.dastgah.DastgahResult;
import org.mezrab.dastgah.model.DastgahModel;
import org.mezrab.dastgah.model.GushehName;
import org.mezrab.dastgah.model.Level;
import org.mezrab.dastgah.model.Mode;
import org.mezrab.dastgah.model.ModeNames;
import org.mezrab.dsp.MidiPitch;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.Json;
import org.mezrab.io.TextFiles;
import org.mezrab.train.data.Examples;
import org.mezrab.train.score.ClassMean;
import org.mezrab.train.score.Confusion;
import org.mezrab.train.score.FileScores;
import org.mezrab.train.score.Scores;
import org.mezrab.train.score.Scoring;

/**
 * Scores named modes against the truth. {@code family}, {@code dastgah} and {@code mode} are plain
 * accuracies, and "unknown" is wrong. At one chosen level there are also {@code accuracy}, {@code
 * balanced_accuracy} (the mean recall), and {@code one_against_rest_accuracy}, which counts true
 * negatives and so runs far higher. {@code shahed} is the share within 50 cents, in any octave.
 * {@code gusheh} and {@code gusheh_top3} are the shares whose gusheh, in its mode, is named first
 * and among three.
 */
public final class DastgahMetrics {
  private static final String ACCURACY = "accuracy";
  private static final List<ClassMean> CLASS_MEANS =
      List.of(
          ClassMean.overAll("balanced_accuracy", ClassMean.Statistic.RECALL),
          ClassMean.overAll("one_against_rest_accuracy", ClassMean.Statistic.ACCURACY));

  private DastgahMetrics() {}

  /** A gusheh's name, and the mode that it belongs to. */
  public record NamedGusheh(String name, String mode) {}

  /**
   * What was said of a recording, or by its data set.
   *
   * @param shahed as a key
   * @param gushehs the likeliest first; absent if nothing is said of them, and empty if none fits
   */
  public record Finding(String mode, OptionalDouble shahed, Optional<List<NamedGusheh>> gushehs) {
    /** No answer. */
    public static final Finding NONE = new Finding(ModeNames.UNKNOWN, OptionalDouble.empty());

    /** A finding that says nothing of gushehs. */
    public Finding(String mode, OptionalDouble shahed) {
      this(mode, shahed, Optional.empty());
    }

    /** A model's result; {@code withGushehs} tells whether the model knows any. */
    public static Finding of(DastgahAnalysis analysis, boolean withGushehs) {
      OptionalDouble shahed =
          analysis.result() instanceof DastgahResult.Recognised known
              ? OptionalDouble.of(MidiPitch.of(known.shahed().hz()))
              : OptionalDouble.empty();
      List<NamedGusheh> gushehs =
          analysis.gushehs().stream()
              .map(gusheh -> new NamedGusheh(gusheh.name(), gusheh.mode()))
              .toList();
      return new Finding(
          ModeNames.of(analysis.result()),
          shahed,
          Optional.of(gushehs).filter(list -> withGushehs));
    }

    /** A data set's label. */
    public static Finding of(GroundTruth truth) {
      return new Finding(
          truth.mode(),
          truth.shahed(),
          truth.gusheh().map(name -> List.of(new NamedGusheh(name.latin(), truth.mode()))));
    }
  }

  /** One recording's truth and estimate. */
  public record Answer(String name, Finding truth, Finding estimate) {}

  /** The scores of some answers, with the confusion at the given level. */
  public static Scores of(List<Answer> answers, Level level) {

    boolean shaheds = answers.stream().anyMatch(answer -> answer.estimate.shahed.isPresent());
    boolean gushehs = answers.stream().anyMatch(answer -> answer.estimate.gushehs.isPresent());
    List<FileScores> files =
        answers.stream().map(answer -> score(answer, level, shaheds, gushehs)).toList();
    List<String> order = Arrays.stream(Mode.values()).map(mode -> level.of(mode.label())).toList();
    // The accuracy repeats the score of its own level.
    List<String> main =
        Stream.concat(
                Stream.of(ACCURACY),
                Arrays.stream(Level.values()).filter(other -> other != level).map(Level::key))
            .toList();
    return new Scoring(
            DastgahModel.TASK, main, Set.of(), order, CLASS_MEANS, /* oneClassPerFile= */ true)
        .total(files);
  }

  private static FileScores score(Answer answer, Level chosen, boolean shaheds, boolean gushehs) {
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
    if (gushehs && !answer.truth.gushehs.orElse(List.of()).isEmpty()) {
      int rank =
          rank(
              answer.truth.gushehs.orElseThrow().get(0), answer.estimate.gushehs.orElse(List.of()));
      values.put("gusheh", rank == 0 ? 1.0 : 0);
      values.put("gusheh_top3", rank < 3 ? 1.0 : 0);
    }
    values.put(ACCURACY, right.applyAsDouble(chosen));
    Confusion.Cell cell =
        new Confusion.Cell(chosen.of(answer.truth.mode), chosen.of(answer.estimate.mode), 1);
    return new FileScores(answer.name, 1, values, Map.of(), List.of(cell));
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

  /** The place of a gusheh among some, from 0; very large if it is not there. */
  private static int rank(NamedGusheh truth, List<NamedGusheh> estimates) {
    return IntStream.range(0, estimates.size())
        .filter(
            i ->
                estimates.get(i).mode.equalsIgnoreCase(truth.mode)
                    && GushehName.same(estimates.get(i).name, truth.name))
        .findFirst()
        .orElse(Integer.MAX_VALUE);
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
          new Finding(ModeNames.canonical(mode), shahed, gushehs(json)));
    }
    return findings;
  }

  private static Optional<List<NamedGusheh>> gushehs(JsonNode json) {
    if (!json.has("gushehs")) {
      return Optional.empty();
    }
    return Optional.of(
        json.path("gushehs")
            .valueStream()
            .map(
                each ->
                    new NamedGusheh(
                        each.path("name").asText(),
                        ModeNames.canonical(each.path("mode").asText())))
            .toList());
  }
}
