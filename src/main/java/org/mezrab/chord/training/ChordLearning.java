package org.mezrab.chord.training;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mezrab.chord.features.Spectrogram;
import org.mezrab.chord.model.ChordModel;
import org.mezrab.chord.model.ChordSettings;
import org.mezrab.chord.model.Vocabulary;
import org.mezrab.chord.windows.RecordingLoader;
import org.mezrab.config.Config;
import org.mezrab.io.Feedback;
import org.mezrab.model.Model;
import org.mezrab.train.Evaluator;
import org.mezrab.train.Learning;
import org.mezrab.train.TrainingSetup;
import org.mezrab.train.data.Example;
import org.mezrab.train.data.FeatureCache;
import org.mezrab.train.data.SyntheticSet;
import org.mezrab.train.decoding.Dials;

/** How chord models are set up for training, and scored. */
record ChordLearning(ChordModel.Options options) implements Learning<ChordSettings> {
  @Override
  public List<FeatureCache.Extractor> extractors(Feedback feedback) {
    return List.of(
        RecordingLoader.spectrograms(Spectrogram.Frames.AVERAGED, feedback),
        RecordingLoader.spectrograms(Spectrogram.Frames.SAMPLED, Feedback.NONE));
  }

  @Override
  public TrainingSetup<ChordSettings> setUp(
      Config config,
      List<Example> examples,
      @Nullable Model<ChordSettings> start,
      Feedback feedback) {
    return new ChordSetup(config, feedback).prepare(examples, start);
  }

  @Override
  public Evaluator<ChordSettings> evaluator(
      List<Example> examples, @Nullable FeatureCache cache, Feedback feedback) {
    return new ChordEvaluator(examples, options, cache, feedback);
  }

  @Override
  public Optional<Evaluator<ChordSettings>> synthetic(
      Model<ChordSettings> model, FeatureCache cache, Feedback feedback) {
    if (Vocabulary.of(model).hasFreeLabels()) {
      return Optional.empty();
    }
    Spectrogram.Frames frames = model.settings().features().frames();
    return Optional.of(
        evaluator(
            SyntheticSongs.of(SyntheticSet.SCORED, frames, cache, feedback), cache, feedback));
  }

  @Override
  public Dials<ChordSettings> dials(Config config) {
    return Dials.open(config, ChordDials.ALL);
  }
}
