package org.mezrab.onset.training;

import java.nio.file.Path;
import java.util.List;
import org.mezrab.annotation.OnsetFiles;
import org.mezrab.audio.AudioFiles;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.io.Feedback;
import org.mezrab.onset.features.OnsetFeatures;
import org.mezrab.synth.Corpus;
import org.mezrab.synth.Rendering;
import org.mezrab.synth.SyntheticMusic;
import org.mezrab.train.data.Example;
import org.mezrab.train.data.Examples;
import org.mezrab.train.data.FeatureCache;
import org.mezrab.train.data.SyntheticSet;

/**
 * The synthetic solos and songs that an onset model rehearses, and is checked on, when it is
 * fine-tuned.
 */
final class SyntheticStrokes {
  /** Onsets come faster than chords, so shorter clips serve. */
  private static final double SECONDS = SyntheticSet.SECONDS / 2;

  private static final double TAR_SHARE = 0.6;

  private SyntheticStrokes() {}

  /** One set, as audio. */
  static List<Example> of(SyntheticSet set, FeatureCache cache, Feedback feedback) {
    Path folder =
        set.render(
            "onsets",
            seed -> new Corpus((piece, random) -> play(random), null, Corpus.Labels.ONSETS, seed),
            cache,
            feedback);
    return Examples.paired(folder, AudioFiles.EXTENSIONS, OnsetFiles.EXTENSIONS, feedback);
  }

  private static Rendering play(SeededRandom random) {
    return random.chance(TAR_SHARE)
        ? SyntheticMusic.tar(SECONDS, OnsetFeatures.RATE, random)
        : SyntheticMusic.band(SECONDS, OnsetFeatures.RATE, random);
  }
}
