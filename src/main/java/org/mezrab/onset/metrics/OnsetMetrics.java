package org.mezrab.onset.metrics;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import org.mezrab.annotation.OnsetFiles;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputFiles;
import org.mezrab.io.Parallel;
import org.mezrab.onset.Onset;
import org.mezrab.onset.OnsetResult;
import org.mezrab.onset.model.OnsetModel;
import org.mezrab.train.data.Example;
import org.mezrab.train.score.AnnotationChoice;
import org.mezrab.train.score.FileScores;
import org.mezrab.train.score.Pairing;
import org.mezrab.train.score.Scores;
import org.mezrab.train.score.Scoring;

/**
 * Precision, recall and F under the largest one-to-one matching within a tolerance, as in mir_eval.
 * Where either list is empty, all three are 0. A set's scores come from its summed counts.
 */
public final class OnsetMetrics {
  /** The usual tolerance, in seconds. */
  public static final double TOLERANCE = 0.05;

  /** The name of the headline score. */
  public static final String F = "F-measure";

  private static final String PRECISION = "Precision";
  private static final Scoring SCORING =
      Scoring.ofMeans(OnsetModel.TASK, List.of(F, PRECISION, "Recall"), Set.of());

  private OnsetMetrics() {}

  /** One file's counts. */
  public record Counts(String name, int references, int estimates, int hits) {
    /** Matches two sorted lists of times. */
    public static Counts of(String name, double[] reference, double[] estimate, double tolerance) {
      return new Counts(
          name, reference.length, estimate.length, errors(reference, estimate, tolerance).length);
    }

    /** Weighted by its denominator, each ratio's mean is that of the summed counts. */
    private FileScores scores() {
      Map<String, Double> values = new LinkedHashMap<>();
      values.put(F, hits == 0 ? 0 : 2.0 * hits / (references + estimates));
      values.put(PRECISION, hits == 0 ? 0 : (double) hits / estimates);
      values.put("Recall", hits == 0 ? 0 : (double) hits / references);
      Map<String, Double> weights =
          Map.of(F, (double) references + estimates, PRECISION, (double) estimates);
      return new FileScores(name, references, values, weights, List.of());
    }
  }

  /**
   * Estimate less reference, for each match. On a line, with equal windows, taking the earliest
   * free pair each time is optimal.
   */
  public static double[] errors(double[] reference, double[] estimate, double tolerance) {
    DoubleStream.Builder errors = DoubleStream.builder();
    int next = 0;
    for (double time : estimate) {
      while (next < reference.length && reference[next] < time - tolerance) {
        next++;
      }
      if (next < reference.length && reference[next] <= time + tolerance) {
        errors.add(time - reference[next++]);
      }
    }
    return errors.build().toArray();
  }

  /** The scores of a set of files. */
  public static Scores total(List<Counts> files) {
    return SCORING.total(files.stream().map(Counts::scores).toList());
  }

  /** Scores onset files against one another. */
  public static Scores compare(
      Path reference, Path estimate, AnnotationChoice choice, double tolerance, Feedback feedback) {
    return total(
        Parallel.map(
            "Scoring",
            Pairing.of(reference, estimate, OnsetFiles.EXTENSIONS, feedback),
            pair ->
                Counts.of(
                    pair.name(),
                    OnsetFiles.read(pair.reference(), choice.reference(), feedback),
                    pair.readEstimate(
                            file -> OnsetFiles.read(file, choice.estimate(), feedback), feedback)
                        .orElse(new double[0]),
                    tolerance),
            feedback));
  }

  /**
   * Scores a detector on recordings: its strokes against their labels, or its notes against {@code
   * .notes} files where they have them.
   */
  public static Scores evaluate(
      BiFunction<Path, Feedback, OnsetResult> detector,
      List<Example> examples,
      boolean notes,
      double tolerance,
      Feedback feedback) {
    return total(
        Parallel.map(
            "Scoring",
            examples,
            example -> {
              double[] reference =
                  OnsetFiles.read(
                      notes
                          ? InputFiles.sibling(example.file(), List.of("notes"))
                              .orElse(example.labelFile())
                          : example.labelFile(),
                      example.annotation(),
                      feedback);
              OnsetResult result = detector.apply(example.file(), feedback);
              return Counts.of(
                  example.name(),
                  reference,
                  (notes ? result.notes() : result.strokes())
                      .stream().mapToDouble(Onset::time).toArray(),
                  tolerance);
            },
            feedback));
  }
}
