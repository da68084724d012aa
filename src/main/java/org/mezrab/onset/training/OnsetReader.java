package org.mezrab.onset.training;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.mezrab.annotation.OnsetFiles;
import org.mezrab.audio.AudioFiles;
import org.mezrab.config.RunConfig.Layout;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.InputFiles;
import org.mezrab.io.Numbers;
import org.mezrab.model.Bundle;
import org.mezrab.onset.features.Loudness;
import org.mezrab.onset.features.OnsetFeatures;
import org.mezrab.onset.metrics.OnsetMetrics;
import org.mezrab.onset.model.OnsetModel;
import org.mezrab.train.DataReader;
import org.mezrab.train.data.Audition;
import org.mezrab.train.data.Example;
import org.mezrab.train.data.Examples;
import org.mezrab.train.data.LabelKind;
import org.mezrab.train.data.LabelKind.Fit;

/** Finds and checks the recordings and labels of onset data sets. */
final class OnsetReader implements DataReader {
  private static final LabelKind LABELS =
      new LabelKind(OnsetFiles.EXTENSIONS, List.of("onset"), OnsetReader::fit);

  /** A file that pairs with no recording counts only where there is no manifest. */
  @Override
  public Evidence evidence(Path source) {
    Optional<Path> named = Examples.namedLabelFile(source);
    if (named.isPresent()) {
      return holdsOnsets(named.get()) ? Evidence.DECLARED : Evidence.NONE;
    }
    if (Examples.labelFiles(source, extensions(), LABELS).anyMatch(OnsetReader::isNamedForOnsets)) {
      return Evidence.CERTAIN;
    }
    boolean unpaired =
        Examples.manifestRows(source).isEmpty()
            && Files.isDirectory(source)
            && !InputFiles.find(source, Set.of("onsets")).isEmpty();
    return unpaired ? Evidence.LIKELY : Evidence.NONE;
  }

  /** Any table of times could be read as onsets, so only its name or its folder's can tell. */
  private static boolean isNamedForOnsets(Path file) {
    return InputFiles.extension(file).equals("pointprocess")
        || LABELS.isNamedIn(InputFiles.name(file))
        || LABELS.isNamedIn(InputFiles.name(InputFiles.folderOf(file)));
  }

  private static Fit fit(Path file) {
    if (List.of("onsets", "pointprocess").contains(InputFiles.extension(file))) {
      return Fit.YES;
    }
    return holdsOnsets(file) ? Fit.MAYBE : Fit.NO;
  }

  private static boolean holdsOnsets(Path file) {
    try {
      return InputFiles.extension(file).equals("onsets")
          || OnsetFiles.read(file, "", Feedback.NONE).length > 0;
    } catch (InputException notOnsets) {
      return false;
    }
  }

  @Override
  public Set<String> extensions() {
    return AudioFiles.EXTENSIONS;
  }

  @Override
  public List<Example> examples(Path source, Layout layout, Feedback feedback) {
    return Examples.paired(source, extensions(), LABELS, layout, feedback);
  }

  @Override
  public Inspection inspect(Example example, Feedback feedback) {
    double[] times = OnsetFiles.read(example.labelFile(), example.annotation(), feedback);
    double seconds =
        Loudness.of(AudioFiles.source(example.file(), feedback), OnsetFeatures.RATE).seconds();
    if (times.length > 0 && times[times.length - 1] > seconds + OnsetMetrics.TOLERANCE) {
      feedback.failed(
          new InputException(
              example.labelFile(),
              "the onsets run to "
                  + Numbers.fixed(times[times.length - 1], 1)
                  + " s, but the audio ends at "
                  + Numbers.fixed(seconds, 1)
                  + " s"));
    }
    return new Inspection(seconds, Map.of("stroke", (double) times.length));
  }

  @Override
  public Optional<Function<Example, Audition>> listener() {
    return Optional.of(new OnsetAudition(OnsetModel.of(Bundle.shipped(OnsetModel.TASK))));
  }
}
