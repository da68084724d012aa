package org.mezrab.melody.training;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mezrab.audio.AudioFiles;
import org.mezrab.config.Config;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.Matrix;
import org.mezrab.io.Npy;
import org.mezrab.io.Parallel;
import org.mezrab.melody.features.MelodyFeatures;
import org.mezrab.melody.features.MelodyFiles;
import org.mezrab.melody.features.MelodyLabels;
import org.mezrab.melody.model.DecodingConfig;
import org.mezrab.melody.model.MelodySettings;
import org.mezrab.model.Model;
import org.mezrab.nn.Network;
import org.mezrab.train.TrainingSetup;
import org.mezrab.train.data.Column;
import org.mezrab.train.data.Example;
import org.mezrab.train.data.FeatureCache;
import org.mezrab.train.data.Rehearsal;
import org.mezrab.train.data.Samples;
import org.mezrab.train.data.SyntheticSet;

/** Prepares melody training: the network, and the cached features and truth. */
record MelodySetup(Config config, Feedback feedback) {
  /** The way from a recording to its features, [frames, 1320]. */
  static FeatureCache.Extractor extractor(Feedback feedback) {
    return new FeatureCache.Extractor(
        "melody features " + MelodyFeatures.VERSION,
        file -> MelodyFeatures.of(AudioFiles.source(file, feedback)));
  }

  /** Whether a manifest says that a recording is a band's, whose label file is then not read. */
  static boolean isBand(Example example) {
    return example.column(Column.TEXTURE).equalsIgnoreCase("band");
  }

  static MelodyLabels labels(Example example, Feedback feedback) {
    return MelodyFiles.read(example.labelFile(), example.pitchStep(), feedback);
  }

  TrainingSetup<MelodySettings> prepare(
      List<Example> examples, @Nullable Model<MelodySettings> start) {
    MelodyConfig sections = config.sections(MelodyConfig.class);
    Network network =
        start == null
            ? Network.initial(sections.model().build(), config.run().seed())
            : start.network();
    List<MelodySamples.Recording> recordings =
        Parallel.map("Features", examples, this::recording, feedback);
    if (recordings.isEmpty()) {
      throw new InputException(config.file(), "none of the recordings can be used");
    }
    DecodingConfig decoding =
        start == null
            ? sections.decoding()
            : config.decodingOver(start.settings().decoding(), DecodingConfig.class);
    Samples samples = new MelodySamples(recordings, sections);
    if (start != null) {
      samples =
          Rehearsal.distilling(
              samples, () -> rehearsed(sections), network, config.run().finetune().rehearse());
    }
    return new TrainingSetup<>(
        Model.of(network, List.of("melody"), new MelodySettings(MelodyFeatures.VERSION, decoding)),
        samples,
        recordings.stream().map(MelodySamples.Recording::example).toList());
  }

  private Samples rehearsed(MelodyConfig sections) {
    List<Example> synthetic =
        SyntheticEnsembles.of(SyntheticSet.REHEARSED, new FeatureCache(config.cache()), feedback);
    return new MelodySamples(
        Parallel.map("Synthetic music", synthetic, this::recording, feedback), sections);
  }

  private MelodySamples.Recording recording(Example example) {
    FeatureCache cache = new FeatureCache(config.cache());
    Path features = cache.entry(example.file(), extractor(feedback));
    int frames = Npy.read(features).rows();
    Matrix truth =
        isBand(example)
            ? FrameTruth.ofBand(frames)
            : FrameTruth.of(labels(example, feedback), frames);
    // The truth may come from several files, so its own values name its entry.
    FeatureCache.Extractor stored =
        new FeatureCache.Extractor(
            "melody truth " + Arrays.toString(truth.values()), file -> truth);
    return new MelodySamples.Recording(
        example, features, cache.entry(example.labelFile(), stored), frames);
  }
}
