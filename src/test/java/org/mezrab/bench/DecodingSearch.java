package org.mezrab.bench;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mezrab.annotation.LabelFiles;
import org.mezrab.annotation.Segment;
import org.mezrab.chord.Transcription;
import org.mezrab.chord.metrics.ChordMetrics;
import org.mezrab.chord.model.ChordDecoder;
import org.mezrab.chord.model.ChordModel;
import org.mezrab.chord.model.ChordSettings;
import org.mezrab.chord.model.ChordWriter;
import org.mezrab.chord.model.Spectrogram;
import org.mezrab.chord.recipe.ChordTask;
import org.mezrab.io.Batch;
import org.mezrab.io.Feedback;
import org.mezrab.io.Json;
import org.mezrab.io.Matrix;
import org.mezrab.io.Numbers;
import org.mezrab.model.Bundle;
import org.mezrab.train.Model;
import org.mezrab.train.score.Scores;

/**
 * Scores a chord model on a data set under each of many decoding costs. Run by {@code
 * eval/chords.sh decoding}.
 */
public final class DecodingSearch {
  private DecodingSearch() {}

  /** Arguments: a bundle and a data set. Each cost is varied in turn, around the bundle's. */
  public static void main(String[] args) {
    Model model = Model.of(Bundle.read(Path.of(args[0]), ChordModel.TASK));
    ChordModel chords = new ChordModel(model);
    record Song(String name, List<Segment> reference, Matrix probabilities, double seconds) {}
    List<Song> songs =
        Batch.map(
            "",
            new ChordTask(ChordModel.Options.DEFAULT).examples(Path.of(args[1]), Feedback.NONE),
            example -> {
              Spectrogram spectrogram = Spectrogram.read(example.file(), Feedback.NONE);
              return new Song(
                  example.name(),
                  LabelFiles.readChords(example.labelFile(), Feedback.NONE),
                  chords.probabilities(spectrogram.values()),
                  spectrogram.seconds());
            },
            Feedback.NONE);
    List<String> keys =
        List.of("change_cost", "none_cost", "rare_cost", "extension_cost", "inversion_cost");
    for (String key : keys) {
      for (double factor : new double[] {0, 0.5, 1, 1.5, 2.5, 4}) {
        ObjectNode tree = model.settings().deepCopy();
        double value = factor * tree.path("decoding").path(key).asDouble();
        tree.withObjectProperty("decoding").put(key, value);
        ChordDecoder decoder =
            new ChordDecoder(
                chords.vocabulary(),
                Json.bind(model.file(), tree, ChordSettings.class),
                ChordModel.Options.DEFAULT);
        Scores scores =
            ChordMetrics.total(
                Batch.map(
                    "",
                    songs,
                    song ->
                        ChordMetrics.evaluate(
                            song.name,
                            song.reference,
                            ChordWriter.segments(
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
                + Stream.of("root", "majmin", "majmin_inv", "sevenths", "tetrads")
                    .map(
                        metric ->
                            "  " + metric + " " + Numbers.percent(scores.overall().get(metric)))
                    .collect(Collectors.joining()));
      }
    }
  }
}
