package org.mezrab.melody.training;

import java.nio.file.Path;
import java.util.List;
import org.mezrab.audio.AudioFiles;
import org.mezrab.io.Feedback;
import org.mezrab.melody.features.MelodyFeatures;
import org.mezrab.melody.features.MelodyFiles;
import org.mezrab.melody.model.MelodyModel;
import org.mezrab.synth.Corpus;
import org.mezrab.synth.EnsembleRenderer;
import org.mezrab.synth.Sounds;
import org.mezrab.train.data.Example;
import org.mezrab.train.data.Examples;
import org.mezrab.train.data.FeatureCache;
import org.mezrab.train.data.SyntheticSet;

/**
 * The synthetic ensembles that a melody model rehearses, and is checked on, when it is fine-tuned.
 */
final class SyntheticEnsembles {
  /** Melodies are dense with notes, so shorter clips serve. */
  private static final double SECONDS = SyntheticSet.SECONDS / 2;

  private SyntheticEnsembles() {}

  /** One set, as audio. */
  static List<Example> of(SyntheticSet set, FeatureCache cache, Feedback feedback) {
    Sounds sounds = Sounds.modelled(MelodyFeatures.RATE);
    EnsembleRenderer renderer =
        new EnsembleRenderer(sounds, sounds.instruments(), EnsembleRenderer.Ensemble.VARIED);
    Path folder =
        set.render(
            MelodyModel.TASK,
            seed ->
                new Corpus(
                    (piece, random) -> renderer.render(piece, SECONDS, random),
                    null,
                    Corpus.Labels.MELODY,
                    seed),
            cache,
            feedback);
    return Examples.paired(folder, AudioFiles.EXTENSIONS, MelodyFiles.EXTENSIONS, feedback);
  }
}
