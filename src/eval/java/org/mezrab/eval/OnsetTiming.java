package org.mezrab.eval;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.mezrab.annotation.OnsetFiles;
import org.mezrab.audio.AudioFiles;
import org.mezrab.dsp.Vectors;
import org.mezrab.io.Feedback;
import org.mezrab.io.Numbers;
import org.mezrab.io.Parallel;
import org.mezrab.model.Bundle;
import org.mezrab.onset.Onset;
import org.mezrab.onset.baselines.PublishedDetector;
import org.mezrab.onset.metrics.OnsetMetrics;
import org.mezrab.onset.model.Detector;
import org.mezrab.onset.model.OnsetModel;
import org.mezrab.onset.training.OnsetTask;
import org.mezrab.train.data.Example;

/**
 * Each detector's median timing error over the strokes that it finds. Run by {@code eval/onsets.sh
 * score}.
 */
public final class OnsetTiming {
  private OnsetTiming() {}

  /** Arguments: a bundle and a data set. */
  public static void main(String[] args) {
    PublishedDetector.Constants constants = PublishedDetector.Constants.defaults();
    List<Example> examples = new OnsetTask().reader().examples(Path.of(args[1]), Feedback.NONE);
    BiConsumer<String, Detector> report =
        (name, detector) -> {
          double[] errors =
              Parallel.map(
                      "",
                      examples,
                      example ->
                          OnsetMetrics.errors(
                              OnsetFiles.read(
                                  example.labelFile(), example.annotation(), Feedback.NONE),
                              detector
                                  .detect(AudioFiles.source(example.file(), Feedback.NONE))
                                  .strokes()
                                  .stream()
                                  .mapToDouble(Onset::time)
                                  .toArray(),
                              OnsetMetrics.TOLERANCE),
                      Feedback.NONE)
                  .stream()
                  .flatMapToDouble(Arrays::stream)
                  .map(Math::abs)
                  .toArray();
          System.out.println(
              name
                  + ": median timing error "
                  + Numbers.fixed(1000 * Vectors.quantile(errors, 0.5), 1)
                  + " ms");
        };
    report.accept("network", OnsetModel.of(Bundle.read(Path.of(args[0]), OnsetModel.TASK)));
    report.accept("epd", new PublishedDetector(constants, true));
    report.accept("ed", new PublishedDetector(constants, false));
  }
}
