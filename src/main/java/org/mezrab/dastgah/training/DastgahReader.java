package org.mezrab.dastgah.training;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.mezrab.config.RunConfig.Layout;
import org.mezrab.dastgah.features.Melodies;
import org.mezrab.dastgah.features.TonicCandidates;
import org.mezrab.dastgah.metrics.GroundTruth;
import org.mezrab.dastgah.model.ModeNames;
import org.mezrab.dsp.PitchTrack;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.Table;
import org.mezrab.train.DataReader;
import org.mezrab.train.data.Column;
import org.mezrab.train.data.Example;
import org.mezrab.train.data.Examples;

/** Finds and checks the recordings and labels of dastgah data sets. */
final class DastgahReader implements DataReader {
  @Override
  public Set<String> extensions() {
    return Melodies.EXTENSIONS;
  }

  /** Folders can be its classes, so it needs no label files. */
  @Override
  public Evidence evidence(Path source) {
    boolean declared =
        Examples.namedLabelFile(source).isEmpty()
            && Examples.manifestRows(source).stream().anyMatch(DastgahReader::namesMode);
    return declared ? Evidence.DECLARED : Evidence.POSSIBLE;
  }

  /** A column such as "mode" may also say major or minor, so there the value must be a mode. */
  private static boolean namesMode(Example row) {
    return Stream.of("dastgah", "avaz").anyMatch(column -> !row.column(column).isBlank())
        || Stream.of("mode", "class", "label", "family")
            .anyMatch(column -> ModeNames.find(row.column(column)).isPresent());
  }

  @Override
  public List<Example> examples(Path source, Layout layout, Feedback feedback) {
    return GroundTruth.list(source, layout, feedback).stream().map(GroundTruth::example).toList();
  }

  @Override
  public List<Column> columns() {
    return GroundTruth.COLUMNS;
  }

  @Override
  public Inspection inspect(Example example, Feedback feedback) {
    PitchTrack track =
        PitchTracks.read(example, ShippedTracker.INSTANCE, /* cache= */ null, feedback);
    new TonicCandidates(track)
        .shortcoming()
        .ifPresent(reason -> feedback.failed(new InputException(example.file(), reason)));
    return new Inspection(track.seconds(), Map.of(GroundTruth.of(example).mode(), 1.0));
  }

  @Override
  public void checkGrouping(List<Example> examples, String groupBy, Feedback feedback) {
    if (!List.of("auto", "performer").contains(Table.key(groupBy))
        || examples.stream().anyMatch(e -> e.column("performer").isEmpty())) {
      feedback.warn(
          "the split is not by performer, so the score will flatter: one player's tuning and habits give the class away. Add a 'performer' column to a manifest");
    }
  }

  @Override
  public void explainLabels(List<Example> examples, Feedback feedback) {
    List<GroundTruth> truths = examples.stream().map(GroundTruth::of).toList();
    ClassNames.explain(truths, feedback);
    ClassNames.requireSeveral(truths, feedback);
  }
}
