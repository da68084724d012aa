package org.mezrab.dastgah.baselines;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.mezrab.dastgah.model.Method;
import org.mezrab.dastgah.model.ModeNames;
import org.mezrab.dsp.Vectors;
import org.mezrab.io.Feedback;
import org.mezrab.io.Parallel;

/**
 * One of the methods that put features into an SVM over the families.
 *
 * @param cost C, or the middle of the values that are searched
 */
public record SvmMethod(Method method, Set<Refinement> refinements, double cost) {
  private static final int FOLDS = 3;

  // Of equally good values the earliest wins, so the usual ones come first.
  private static final List<Double> COST_FACTORS = List.of(1.0, 10.0, 0.1);
  private static final List<Double> GAMMAS = List.of(1.0, 1 / 4.0, 1 / 16.0, 4.0);

  /**
   * Learns from some recordings.
   *
   * @param excerptSeconds the length of the clips that will be classified; 0 if they are whole
   * @param feedback gets the progress, and the recordings that cannot be used
   * @return a thread-safe way from a clip to the name of its family's first dastgah
   * @throws org.mezrab.io.InputException if no recording can be used
   */
  public Function<Clip, String> fit(
      List<Baselines.Known> training, double excerptSeconds, Feedback feedback) {
    double seconds = refinements.contains(Refinement.EXCERPTS) ? excerptSeconds : 0;
    List<Recording> recordings =
        Recording.measure(training, method, refinements, seconds, feedback);
    SvmFeatures features = new SvmFeatures(recordings, method, refinements);
    Svm svm =
        new Svm(
            features.points(recordings),
            parameters(recordings, feedback),
            classWeights(recordings));
    return clip ->
        ModeNames.canonical(svm.classify(features.of(new Measures(clip, method, refinements))));
  }

  /** The C and gamma that do best on held-out recordings; with too few, the usual ones. */
  private Svm.Parameters parameters(List<Recording> recordings, Feedback feedback) {
    List<Svm.Parameters> grid = new ArrayList<>();
    for (double gamma : GAMMAS) {
      COST_FACTORS.forEach(factor -> grid.add(new Svm.Parameters(factor * cost, gamma)));
    }
    Map<Path, Integer> foldOf = deal(recordings);
    if (!refinements.contains(Refinement.SEARCH) || foldOf.size() < FOLDS) {
      return grid.get(0);
    }
    ToDoubleFunction<String> weight = classWeights(recordings);
    double[] merits = new double[grid.size()];
    for (int fold = 0; fold < FOLDS; fold++) {
      List<Recording> kept = new ArrayList<>();
      List<Recording> held = new ArrayList<>();
      for (Recording recording : recordings) {
        (foldOf.getOrDefault(recording.file(), 0) == fold ? held : kept).add(recording);
      }
      // The references and the scaling are learned too, so they must not see the held-out part.
      SvmFeatures features = new SvmFeatures(kept, method, refinements);
      List<Svm.Point> learned = features.points(kept);
      List<Svm.Point> tested = features.points(held);
      List<Double> hits =
          Parallel.map(
              "Searching C and gamma",
              grid,
              parameters -> hits(new Svm(learned, parameters, weight), tested, weight),
              feedback);
      for (int i = 0; i < merits.length; i++) {
        merits[i] += hits.get(i);
      }
    }
    return grid.get(Vectors.argmax(merits));
  }

  /** A fold for each file, such that every family is spread over the folds. */
  private static Map<Path, Integer> deal(List<Recording> recordings) {
    Map<Path, Integer> foldOf = new HashMap<>();
    recordings.stream()
        .sorted(Comparator.comparing(Recording::family))
        .forEachOrdered(recording -> foldOf.putIfAbsent(recording.file(), foldOf.size() % FOLDS));
    return foldOf;
  }

  private static double hits(Svm svm, List<Svm.Point> points, ToDoubleFunction<String> weight) {
    return points.stream()
        .filter(point -> svm.classify(point.values).equals(point.label))
        .mapToDouble(point -> weight.applyAsDouble(point.label))
        .sum();
  }

  /**
   * The square root of how much rarer than the average each family is. The full ratio would hand
   * the many excerpts that fit any family to the rarest.
   */
  private ToDoubleFunction<String> classWeights(List<Recording> recordings) {
    if (!refinements.contains(Refinement.BALANCE)) {
      return family -> 1;
    }
    Map<String, Integer> counts =
        recordings.stream()
            .collect(
                Collectors.groupingBy(
                    Recording::family,
                    Collectors.summingInt(recording -> recording.excerpts().size())));
    double average = counts.values().stream().mapToInt(count -> count).average().orElseThrow();
    return family -> Math.sqrt(average / counts.getOrDefault(family, 1));
  }
}
