package org.mezrab.chord.training;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.mezrab.annotation.Harte;
import org.mezrab.annotation.LabelFiles;
import org.mezrab.annotation.Labels;
import org.mezrab.annotation.Segment;
import org.mezrab.chord.features.Spectrogram;
import org.mezrab.chord.metrics.ChordMetrics;
import org.mezrab.chord.model.ChordModel;
import org.mezrab.config.RunConfig.Layout;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.InputFiles;
import org.mezrab.io.Numbers;
import org.mezrab.model.Bundle;
import org.mezrab.train.DataReader;
import org.mezrab.train.data.Audition;
import org.mezrab.train.data.Example;
import org.mezrab.train.data.Examples;
import org.mezrab.train.data.LabelKind;
import org.mezrab.train.data.LabelKind.Fit;

/** Finds and checks the recordings and labels of chord data sets. */
final class ChordReader implements DataReader {
  /** Labels may outlast their audio by this many seconds before that is reported. */
  private static final double SLACK = 1;

  private static final LabelKind LABELS =
      new LabelKind(
          LabelFiles.EXTENSIONS,
          List.of("chord", "harmon", "akkord", "accord", "acorde", "اکورد"),
          ChordReader::fit);

  @Override
  public String classUnit() {
    return "seconds";
  }

  /** A table counts only where it pairs with a recording; with a manifest, so does any file. */
  @Override
  public Evidence evidence(Path source) {
    Optional<Path> named = Examples.namedLabelFile(source);
    if (named.isPresent()) {
      return holdsLabels(named.get()) ? Evidence.DECLARED : Evidence.NONE;
    }
    boolean labelled =
        Examples.labelFiles(source, extensions(), LABELS).anyMatch(ChordReader::suggestsLabels)
            || (Examples.manifestRows(source).isEmpty()
                && Files.isDirectory(source)
                && !InputFiles.find(source, Set.of("lab", "jams", "npy")).isEmpty());
    return labelled ? Evidence.LIKELY : Evidence.NONE;
  }

  private static boolean suggestsLabels(Path file) {
    return List.of("lab", "jams", "textgrid").contains(InputFiles.extension(file))
        || fit(file) != Fit.NO;
  }

  /** Timed words may be free labels. Prose and columns of numbers are no labels at all. */
  private static Fit fit(Path file) {
    List<Segment> segments;
    try {
      segments = LabelFiles.read(file, "", LabelFiles.Kind.CHORDS_FIRST, Feedback.NONE);
    } catch (InputException unreadable) {
      // A file that is meant as labels must be paired, so that its fault is reported.
      return List.of("lab", "jams").contains(InputFiles.extension(file)) ? Fit.MAYBE : Fit.NO;
    }
    long chords = segments.stream().filter(s -> Harte.parse(s.label()).isPresent()).count();
    long numbers = segments.stream().filter(s -> Numbers.parse(s.label()).isPresent()).count();
    if (2 * numbers > segments.size()) {
      return Fit.NO;
    }
    return 2 * chords > segments.size() ? Fit.YES : Fit.MAYBE;
  }

  /** A lab file may have any labels, or a fault; a file of another kind must hold chords. */
  private static boolean holdsLabels(Path file) {
    String extension = InputFiles.extension(file);
    try {
      return extension.equals("lab")
          || (!extension.equals("onsets") && !LabelFiles.readChords(file, Feedback.NONE).isEmpty());
    } catch (InputException notChords) {
      return false;
    }
  }

  @Override
  public Set<String> extensions() {
    return Spectrogram.EXTENSIONS;
  }

  @Override
  public List<Example> examples(Path source, Layout layout, Feedback feedback) {
    return Examples.paired(source, extensions(), LABELS, layout, feedback);
  }

  @Override
  public Inspection inspect(Example example, Feedback feedback) {
    Labels read =
        LabelFiles.open(
            example.labelFile(), example.annotation(), LabelFiles.Kind.CHORDS_FIRST, feedback);
    double seconds =
        Spectrogram.read(example.file(), Spectrogram.Frames.SAMPLED, feedback).seconds();
    List<Segment> labels = read.until(seconds, feedback);
    double end = labels.get(labels.size() - 1).end();
    if (end > seconds + SLACK) {
      feedback.failed(
          new InputException(
              example.labelFile(),
              "the labels run to "
                  + Numbers.fixed(end, 1)
                  + " s, but the audio ends at "
                  + Numbers.fixed(seconds, 1)
                  + " s"));
    }
    try {
      LabelFiles.open(
              example.labelFile(), example.annotation(), LabelFiles.Kind.CHORDS, Feedback.NONE)
          .badRows()
          .forEach(fault -> feedback.failed(new InputException(fault)));
    } catch (InputException e) {
      feedback.failed(new InputException(e.getMessage() + " (it can serve only as a free label)"));
    }
    return new Inspection(
        seconds,
        labels.stream()
            .collect(
                Collectors.groupingBy(
                    s -> Harte.parse(s.label()).map(ChordMetrics::quality).orElse(s.label()),
                    Collectors.summingDouble(Segment::duration))));
  }

  @Override
  public Optional<Function<Example, Audition>> listener() {
    return Optional.of(new ChordAudition(ChordModel.of(Bundle.shipped(ChordModel.TASK))));
  }
}
