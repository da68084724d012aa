package org.mezrab.chord.training;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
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
import org.mezrab.io.InputException;
import org.mezrab.io.Limits;
import org.mezrab.io.Parallel;
import org.mezrab.model.Model;
import org.mezrab.train.Evaluator;
import org.mezrab.train.data.Example;
import org.mezrab.train.data.FeatureCache;
import org.mezrab.train.decoding.Answers;
import org.mezrab.train.score.FileScores;
import org.mezrab.train.score.Scores;

/**
 * Scores chord models on labelled recordings. Labels are compared as plain text where the model has
 * classes that are no chords, or where most labels are none. Otherwise a row with such a label is
 * reported and not scored, and a recording with mostly such labels is left out.
 */
final class ChordEvaluator implements Evaluator<ChordSettings> {
  private final List<Song> songs;
  private final ChordModel.Options options;
  private final @Nullable FeatureCache cache;

  private final Feedback feedback;
  private final Map<Source, Path> found = new ConcurrentHashMap<>();
  private final Set<String> reportedRows = ConcurrentHashMap.newKeySet();
  private final Set<Song> unusable = ConcurrentHashMap.newKeySet();

  /** It stays so once a model needs it, so that the model it came from is scored alike. */
  private boolean free;

  /** A recording, and whether most of its labels are no chords. */
  private record Song(Example example, boolean free) {}

  private record Source(Path file, Spectrogram.Frames frames) {}

  ChordEvaluator(
      List<Example> examples,
      ChordModel.Options options,
      @Nullable FeatureCache cache,
      Feedback feedback) {
    this.options = options;
    this.cache = cache;
    this.feedback = feedback;
    songs = Parallel.map("Held-out labels", examples, example -> read(example, feedback), feedback);
    free = cache != null && 2 * songs.stream().filter(Song::free).count() > songs.size();
  }

  private Song read(Example example, Feedback feedback) {
    Labels read =
        LabelFiles.open(
            example.labelFile(), example.annotation(), LabelFiles.Kind.CHORDS_FIRST, feedback);
    reportedRows.addAll(read.badRows());
    List<Segment> labels = read.until(Limits.AUDIO_SECONDS, feedback);
    long free = labels.stream().filter(segment -> Harte.parse(segment.label()).isEmpty()).count();
    return new Song(example, 2 * free > labels.size());
  }

  @Override
  public Scores score(Model<ChordSettings> model) {
    return ChordMetrics.total(each(model, heard -> heard.apply(model.settings())));
  }

  @Override
  public Answers<ChordSettings> answers(Model<ChordSettings> model) {
    return Answers.of(model.settings(), each(model, heard -> heard), ChordMetrics::total);
  }

  /** Has a model hear each song, and keeps what the given step makes of that. */
  private <T> List<T> each(
      Model<ChordSettings> model, Function<Function<ChordSettings, FileScores>, T> step) {
    ChordModel chords = new ChordModel(model);
    free |= chords.vocabulary().hasFreeLabels();
    List<Song> usable = songs.stream().filter(song -> !unusable.contains(song)).toList();
    return Parallel.map("Scoring", usable, song -> step.apply(hearOrDrop(chords, song)), feedback);
  }

  /** A fault is reported once, not at every epoch. */
  private Function<ChordSettings, FileScores> hearOrDrop(ChordModel chords, Song song) {
    try {
      return hear(chords, song.example);
    } catch (InputException e) {
      unusable.add(song);
      throw e;
    }
  }

  /** Runs the network, and gives the way from some settings to the song's scores. */
  private Function<ChordSettings, FileScores> hear(ChordModel chords, Example example) {
    LabelFiles.Kind kind = free ? LabelFiles.Kind.CHORDS_FIRST : LabelFiles.Kind.CHORDS;
    Labels labels = LabelFiles.open(example.labelFile(), example.annotation(), kind, Feedback.NONE);
    labels.badRows().stream()
        .filter(reportedRows::add)
        .forEach(fault -> feedback.warn(fault + "; read as X"));
    Path features = features(new Source(example.file(), chords.frames()));
    Spectrogram spectrogram = Spectrogram.read(features, chords.frames(), feedback);
    List<Segment> reference = labels.until(spectrogram.seconds(), feedback);
    Function<ChordSettings, Transcription> heard = chords.hear(spectrogram, options);
    return settings ->
        ChordMetrics.evaluate(example.name(), reference, Segments.of(heard.apply(settings)), free);
  }

  /**
   * Looking in the cache reads the whole recording, so that is done once and not at every epoch.
   */
  private Path features(Source source) {
    Path features = found.get(source);
    if (features == null) {
      features = RecordingLoader.spectrogram(source.file, source.frames, cache, feedback);
      found.put(source, features);
    }
    return features;
  }
}
