package org.mezrab.eval;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mezrab.annotation.LabelFiles;
import org.mezrab.annotation.Segment;
import org.mezrab.chord.Transcription;
import org.mezrab.chord.features.Spectrogram;
import org.mezrab.chord.metrics.ChordMetrics;
import org.mezrab.chord.model.ChordDecoder;
import org.mezrab.chord.model.ChordModel;
import org.mezrab.chord.model.ChordSettings;
import org.mezrab.chord.model.DecodingConfig;
import org.mezrab.chord.model.Segments;
import org.mezrab.chord.training.ChordConfig;
import org.mezrab.chord.training.ChordTask;
import org.mezrab.config.Config;
import org.mezrab.io.Feedback;
import org.mezrab.io.Matrix;
import org.mezrab.io.Numbers;
import org.mezrab.io.Parallel;
import org.mezrab.io.StoredSettings;
import org.mezrab.model.Bundle;
import org.mezrab.model.Model;
import org.mezrab.tasks.Tasks;
import org.mezrab.train.score.Scores;

/**
 * Scores a chord model on a data set under each of many decoding costs. Run by {@code
 * eval/chords.sh decoding}.
 */
public final class DecodingSearch {
  private DecodingSearch() {}

  /** Arguments: a bundle and a data set. Each cost is varied in turn, around the bundle's. */
  public static void main(String[] args) {
    Model<ChordSettings> model = ChordSettings.load(Bundle.read(Path.of(args[0]), ChordModel.TASK));
    ChordModel chords = new ChordModel(model);
    record Song(String name, List<Segment> reference, Matrix probabilities, double seconds) {}
    List<Song> songs =
        Parallel.map(
            "",
            new ChordTask(ChordModel.Options.DEFAULT)
                .reader()
                .examples(Path.of(args[1]), Feedback.NONE),
            example -> {
              Spectrogram spectrogram =
                  Spectrogram.read(example.file(), chords.frames(), Feedback.NONE);
              return new Song(
                  example.name(),
                  LabelFiles.readChords(example.labelFile(), Feedback.NONE),
                  chords.probabilities(spectrogram.values()),
                  spectrogram.seconds());
            },
            Feedback.NONE);
    ChordSettings own = model.settings();
    Config base =
        Tasks.CONFIGS.defaults(ChordModel.TASK, Map.of()).with("decoding", own.decoding());
    Map<String, Double> costs = new LinkedHashMap<>();
    StoredSettings.of(own.decoding())
        .forEach((key, value) -> costs.put(key, Double.valueOf(value)));
    for (String key : costs.keySet()) {
      for (double step : new double[] {-1, -0.5, 0, 0.5, 1, 2}) {
        double value = costs.get(key) + step;
        DecodingConfig decoding =
            base.with("decoding." + key, value).sections(ChordConfig.class).decoding();
        ChordSettings settings =
            ChordSettings.of(own.frontEnd(), chords.vocabulary(), own.bass(), decoding);
        ChordDecoder decoder =
            new ChordDecoder(chords.vocabulary(), settings, ChordModel.Options.DEFAULT);
        Scores scores =
            ChordMetrics.total(
                Parallel.map(
                    "",
                    songs,
                    song ->
                        ChordMetrics.evaluate(
                            song.name,
                            song.reference,
                            Segments.of(
                                new Transcription(
                                    song.seconds,
                                    0,
                                    decoder.decode(song.probabilities, song.seconds))),
                            false),
                    Feedback.NONE));
        System.out.println(
            key
                + " "
                + Numbers.fixed(value, 2)
                + Stream.of("root", "majmin", "majmin_inv", "sevenths", "quality_recall")
                    .map(
                        metric ->
                            "  " + metric + " " + Numbers.percent(scores.overall().get(metric)))
                    .collect(Collectors.joining()));
      }
    }
  }
}
