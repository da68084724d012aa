package org.mezrab.onset.training;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mezrab.annotation.OnsetFiles;
import org.mezrab.audio.AudioFiles;
import org.mezrab.config.Config;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.Npy;
import org.mezrab.io.Parallel;
import org.mezrab.model.Model;
import org.mezrab.nn.Network;
import org.mezrab.onset.features.OnsetFeatures;
import org.mezrab.onset.model.DecodingConfig;
import org.mezrab.onset.model.OnsetSettings;
import org.mezrab.train.TrainingSetup;
import org.mezrab.train.data.Example;
import org.mezrab.train.data.FeatureCache;
import org.mezrab.train.data.Rehearsal;
import org.mezrab.train.data.Samples;
import org.mezrab.train.data.SyntheticSet;

/** Prepares onset training: the network, and the cached features and targets. */
record OnsetSetup(Config config, Feedback feedback) {
  /** The way from a recording to its magnitudes, [frames, 128]. */
  static FeatureCache.Extractor extractor(Feedback feedback) {
    return new FeatureCache.Extractor(
        "onset features " + OnsetFeatures.VERSION,
        file -> OnsetFeatures.of(AudioFiles.source(file, feedback)));
  }

  TrainingSetup<OnsetSettings> prepare(
      List<Example> examples, @Nullable Model<OnsetSettings> start) {
    OnsetConfig sections = config.sections(OnsetConfig.class);
    Network network =
        start == null
            ? Network.initial(sections.model().build(), config.run().seed())
            : start.network();
    List<OnsetSamples.Recording> recordings =
        Parallel.map("Features", examples, this::recording, feedback);
    if (recordings.isEmpty()) {
      throw new InputException(config.file(), "none of the recordings can be used");
    }
    DecodingConfig decoding =
        start == null
            ? sections.decoding()
            : config.decodingOver(start.settings().decoding(), DecodingConfig.class);
    Samples samples = new OnsetSamples(recordings, sections.augment());
    if (start != null) {
      samples =
          Rehearsal.distilling(
              samples,
              () -> rehearsed(sections.augment()),
              network,
              config.run().finetune().rehearse());
    }
    return new TrainingSetup<>(
        Model.of(network, List.of("stroke"), new OnsetSettings(OnsetFeatures.VERSION, decoding)),
        samples,
        recordings.stream().map(OnsetSamples.Recording::example).toList());
  }

  private Samples rehearsed(Augmentation augment) {
    List<Example> synthetic =
        SyntheticStrokes.of(SyntheticSet.REHEARSED, new FeatureCache(config.cache()), feedback);
    return new OnsetSamples(
        Parallel.map("Synthetic music", synthetic, this::recording, feedback), augment);
  }

  private OnsetSamples.Recording recording(Example example) {
    FeatureCache cache = new FeatureCache(config.cache());
    Path features = cache.entry(example.file(), extractor(feedback));
    int frames = Npy.read(features).rows();
    double[] times = OnsetFiles.read(example.labelFile(), example.annotation(), feedback);
    FeatureCache.Extractor targets =
        new FeatureCache.Extractor(
            "onset targets " + frames + Arrays.toString(times),
            file -> OnsetSamples.targets(times, frames));
    return new OnsetSamples.Recording(
        example, features, cache.entry(example.labelFile(), targets), frames);
  }
}
