package org.mezrab.chord.training;

import java.nio.file.Path;
import java.util.List;
import org.mezrab.annotation.LabelFiles;
import org.mezrab.chord.features.Spectrogram;
import org.mezrab.io.Feedback;
import org.mezrab.synth.Corpus;
import org.mezrab.synth.SyntheticMusic;
import org.mezrab.train.data.Example;
import org.mezrab.train.data.Examples;
import org.mezrab.train.data.FeatureCache;
import org.mezrab.train.data.SyntheticSet;

/** The synthetic songs that a chord model rehearses, and is checked on, when it is fine-tuned. */
final class SyntheticSongs {
  /** The chord features end near 2 kHz. */
  private static final int RATE = 11_025;

  private SyntheticSongs() {}

  /** One set, as stored features of the given kind. */
  static List<Example> of(
      SyntheticSet set, Spectrogram.Frames frames, FeatureCache cache, Feedback feedback) {
    Path folder =
        set.render(
            "chords-" + frames,
            seed ->
                new Corpus(
                    (piece, random) -> SyntheticMusic.band(SyntheticSet.SECONDS, RATE, random),
                    (audio, random) -> Spectrogram.of(audio, frames).values(),
                    Corpus.Labels.CHORDS,
                    seed),
            cache,
            feedback);
    return Examples.paired(folder, Spectrogram.EXTENSIONS, LabelFiles.EXTENSIONS, feedback);
  }
}
