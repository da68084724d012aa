package org.mezrab.chord.training;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mezrab.annotation.Harte;
import org.mezrab.annotation.LabelFiles;
import org.mezrab.annotation.Labels;
import org.mezrab.annotation.Segment;
import org.mezrab.chord.Transcription;
import org.mezrab.chord.features.Spectrogram;
import org.mezrab.chord.metrics.ChordMetrics;
import org.mezrab.chord.model.ChordModel;
import org.mezrab.chord.model.ChordSettings;
import org.mezrab.chord.model.Segments;
import org.mezrab.chord.windows.RecordingLoader;
import org.mezrab.io.Feedback;
import org.mezrab.io.Limits;
import org.mezrab.io.Parallel;
import org.mezrab.model.Model;
import org.mezrab.train.Evaluator;
import org.mezrab.train.data.Example;
import org.mezrab.train.data.FeatureCache;
import org.mezrab.train.score.Scores;

/** Scores chord models on labelled recordings. */
final class ChordEvaluator implements Evaluator<ChordSettings> {
  private final List<Song> songs;
  private final ChordModel.Options options;
  private final boolean freeReferences;
  private final Feedback feedback;

  /** A recording, the quickest file to get its features from, and whether a label is no chord. */
  private record Song(Example example, Path features, boolean free) {}

  ChordEvaluator(
      List<Example> examples,
      ChordModel.Options options,
      @Nullable FeatureCache cache,
      Feedback feedback) {
    this.options = options;
    this.feedback = feedback;
    songs =
        Parallel.map(
            "Held-out features", examples, example -> read(example, cache, feedback), feedback);
    freeReferences = cache != null && songs.stream().anyMatch(Song::free);
  }

  private static Song read(Example example, @Nullable FeatureCache cache, Feedback feedback) {
    Path features = RecordingLoader.spectrogram(example.file(), cache, feedback);
    List<Segment> labels =
        LabelFiles.open(
                example.labelFile(), example.annotation(), LabelFiles.Kind.CHORDS_FIRST, feedback)
            .until(Limits.AUDIO_SECONDS, feedback);
    return new Song(
        example,
        features,
        labels.stream().anyMatch(segment -> Harte.parse(segment.label()).isEmpty()));
  }

  @Override
  public Scores score(Model<ChordSettings> model) {
    ChordModel chords = new ChordModel(model);
    boolean free = chords.vocabulary().hasFreeLabels() || freeReferences;
    return ChordMetrics.total(
        Parallel.map("Scoring", songs, song -> score(chords, song, free), feedback));
  }

  private ChordMetrics.Song score(ChordModel chords, Song song, boolean free) {
    LabelFiles.Kind kind = free ? LabelFiles.Kind.CHORDS_FIRST : LabelFiles.Kind.CHORDS;
    Labels labels =
        LabelFiles.open(song.example.labelFile(), song.example.annotation(), kind, Feedback.NONE);
    Transcription estimate = chords.transcribe(Spectrogram.read(song.features, feedback), options);
    List<Segment> reference = labels.until(estimate.seconds(), feedback);
    return ChordMetrics.evaluate(song.example.name(), reference, Segments.of(estimate), free);
  }
}
